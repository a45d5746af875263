//! The subset construction: each DFA state stands for a set of NFA states.

use std::collections::HashMap;
use std::fmt;

use super::closure::Closure;
use super::context::{Context, Contexts};
use super::dfa::{Accept, RivalsId, Verdicts};
use super::nfa::{Role, Tag};
use super::set_table::SetTable;
use super::{Dfa, Nfa, StateId};
use crate::sorted::sort_by_key;

/// A DFA, and the set of NFA states that each of its states stands for.
#[derive(Clone, Debug)]
pub struct Subsets {
    pub(crate) dfa: Dfa,
    sets: SetTable,
    reachable: usize,
    /// In the order of their ids.
    pub(crate) rivals: Vec<Vec<StateId>>,
}

impl Subsets {
    /// The automaton. Its states are numbered in the order that the construction found them.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The NFA states that `state` stands for, sorted. The empty set is the dead state.
    pub fn members(&self, state: StateId) -> Vec<StateId> {
        let mut members = self.sets.members(state).to_vec();
        members.sort_unstable();
        members
    }

    /// Whether some word leads to `state`. Only [`Nfa::power_set`] makes states that none does.
    pub fn is_reachable(&self, state: StateId) -> bool {
        state.index() < self.reachable
    }
}

/// A construction needed more states than it was allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooLarge {
    max_states: usize,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the DFA needs more than {} states", self.max_states)
    }
}

impl std::error::Error for TooLarge {}

impl Nfa {
    /// The subset construction, over the subsets that some word reaches.
    ///
    /// # Errors
    /// If that takes more than `max_states` states. An NFA of n states can need 2ⁿ.
    pub fn determinize(&self, max_states: usize) -> Result<Subsets, TooLarge> {
        let mut builder = Builder::new(self, max_states, usize::MAX);
        builder.add_start(&[self.start()], Context::Edge);
        builder.explore().map_err(|_| TooLarge { max_states })?;
        Ok(builder.finish())
    }

    /// The subset construction over all 2ⁿ subsets: the reachable ones first, as
    /// [`determinize`](Self::determinize) numbers them, then the rest by size.
    ///
    /// # Errors
    /// If 2ⁿ is more than `max_states`.
    pub fn power_set(&self, max_states: usize) -> Result<Subsets, TooLarge> {
        let count = self.state_count();
        if count >= 32 || 1 << count > max_states {
            return Err(TooLarge { max_states });
        }
        let mut builder = Builder::new(self, max_states, usize::MAX);
        builder.add_start(&[self.start()], Context::Edge);
        builder.explore().map_err(|_| TooLarge { max_states })?;
        let reachable = builder.sets.len();

        let members = |bits: u32| (0..count).filter(move |index| bits >> index & 1 != 0);
        let mut all: Vec<u32> = (0..1 << count).collect();
        // By size, and then by their first members.
        sort_by_key(&mut all, |bits| (bits.count_ones(), !bits.reverse_bits()));
        let subsets = all.into_iter().map(|bits| Vec::from_iter(members(bits).map(StateId::new)));
        // With no ε-moves to follow, a subset that is not closed is taken as it is.
        let mut bare = Nfa::new(0);
        bare.states.resize(count, Default::default());
        let mut subset = Closure::new(&bare);
        for members in subsets {
            subset.compute(&members, None);
            builder.sets.intern(&subset, Context::Other);
        }
        builder.explore().map_err(|_| TooLarge { max_states })?;
        Ok(Subsets { reachable, ..builder.finish() })
    }
}

/// The limit that stopped a construction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exceeded {
    States,
    Work,
}

pub(crate) struct Builder<'n> {
    nfa: &'n Nfa,
    closure: Closure<'n>,
    pub sets: SetTable,
    dfa: Dfa,
    /// For each symbol, where it leads from the set in hand, before the closure.
    targets: Vec<Vec<StateId>>,
    /// The DFA states for the closures of single states and, last, of none. Most moves are such.
    shortcuts: Vec<Option<StateId>>,
    rivals: HashMap<Vec<StateId>, RivalsId>,
    max_states: usize,
    max_work: usize,
    work: usize,
}

impl<'n> Builder<'n> {
    pub fn new(nfa: &'n Nfa, max_states: usize, max_work: usize) -> Self {
        let symbols = nfa.symbol_count();
        let (moves, verdict_of, starts) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            nfa,
            closure: Closure::new(nfa),
            sets: SetTable::new(),
            dfa: Dfa { symbols, moves, verdict_of, verdicts: Verdicts::new(), starts },
            targets: vec![Vec::new(); symbols],
            shortcuts: vec![None; nfa.state_count() + 1],
            rivals: HashMap::new(),
            max_states,
            max_work,
            work: 0,
        }
    }

    pub fn add_start(&mut self, roots: &[StateId], before: Context) {
        let start = self.state_for(roots, before);
        self.dfa.starts.push(start);
    }

    /// Gives a row to each set that has none, which finds further sets, until none is left.
    pub fn explore(&mut self) -> Result<(), Exceeded> {
        while self.dfa.state_count() < self.sets.len() {
            if self.sets.len() > self.max_states {
                return Err(Exceeded::States);
            }
            self.add_row(StateId::new(self.dfa.state_count()))?;
        }
        Ok(())
    }

    pub fn finish(self) -> Subsets {
        let mut rivals = vec![Vec::new(); self.rivals.len()];
        self.rivals.into_iter().for_each(|(set, id)| rivals[id.index() - 1] = set);
        Subsets { dfa: self.dfa, reachable: self.sets.len(), sets: self.sets, rivals }
    }

    fn add_row(&mut self, state: StateId) -> Result<(), Exceeded> {
        let set = self.sets.members(state).to_vec();
        let mut accepted = Vec::new();
        match self.sets.before(state) {
            None => self.read_set(&set, None, &mut accepted),
            // Assertions are settled only now, when the next symbol is known.
            Some(before) => {
                for after in Context::ALL {
                    self.closure.compute(&set, Some((before, after)));
                    let widened = self.closure.members().to_vec();
                    self.read_set(&widened, Some(after), &mut accepted);
                }
            }
        }
        let verdict = self.dfa.verdicts.intern(&accepted);
        self.dfa.verdict_of.push(verdict);

        let mut all_targets = std::mem::take(&mut self.targets);
        let (targets, contexts) = (all_targets.as_mut_slice(), self.nfa.contexts.as_slice());
        let mut symbol = 0;
        while symbol < targets.len() {
            let next = self.state_for(targets[symbol].as_slice(), contexts[symbol]);
            self.dfa.moves.push(next);
            targets[symbol].clear();
            if self.work > self.max_work {
                return Err(Exceeded::Work);
            }
            symbol += 1;
        }
        self.targets = all_targets;
        Ok(())
    }

    /// Collects the moves of `set` and what it accepts, for symbols of context `only` or for all.
    fn read_set(&mut self, set: &[StateId], only: Option<Context>, accepted: &mut Vec<Accept>) {
        let (states, labels) = (self.nfa.states.as_slice(), self.nfa.labels.as_slice());
        let contexts = self.nfa.contexts.as_slice();
        let mut member = 0;
        while member < set.len() && self.work <= self.max_work {
            let mut state = &states[set[member].index()];
            if let Some(tag) = state.accepts {
                let before = only.map_or(Contexts::ALL, |after| Contexts::NONE.with(after));
                let mut rivals = RivalsId::NONE;
                if state.runs_on() {
                    self.work += set.len();
                    rivals = self.rivals_among(&set[..member], tag);
                }
                match accepted.binary_search_by_key(&(tag, rivals), |it| (it.tag, it.rivals)) {
                    Ok(at) => accepted[at].before = accepted[at].before.union(before),
                    Err(at) => accepted.insert(at, Accept { tag, before, rivals }),
                }
            }
            if let Role::Asleep(awake) = state.role {
                self.work += set.len();
                if set.iter().any(|id| states[id.index()].wakes_watches()) {
                    state = &states[awake.index()];
                }
            }
            let targets = self.targets.as_mut_slice();
            let (moves, mut edge) = (state.moves.as_slice(), 0);
            while edge < moves.len() {
                let (label, mut index) = (labels[moves[edge].0.index()].as_slice(), 0);
                while index < label.len() {
                    let symbol = label[index].index();
                    if !matches!(only, Some(after) if after != contexts[symbol]) {
                        targets[symbol].push(moves[edge].1);
                    }
                    index += 1;
                }
                self.work += label.len();
                edge += 1;
            }
            self.work += 1;
            member += 1;
        }
    }

    /// The watches of `pattern` among the states that are `preferred` to its match.
    fn rivals_among(&mut self, preferred: &[StateId], pattern: Tag) -> RivalsId {
        let is_rival = |id: &StateId| {
            let state = &self.nfa.states[id.index()];
            state.role == Role::Watch && state.lazy == Some(pattern)
        };
        let mut rivals: Vec<StateId> = preferred.iter().copied().filter(is_rival).collect();
        if rivals.is_empty() {
            return RivalsId::NONE;
        }
        rivals.sort_unstable();
        let new = RivalsId::new(self.rivals.len() + 1);
        *self.rivals.entry(rivals).or_insert(new)
    }

    /// The DFA state for the closure of `roots`.
    fn state_for(&mut self, roots: &[StateId], before: Context) -> StateId {
        self.work += 1;
        let shortcuts = self.shortcuts.as_mut_slice();
        let shortcut = match roots {
            [] => Some(shortcuts.len() - 1),
            [only] => Some(only.index()),
            _ => None,
        };
        if let Some(known) = shortcut.and_then(|index| shortcuts[index]) {
            return known;
        }
        self.closure.compute(roots, None);
        self.work += self.closure.members().len();
        let state = self.sets.intern(&self.closure, before);
        if let (Some(index), false) = (shortcut, self.closure.has_look) {
            shortcuts[index] = Some(state);
        }
        state
    }
}

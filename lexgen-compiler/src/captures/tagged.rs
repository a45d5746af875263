//! A tagged DFA, after Laurikari: the subset construction with its subsets in order of preference.
//!
//! Each member of a subset is a *thread*, and has a register for each slot: where a group starts,
//! or ends. A move says which registers to copy from the thread that each new one comes from, and
//! which to set to the current offset. Closures are taken when the next character is known, so
//! assertions need nothing more.

use std::collections::HashMap;

use lexgen_tables::{Context, Tagger};

use crate::automata::context::holds;
use crate::automata::nfa::Role;
use crate::automata::{Nfa, StateId};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Site};
use crate::pattern::Root;
use crate::pattern::tree::{Forest, NameId};
use crate::sorted::SortedMap;
use crate::thompson;

/// They live on the stack.
const MAX_REGISTERS: usize = 4096;
/// What hashing a subset's member costs, in steps of the limit `work`.
const HASHING_WORK: usize = 8;

/// See [`Tagger`].
pub struct TaggedDfa {
    pub starts: [u32; Context::COUNT],
    /// For each state and symbol, a number in `edges`.
    pub moves: Vec<u32>,
    /// For each state, and each context after the match, a number in `edges`.
    pub ends: Vec<u32>,
    /// A target, and the copies to make: to a register, from another or from the current offset.
    pub edges: Vec<(u32, Vec<[u32; 2]>)>,
    pub registers: usize,
}

/// The threads, and the context before them.
type Subset = (Vec<StateId>, Context);

/// A state that a thread's closure reaches, and the slots that were passed on the way.
struct Path {
    state: StateId,
    thread: usize,
    slots: Vec<usize>,
}

impl TaggedDfa {
    /// `slots` has the first of the two for each group to be found. `work` counts for all rules.
    pub(super) fn build(
        grammar: &Grammar,
        forest: &Forest,
        roots: &[&Root<'_>],
        labelled: &Nfa,
        slots: &SortedMap<NameId, usize>,
        work: &mut usize,
    ) -> Result<Self, Diagnostic> {
        let mut nfa = Nfa::with_labels(labelled.labels.clone(), labelled.contexts.clone());
        let (entries, slot_of) = thompson::build_with_slots(forest, roots, &mut nfa, slots);
        let mut builder = Builder {
            has_looks: nfa.states.iter().any(|state| state.look.is_some()),
            stamps: vec![0; nfa.state_count()],
            nfa: &nfa,
            slot_of,
            slots: 2 * slots.entries().len(),
            subsets: Vec::new(),
            numbers: HashMap::new(),
            edge_numbers: HashMap::new(),
            work: *work,
            stamp: 0,
            dfa: Self {
                starts: [0; Context::COUNT],
                moves: Vec::new(),
                ends: Vec::new(),
                edges: Vec::new(),
                registers: 0,
            },
        };
        builder.dfa.starts = Context::ALL.map(|before| builder.state(entries.clone(), before));
        let (site, mut done) = (roots[0].pattern.site, 0);
        while done < builder.subsets.len() {
            builder.add_row(done, grammar.limits.work);
            builder.check_limits(grammar, site)?;
            done += 1;
        }
        *work = builder.work;
        Ok(builder.dfa)
    }

    /// Drops the copies that nothing reads, and has the edges into states with no copy ahead of them
    /// end the walk. See [`Tagger::is_settled`].
    pub(super) fn settled(mut self, is_read: impl Fn(usize) -> bool) -> Self {
        for (_, copies) in &mut self.edges {
            copies.retain(|&[register, _]| is_read(register as usize));
        }
        let states = self.ends.len() / Context::COUNT;
        let rows =
            self.moves.chunks(self.moves.len() / states).zip(self.ends.chunks(Context::COUNT));
        let (mut sources, mut unsettled) = (vec![Vec::new(); states], Vec::new());
        for (state, (moves, ends)) in rows.enumerate() {
            if moves.iter().chain(ends).any(|&edge| !self.edges[edge as usize].1.is_empty()) {
                unsettled.push(state);
            }
            for &edge in moves {
                let sources: &mut Vec<usize> = &mut sources[self.edges[edge as usize].0 as usize];
                sources.extend(Some(state).filter(|state| sources.last() != Some(state)));
            }
        }
        let mut is_settled = vec![true; states];
        while let Some(state) = unsettled.pop() {
            if std::mem::replace(&mut is_settled[state], false) {
                unsettled.extend(&sources[state]);
            }
        }
        for (target, _) in self.edges.iter_mut().filter(|edge| is_settled[edge.0 as usize]) {
            *target = states as u32;
        }
        self
    }

    /// Whether the captures can depend on the character after the match.
    pub fn looks_ahead(&self) -> bool {
        self.ends.chunks(Context::COUNT).any(|ends| ends.iter().any(|&end| end != ends[0]))
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    slot_of: HashMap<StateId, usize>,
    slots: usize,
    has_looks: bool,
    subsets: Vec<Subset>,
    numbers: HashMap<Subset, u32>,
    edge_numbers: HashMap<(u32, Vec<[u32; 2]>), u32>,
    /// A state is in the current closure if it has the current stamp.
    stamps: Vec<usize>,
    stamp: usize,
    work: usize,
    dfa: TaggedDfa,
}

impl Builder<'_> {
    fn check_limits(&self, grammar: &Grammar, site: Site) -> Result<(), Diagnostic> {
        let limits = grammar.limits;
        Err(if self.dfa.registers > MAX_REGISTERS {
            let message =
                format!("finding these captures needs more than {MAX_REGISTERS} registers");
            Diagnostic::error(
                site,
                message,
                "capture fewer groups, and take the text apart in the action",
            )
        } else if self.subsets.len() > limits.dfa_states {
            Diagnostic::limit(
                site,
                "these captures need too many DFA states",
                "dfa_states",
                limits.dfa_states,
            )
        } else if self.work > limits.work {
            Diagnostic::limit(
                site,
                "these captures take too much work to compile",
                "work",
                limits.work,
            )
        } else {
            return Ok(());
        })
    }

    fn state(&mut self, threads: Vec<StateId>, before: Context) -> u32 {
        self.work += HASHING_WORK * (1 + threads.len());
        self.dfa.registers = self.dfa.registers.max(threads.len() * self.slots);
        let subset = (threads, if self.has_looks { before } else { Context::Other });
        *self.numbers.entry(subset).or_insert_with_key(|subset| {
            self.subsets.push(subset.clone());
            self.subsets.len() as u32 - 1
        })
    }

    fn add_row(&mut self, state: usize, max_work: usize) {
        let (nfa, (threads, before)) = (self.nfa, self.subsets[state].clone());
        let afters = if self.has_looks { &Context::ALL[..] } else { &[Context::Other] };
        let closures: Vec<Vec<Path>> =
            afters.iter().map(|&after| self.closure(&threads, before, after)).collect();
        let closure = |after: Context| closures.get(after as usize).unwrap_or(&closures[0]);
        for after in Context::ALL {
            let winner = closure(after).iter().find(|path| nfa.is_accepting(path.state));
            let edge = self.edge(0, winner.into_iter());
            self.dfa.ends.push(edge);
        }
        // Most symbols move the same paths on.
        let mut known: Vec<(Vec<usize>, Context, u32)> = Vec::new();
        for (symbol, &after) in nfa.contexts.iter().enumerate() {
            let paths = closure(after);
            let target = |path: &Path| {
                let &(label, target) = nfa.states[path.state.index()].moves.first()?;
                let label = &nfa.labels[label.index()];
                label.iter().any(|it| it.index() == symbol).then_some(target)
            };
            let moving: Vec<usize> =
                (0..paths.len()).filter(|&at| target(&paths[at]).is_some()).collect();
            self.work += HASHING_WORK * paths.len();
            if self.work > max_work {
                return;
            }
            let same = known.iter().find(|it| it.0 == moving && it.1 == after).map(|it| it.2);
            let edge = same.unwrap_or_else(|| {
                self.stamp += 1;
                let (mut kept, mut threads): (Vec<&Path>, Vec<StateId>) = (Vec::new(), Vec::new());
                for (path, target) in
                    moving.iter().filter_map(|&at| Some((&paths[at], target(&paths[at])?)))
                {
                    if std::mem::replace(&mut self.stamps[target.index()], self.stamp) != self.stamp
                    {
                        kept.push(path);
                        threads.push(target);
                    }
                }
                let next = self.state(threads, after);
                let edge = self.edge(next, kept.into_iter());
                known.push((moving, after, edge));
                edge
            });
            self.dfa.moves.push(edge);
        }
    }

    /// The edge on which `paths` become the threads of `target`.
    fn edge<'p>(&mut self, target: u32, paths: impl Iterator<Item = &'p Path>) -> u32 {
        // Threads keep their order. So no source is overwritten before it is read if the copies to
        // lower registers come first, then those to higher ones from the top, and then the marks.
        let [mut copies, mut upwards, mut marks]: [Vec<[u32; 2]>; 3] = Default::default();
        for (thread, path) in paths.enumerate() {
            for slot in 0..self.slots {
                let [to, from] = [thread, path.thread].map(|it| (it * self.slots + slot) as u32);
                if path.slots.contains(&slot) {
                    marks.push([to, Tagger::CURRENT_OFFSET]);
                } else if to < from {
                    copies.push([to, Tagger::source(from)]);
                } else if to > from {
                    upwards.push([to, Tagger::source(from)]);
                }
            }
            self.work += HASHING_WORK * self.slots;
        }
        copies.extend(upwards.iter().rev().chain(&marks));
        *self.edge_numbers.entry((target, copies)).or_insert_with_key(|edge| {
            self.dfa.edges.push(edge.clone());
            self.dfa.edges.len() as u32 - 1
        })
    }

    /// The paths to states that read or accept, the preferred first. As in the lexer's own
    /// closures, a lazy pattern that has matched loses its other paths. One with a lookahead keeps
    /// them: the match is known to end where that holds.
    fn closure(&mut self, threads: &[StateId], before: Context, after: Context) -> Vec<Path> {
        self.stamp += 1;
        let start = |(thread, &state): (usize, &StateId)| Path { state, thread, slots: Vec::new() };
        let mut stack: Vec<Path> = threads.iter().enumerate().map(start).rev().collect();
        let (mut paths, mut matched) = (Vec::new(), Vec::new());
        while let Some(mut path) = stack.pop() {
            self.work += HASHING_WORK + path.slots.len();
            let state = &self.nfa.states[path.state.index()];
            let is_seen =
                std::mem::replace(&mut self.stamps[path.state.index()], self.stamp) == self.stamp;
            if is_seen || state.lazy.is_some_and(|pattern| matched.contains(&pattern)) {
                continue;
            }
            matched.extend(state.lazy.filter(|_| state.role == Role::Cut));
            path.slots.extend(self.slot_of.get(&path.state));
            let passed = state.look.filter(|&(look, _)| holds(look, before, after)).map(|it| it.1);
            for &state in state.epsilon.iter().rev().chain(&passed) {
                stack.push(Path { state, thread: path.thread, slots: path.slots.clone() });
            }
            if state.accepts.is_some() || !state.moves.is_empty() {
                paths.push(path);
            }
        }
        paths
    }
}

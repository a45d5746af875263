//! Deterministic automata.

use std::collections::{HashMap, VecDeque};

use super::context::Contexts;
use super::nfa::Tag;
use super::{Nfa, StateId, Symbol};
use crate::id::id;

id! {
    /// A list of [`Accept`]s that states share. Two states accept alike if theirs are equal.
    VerdictId
}

impl VerdictId {
    pub const REJECT: Self = Self(0);
}

id! {
    /// A set of rivals, counted from 1: the watches that must fail for a lazy pattern's match to
    /// stand. See `lazy_lookahead`.
    RivalsId
}

impl RivalsId {
    pub const NONE: Self = Self(0);
}

/// One thing that a state accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Accept {
    pub tag: Tag,
    /// What may come next. Only an assertion at a pattern's end narrows it.
    pub before: Contexts,
    pub rivals: RivalsId,
}

impl Accept {
    pub const fn new(tag: Tag, before: Contexts) -> Self {
        Self { tag, before, rivals: RivalsId::NONE }
    }
}

/// The distinct lists of [`Accept`]s in one automaton.
#[derive(Clone, Debug)]
pub(crate) struct Verdicts {
    pub lists: Vec<Vec<Accept>>,
    ids: HashMap<Vec<Accept>, VerdictId>,
}

impl Verdicts {
    pub fn new() -> Self {
        Self { lists: vec![Vec::new()], ids: HashMap::new() }
    }

    pub fn intern(&mut self, list: &[Accept]) -> VerdictId {
        if list.is_empty() {
            return VerdictId::REJECT;
        }
        // Neighbouring states mostly accept alike, and hashing is slow when unoptimised.
        let id = VerdictId::new(self.lists.len());
        if self.lists[id.index() - 1] == list {
            return VerdictId(id.0 - 1);
        }
        if let Some(&known) = self.ids.get(list) {
            return known;
        }
        self.lists.push(list.to_vec());
        self.ids.insert(list.to_vec(), id);
        id
    }
}

/// A deterministic finite automaton. It is complete: each state has a move on each symbol.
///
/// Its methods panic when given a state or a symbol that it does not have.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(crate) symbols: usize,
    /// A row of `symbols` targets for each state.
    pub(crate) moves: Vec<StateId>,
    pub(crate) verdict_of: Vec<VerdictId>,
    pub(crate) verdicts: Verdicts,
    /// A lexer has a start for each mode, lookahead and context. Other automata have one.
    pub(crate) starts: Vec<StateId>,
}

impl Dfa {
    /// The start state.
    pub fn start(&self) -> StateId {
        self.starts[0]
    }

    /// How many states there are, a dead one included. Their ids count from 0.
    pub fn state_count(&self) -> usize {
        self.verdict_of.len()
    }

    /// The size of the alphabet.
    pub fn symbol_count(&self) -> usize {
        self.symbols
    }

    /// Where `symbol` leads from `state`.
    pub fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        self.row(state)[symbol.index()]
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.verdict_of[state.index()] != VerdictId::REJECT
    }

    /// Runs the DFA on `word`.
    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.is_accepting(word.iter().fold(self.start(), |state, &symbol| self.next(state, symbol)))
    }

    /// The same automaton as an NFA, with the same state ids.
    pub fn to_nfa(&self) -> Nfa {
        let mut nfa = Nfa::new(self.symbols);
        for _ in 1..self.state_count() {
            nfa.add_state();
        }
        nfa.set_start(self.start());
        for state in self.states() {
            for (symbol, &target) in self.row(state).iter().enumerate() {
                nfa.add_move(state, Symbol::new(symbol), target);
            }
            if self.is_accepting(state) {
                nfa.set_accepting(state);
            }
        }
        nfa
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    pub(crate) fn row(&self, state: StateId) -> &[StateId] {
        &self.moves[state.index() * self.symbols..][..self.symbols]
    }

    pub(crate) fn accepted(&self, state: StateId) -> &[Accept] {
        &self.verdicts.lists[self.verdict_of[state.index()].index()]
    }

    /// Replaces each list of accepted things.
    pub(crate) fn map_verdicts(&mut self, map: impl Fn(&[Accept]) -> Vec<Accept>) {
        let mut verdicts = Verdicts::new();
        let renamed: Vec<VerdictId> =
            self.verdicts.lists.iter().map(|list| verdicts.intern(&map(list))).collect();
        for verdict in &mut self.verdict_of {
            *verdict = renamed[verdict.index()];
        }
        self.verdicts = verdicts;
    }

    /// Takes in the states of `other`, and all its starts but the first.
    pub(crate) fn append(&mut self, other: &Self) {
        let first = self.state_count();
        let moved = |state: &StateId| StateId::new(first + state.index());
        self.moves.extend(other.moves.iter().map(moved));
        self.starts.extend(other.starts[1..].iter().map(moved));
        for state in other.states() {
            self.verdict_of.push(self.verdicts.intern(other.accepted(state)));
        }
    }

    /// Searches breadth first from `roots`, trying symbols in the order given.
    pub(crate) fn search(&self, roots: &[StateId], symbols: &[Symbol]) -> Search {
        let mut search = Search { order: Vec::new(), came_from: vec![None; self.state_count()] };
        let mut seen = vec![false; self.state_count()];
        let mut queue: VecDeque<StateId> = VecDeque::new();
        for &root in roots {
            if !std::mem::replace(&mut seen[root.index()], true) {
                queue.push_back(root);
            }
        }
        let seen = seen.as_mut_slice();
        while let Some(state) = queue.pop_front() {
            search.order.push(state);
            let (row, mut index) = (self.row(state), 0);
            while index < symbols.len() {
                let target = row[symbols[index].index()];
                if !seen[target.index()] {
                    seen[target.index()] = true;
                    search.came_from[target.index()] = Some((state, symbols[index]));
                    queue.push_back(target);
                }
                index += 1;
            }
        }
        search
    }

    /// The states that `roots` lead to, nearest first.
    pub(crate) fn reachable(&self, roots: &[StateId]) -> Vec<StateId> {
        let symbols: Vec<Symbol> = (0..self.symbols).map(Symbol::new).collect();
        self.search(roots, &symbols).order
    }
}

/// The result of a breadth-first search.
pub(crate) struct Search {
    pub order: Vec<StateId>,
    came_from: Vec<Option<(StateId, Symbol)>>,
}

impl Search {
    /// A shortest word from a root to `state`.
    pub fn word_to(&self, mut state: StateId) -> Vec<Symbol> {
        let mut word = Vec::new();
        while let Some((previous, symbol)) = self.came_from[state.index()] {
            word.push(symbol);
            state = previous;
        }
        word.reverse();
        word
    }
}

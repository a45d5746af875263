//! Nondeterministic automata with ε-moves.

use regex_syntax::hir::Look;

use super::context::Context;
use super::{StateId, Symbol};
use crate::id::id;

id! {
    /// What an accepting state accepts: a pattern at first, a rule once priorities are applied.
    Tag
}
id! {
    /// A set of symbols that labels moves. Moves share their labels.
    LabelId
}

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    /// In order of preference, which matters in a lazy pattern.
    pub epsilon: Vec<StateId>,
    pub moves: Vec<(LabelId, StateId)>,
    /// An ε-move that may be taken only where the assertion holds.
    pub look: Option<(Look, StateId)>,
    pub accepts: Option<Tag>,
    /// The lazy pattern that this state is part of.
    pub lazy: Option<Tag>,
    pub role: Role,
}

impl State {
    /// Whether it accepts a lazy pattern that has a lookahead, and so makes no cut itself.
    pub fn runs_on(&self) -> bool {
        self.accepts.is_some() && self.lazy.is_some() && self.role != Role::Cut
    }

    pub fn wakes_watches(&self) -> bool {
        self.accepts.is_some() && self.role != Role::AcceptsText
    }
}

/// What a state does for its lazy pattern. See `lazy_lookahead`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Plain,
    /// The pattern has matched for certain, so its less preferred paths end.
    Cut,
    /// The lookahead of an earlier match is under way.
    Watch,
    /// The same from the token's start. Once woken, it moves as this other state does.
    Asleep(StateId),
    /// It accepts a pattern that is watched from the token's start, and so wakes no such watch.
    AcceptsText,
    /// Its ε-moves may be taken only after such a character.
    OnlyAfter(Context),
}

/// A nondeterministic finite automaton with ε-moves.
///
/// Its methods panic when given a state or a symbol that it does not have.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) states: Vec<State>,
    pub(crate) labels: Vec<Vec<Symbol>>,
    /// For each symbol, how assertions see it.
    pub(crate) contexts: Vec<Context>,
    pub(super) start: StateId,
}

impl Nfa {
    /// An NFA over `symbols` symbols with one state, its start.
    pub fn new(symbols: usize) -> Self {
        let labels = (0..symbols).map(|index| vec![Symbol::new(index)]).collect();
        Self::with_labels(labels, vec![Context::Other; symbols])
    }

    pub(crate) fn with_labels(labels: Vec<Vec<Symbol>>, contexts: Vec<Context>) -> Self {
        Self { states: vec![State::default()], labels, contexts, start: StateId(0) }
    }

    /// Adds a state that has no moves and does not accept.
    pub fn add_state(&mut self) -> StateId {
        self.states.push(State::default());
        StateId::new(self.states.len() - 1)
    }

    /// Adds a move on `symbol`.
    pub fn add_move(&mut self, from: StateId, symbol: Symbol, to: StateId) {
        assert!(symbol.index() < self.symbol_count(), "{symbol:?} is not in the alphabet");
        self.assert_has(to);
        self.states[from.index()].moves.push((LabelId(symbol.0), to));
    }

    /// Adds a move that reads nothing.
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self.assert_has(to);
        self.states[from.index()].epsilon.push(to);
    }

    /// Makes `state` the start.
    pub fn set_start(&mut self, state: StateId) {
        self.assert_has(state);
        self.start = state;
    }

    /// Makes `state` accepting.
    pub fn set_accepting(&mut self, state: StateId) {
        self.states[state.index()].accepts = Some(Tag(0));
    }

    fn assert_has(&self, state: StateId) {
        assert!(state.index() < self.states.len(), "{state:?} is not a state of this NFA");
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// How many states there are. Their ids count from 0.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The size of the alphabet.
    pub fn symbol_count(&self) -> usize {
        self.contexts.len()
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.states[state.index()].accepts.is_some()
    }

    /// Where one ε-move leads from `state`.
    pub fn epsilon_targets(&self, state: StateId) -> &[StateId] {
        &self.states[state.index()].epsilon
    }

    /// Where one move on `symbol` leads from any of `states`, sorted. No ε-move is taken.
    pub fn targets(&self, states: &[StateId], symbol: Symbol) -> Vec<StateId> {
        let mut targets: Vec<StateId> = states
            .iter()
            .flat_map(|state| &self.states[state.index()].moves)
            .filter(|(label, _)| self.labels[label.index()].contains(&symbol))
            .map(|&(_, target)| target)
            .collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }
}

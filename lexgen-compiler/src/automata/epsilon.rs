//! What follows from ε-closures alone: running an NFA, and removing its ε-moves.

use super::closure::Closure;
use super::nfa::State;
use super::{Nfa, StateId, Symbol};

impl Nfa {
    /// The ε-closure of `state`: all that ε-moves alone reach from it, itself included. Sorted.
    pub fn closure(&self, state: StateId) -> Vec<StateId> {
        self.closure_of_set(&[state])
    }

    /// The union of the ε-closures of `states`, sorted.
    pub fn closure_of_set(&self, states: &[StateId]) -> Vec<StateId> {
        let mut closure = Closure::new(self);
        closure.compute(states, None);
        let mut members = closure.members().to_vec();
        members.sort_unstable();
        members
    }

    /// Runs the NFA on `word`, keeping the set of states that it could be in.
    pub fn accepts(&self, word: &[Symbol]) -> bool {
        let mut closure = Closure::new(self);
        closure.compute(&[self.start], None);
        for &symbol in word {
            closure.compute(&self.targets(closure.members(), symbol), None);
        }
        closure.members().iter().any(|&state| self.is_accepting(state))
    }

    /// An NFA with the same states and language, and no ε-moves.
    ///
    /// A move takes the closure, reads the symbol and takes the closure again. The start state
    /// becomes accepting if its closure accepts.
    pub fn without_epsilon(&self) -> Self {
        let mut result = Self::new(self.symbol_count());
        result.states.resize(self.states.len(), State::default());
        result.start = self.start;
        for from in (0..self.states.len()).map(StateId::new) {
            let closure = self.closure(from);
            for symbol in (0..self.symbol_count()).map(Symbol::new) {
                for to in self.closure_of_set(&self.targets(&closure, symbol)) {
                    result.add_move(from, symbol, to);
                }
            }
            let accepts_at_once = from == self.start && self.accepts(&[]);
            if self.is_accepting(from) || accepts_at_once {
                result.set_accepting(from);
            }
        }
        result
    }
}

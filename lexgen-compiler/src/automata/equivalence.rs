//! Whether two automata accept the same language.

use std::collections::HashSet;

use super::{Dfa, Nfa, StateId, Symbol, TooLarge};

/// A state of each automaton. `None` is where a symbol outside its alphabet leads.
type Pair = (Option<StateId>, Option<StateId>);

impl Dfa {
    /// A shortest word that only one of the two accepts, or `None` if they are equivalent.
    ///
    /// An automaton rejects words with symbols that are not in its alphabet.
    pub fn distinguishing_word(&self, other: &Self) -> Option<Vec<Symbol>> {
        let accepts =
            |dfa: &Self, state: Option<StateId>| state.is_some_and(|s| dfa.is_accepting(s));
        let step = |dfa: &Self, state: Option<StateId>, symbol: usize| {
            state.and_then(|state| dfa.row(state).get(symbol).copied())
        };
        let start: Pair = (Some(self.start()), Some(other.start()));
        let mut seen = HashSet::from([start]);
        let mut found: Vec<(Pair, Option<(usize, Symbol)>)> = vec![(start, None)];
        let mut index = 0;
        while let Some(&((left, right), mut came_from)) = found.get(index) {
            if accepts(self, left) != accepts(other, right) {
                let mut word = Vec::new();
                while let Some((previous, symbol)) = came_from {
                    word.push(symbol);
                    came_from = found[previous].1;
                }
                word.reverse();
                return Some(word);
            }
            for symbol in 0..self.symbols.max(other.symbols) {
                let next = (step(self, left, symbol), step(other, right, symbol));
                if seen.insert(next) {
                    found.push((next, Some((index, Symbol::new(symbol)))));
                }
            }
            index += 1;
        }
        None
    }
}

impl Nfa {
    /// A shortest word that only one of the two accepts, or `None` if they are equivalent.
    ///
    /// # Errors
    /// If either needs a DFA of more than `max_states` states.
    pub fn distinguishing_word(
        &self,
        other: &Self,
        max_states: usize,
    ) -> Result<Option<Vec<Symbol>>, TooLarge> {
        let (left, right) = (self.determinize(max_states)?, other.determinize(max_states)?);
        Ok(left.dfa().distinguishing_word(right.dfa()))
    }
}

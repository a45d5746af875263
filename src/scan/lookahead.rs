//! One run of a `followed_by` pattern.

use lexgen_tables::{Dfa, Entry};

use super::memo::Memo;
use super::place::Place;
use crate::window::Window;

pub struct Lookahead<M> {
    pub start: Place,
    pub here: Place,
    /// The past scans, moved along beside this one.
    beside: M,
}

impl<M: Memo> Lookahead<M> {
    /// `beside` is at the token's end.
    pub fn new(dfa: &Dfa<'_>, entry: Entry, token_end: Place, beside: &M) -> Self {
        let start = Place::entering(dfa, entry, token_end.at, token_end.before);
        Self { start, here: start, beside: beside.clone() }
    }

    /// Whether the pattern matches. `None` until enough input has arrived.
    pub fn run(&mut self, dfa: &Dfa<'_>, window: &Window<'_>, known: &M) -> Option<bool> {
        while !self.here.state.is_dead() {
            let character = window.char_at(&dfa.classes, self.here.at);
            if character.is_none() && window.is_open() {
                let found = dfa.first_candidate(self.here.state);
                return found.is_some_and(|found| found.ignores_what_follows()).then_some(true);
            }
            if dfa.has_matched(self.here.state, dfa.classes.context(character)) {
                return Some(true);
            }
            let Some(character) = character else { break };
            self.beside.join(dfa, known, self.here.at);
            self.beside.step(dfa, self.here.before, character);
            self.here.step(dfa, character);
            if let Some(result) = self.beside.result_of(self.here.state) {
                return Some(result != 0);
            }
        }
        Some(false)
    }
}

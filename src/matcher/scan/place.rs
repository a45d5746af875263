//! A way through the DFA, between two characters.

use lexgen_tables::{Context, Entry, StateId};

use crate::matcher::grammar::Grammar;
use crate::matcher::runs::pass_until;
use crate::support::steps;
use crate::text::window::{Window, whole_characters};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Place {
    pub at: usize,
    pub state: StateId,
}

impl Place {
    #[inline(always)]
    pub fn entering(grammar: impl Grammar, window: &Window<'_>, entry: Entry, at: usize) -> Self {
        let dfa = grammar.program().dfa;
        let before =
            if dfa.looks_behind { window.context_before(&dfa.classes, at) } else { Context::Other };
        Self { at, state: dfa.start(entry, before) }
    }

    /// Moves over a character, and on until a state has a candidate, but over no further character that
    /// begins at `most` or later. A move that is a loop also passes all up to the state's stops. The
    /// state is dead after the end of the window; a dead place is before the character that it could
    /// not take.
    #[inline(never)]
    pub fn step(&mut self, grammar: impl Grammar, window: &Window<'_>, most: usize) {
        let (dfa, bytes) = (grammar.program().dfa, window.bytes);
        let most = window.len_up_to(most.max(self.at), dfa.classes.utf8);
        let (mut at, mut state) = (self.at - window.origin, self.state);
        loop {
            let from = core::mem::replace(&mut state, StateId::DEAD);
            // Decoded in line, since the classes are a constant here and often leave little to do.
            let character = match bytes.get(at) {
                None => break,
                Some(0x80..) if dfa.classes.utf8 => dfa.classes.non_ascii_char_at(bytes, at),
                Some(&byte) => dfa.classes.one_byte_char(byte),
            };
            state = dfa.next(from, character.class);
            if state.is_dead() {
                steps::count_in_scan(0);
                break;
            }
            let moved = at + character.len;
            at = match if state == from && moved < most { dfa.stops(from) } else { None } {
                Some(stops) => {
                    let passed = pass_until(stops, bytes.get(..most).unwrap_or_default(), moved);
                    whole_characters(bytes, passed, dfa.classes.utf8)
                }
                None => moved,
            };
            steps::count_in_scan(at - moved);
            if at >= most || dfa.first_candidate(state).is_some() {
                break;
            }
        }
        *self = Self { at: window.origin + at, state };
    }

    /// The same way at `target`, where a character begins.
    #[inline(never)]
    pub fn moved_to(mut self, grammar: impl Grammar, window: &Window<'_>, target: usize) -> Self {
        while self.at < target && !self.state.is_dead() {
            self.step(grammar, window, target);
        }
        self
    }
}

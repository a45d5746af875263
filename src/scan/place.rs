//! A way through the DFA, between two characters.

use lexgen_tables::{Context, Entry, StateId};

use crate::grammar::Grammar;
use crate::steps;
use crate::walk::pass_any;
use crate::window::Window;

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

    /// Moves over a character. If that is a loop, it also passes the state's run, but no character
    /// that begins at `most` or later. The state is dead at the end of the window; a dead place is
    /// before the character that it could not take.
    #[inline(never)]
    pub fn step(&mut self, grammar: impl Grammar, window: &Window<'_>, most: usize) {
        let (dfa, from) = (grammar.program().dfa, self.state);
        self.state = StateId::DEAD;
        let at = self.at - window.origin;
        // Decoded in line, since the classes are a constant here and often leave little to do.
        let character = match window.bytes.get(at) {
            None => return,
            Some(0x80..) if dfa.classes.utf8 => dfa.classes.wide_char_at(window.bytes, at),
            Some(&byte) => dfa.classes.narrow_char(byte),
        };
        self.state = dfa.next(from, character.class);
        if self.state.is_dead() {
            return steps::count_in_scan(0);
        }
        let moved = self.at + character.len;
        self.at = match dfa.run(from) {
            Some(run) if self.state == from && moved < most => {
                let most = window.len_up_to(most, dfa.classes.utf8);
                window.origin + pass_any(run, window.bytes, moved - window.origin, most)
            }
            _ => moved,
        };
        steps::count_in_scan(self.at - moved);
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

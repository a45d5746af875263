//! A walk over the DFA, between two characters.

use lexgen_tables::{Char, Context, Dfa, Entry, StateId};

use crate::steps;

#[derive(Clone, Copy)]
pub struct Place {
    pub at: usize,
    pub state: StateId,
    pub before: Context,
}

impl Place {
    pub fn entering(dfa: &Dfa<'_>, entry: Entry, at: usize, before: Context) -> Self {
        Self { at, state: dfa.start(entry, before), before }
    }

    #[inline]
    pub fn step(&mut self, dfa: &Dfa<'_>, character: Char) {
        steps::count(1);
        self.state = dfa.next(self.state, character.class);
        self.before = dfa.classes.context(Some(character));
        self.at += character.len;
    }
}

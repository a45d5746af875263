//! What `TABLES` needs beside the DFA, to name what it shows.

use crate::automata::StateId;
use crate::grammar::Rule;
use crate::machine::{LOOKAHEAD, Machine};

pub struct Captions<'g> {
    pub modes: Vec<&'g str>,
    /// For each rule.
    pub patterns: Vec<String>,
    /// The states in which a lookahead has matched, in order.
    pub lookahead_ends: Vec<u32>,
}

impl<'g> Captions<'g> {
    pub fn of(machine: &Machine<'g>) -> Self {
        let Machine { grammar, dfa, entries } = machine;
        let has_lookaheads = entries.count() > grammar.modes.len();
        let ends_lookahead =
            |&state: &StateId| dfa.accepted(state).first().is_some_and(|it| it.tag == LOOKAHEAD);
        let states = dfa.states().take_while(|_| has_lookaheads);
        Self {
            modes: grammar.modes.iter().map(|mode| mode.name.as_str()).collect(),
            patterns: grammar.rules.iter().map(Rule::written_in_full).collect(),
            lookahead_ends: states.filter(ends_lookahead).map(|state| state.0).collect(),
        }
    }
}

//! The tables that the runtime reads, as byte strings.
//!
//! The exact tables hold the whole minimal DFA. Each mode also has tuned tables, derived from it,
//! which cover the common cases and hand the rest to the exact ones. The runtime's `tables` module
//! reads the sections in the order that they are written here.

mod blob;
mod class_map;
mod exact;
mod keyword_hash;
mod keywords;
mod outcome;
mod runs;
mod tuned;

use crate::alphabet::Alphabet;
use crate::automata::{StateId, Symbol};
use crate::grammar::ModeId;
use crate::machine::Machine;
use crate::overrun::Overrun;
use class_map::Classes;

/// Rule numbers from here up are markers.
pub const MAX_RULES: usize = 0xFFF0;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tables {
    pub exact: Vec<u8>,
    /// One for each mode.
    pub tuned: Vec<Vec<u8>>,
    /// How many failed scans the lexer needs room for, over all the sets that it keeps of them.
    pub ghost_room: usize,
}

pub(crate) fn build(machine: &Machine<'_>, alphabet: &Alphabet, overrun: &Overrun) -> Tables {
    let classes = Classes::merged(&machine.dfa, alphabet);
    let source = Source { machine, alphabet, classes: &classes };
    let modes = (0..machine.grammar.modes.len()).map(ModeId::new);
    let has_lookahead = machine.grammar.rules.iter().any(|rule| rule.lookahead.is_some());
    Tables {
        exact: exact::write(source, overrun),
        tuned: modes.map(|mode| tuned::write(source, mode)).collect(),
        ghost_room: overrun.failed_scans * if has_lookahead { 4 } else { 2 },
    }
}

/// What every table is derived from.
#[derive(Clone, Copy)]
struct Source<'a> {
    machine: &'a Machine<'a>,
    alphabet: &'a Alphabet,
    classes: &'a Classes,
}

impl Source<'_> {
    fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        self.machine.dfa.next(state, symbol)
    }

    fn ascii(&self, byte: u8) -> Symbol {
        self.classes.ascii[usize::from(byte)]
    }
}

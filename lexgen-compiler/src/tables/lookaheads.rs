//! Packs the states of all lookaheads, for the fast walk.

use std::collections::HashMap;

use lexgen_tables::{Contexts, Lookaheads};

use super::arena::Store;
use super::outcome::Next;
use super::source::Source;
use crate::automata::StateId;

/// States further from their start than this many cells hold are left to the scan.
const MAX_CELLS: usize = 1 << 14;

/// `None` if no match depends on what follows it.
pub fn build<'t>(source: &Source<'_>, store: &Store<'t>) -> Option<Lookaheads<'t>> {
    let (machine, symbols) = (source.machine, &source.columns.symbols);
    let all_starts: Vec<&[StateId]> =
        machine.entries.lookaheads().map(|entry| machine.starts(entry)).collect();
    let mut accepted = machine.dfa.verdicts.lists.iter().flatten();
    if all_starts.is_empty() && accepted.all(|accept| accept.before == Contexts::ALL) {
        return None;
    }

    let mut rows = Rows { width: symbols.len() + 1, states: Vec::new(), cells_of: HashMap::new() };
    let starts: Vec<u32> = all_starts.concat().into_iter().map(|it| rows.entering(it)).collect();
    let mut cells: Vec<u32> = Vec::new();
    while let Some(&state) = rows.states.get(cells.len() / rows.width) {
        for next in symbols.iter().copied().map(Next::Symbol).chain([Next::End]) {
            cells.push(match source.look_ahead(state, next) {
                Ok(true) => Lookaheads::MATCHED as u32,
                Ok(false) => Lookaheads::FAILED as u32,
                Err(target) => rows.entering(target),
            });
        }
    }
    Some(Lookaheads {
        starts: store.numbers(&starts),
        looks_behind: all_starts.iter().any(|starts| starts.iter().any(|&it| it != starts[0])),
        cells: store.numbers(&cells),
    })
}

struct Rows {
    width: usize,
    states: Vec<StateId>,
    cells_of: HashMap<StateId, u32>,
}

impl Rows {
    /// The cell of a move into `state`.
    fn entering(&mut self, state: StateId) -> u32 {
        *self.cells_of.entry(state).or_insert_with(|| {
            let row = self.states.len() * self.width;
            if row > MAX_CELLS {
                return Lookaheads::UNSURE as u32;
            }
            self.states.push(state);
            (Lookaheads::FIRST_ROW + row) as u32
        })
    }
}

//! Asks what follows a match, as long as that is soon told.

use lexgen_tables::{Context, Lookaheads, Test};

use crate::matcher::grammar::Grammar;
use crate::support::steps;

/// A lookahead that reads more bytes than this is left to a scan, which remembers it.
const MOST_READ: usize = 64;

/// Whether `test`, which is no guard, holds of the text from `start` on. `None` if a scan must tell.
#[inline(never)]
pub fn follows(
    grammar: impl Grammar,
    test: Test,
    text: &[u8],
    start: usize,
    is_open: bool,
) -> Option<bool> {
    let program = grammar.program();
    let (classes, lookaheads) = (&program.dfa.classes, program.lookaheads.as_ref()?);
    let mut cell = match test {
        Test::Ahead(number) => {
            let before = match lookaheads.looks_behind {
                true => classes.context_before(text, start),
                false => Context::Other,
            };
            lookaheads.starts.get(number as usize * Context::COUNT + before as usize)
        }
        Test::Before(contexts) if start < text.len() || !is_open => {
            return Some(contexts.contains(classes.context(classes.char_at(text, start))));
        }
        _ => return None,
    };
    let mut at = start;
    while cell >= Lookaheads::FIRST_ROW && at - start < MOST_READ {
        steps::count(1);
        let (column, len) = match classes.char_at(text, at) {
            Some(character) => (character.class.0, character.len),
            None if is_open => return None,
            None => (classes.count(), 0),
        };
        (cell, at) = (lookaheads.cells.get(cell - Lookaheads::FIRST_ROW + column), at + len);
    }
    if cell < Lookaheads::UNSURE { Some(cell == Lookaheads::MATCHED) } else { None }
}

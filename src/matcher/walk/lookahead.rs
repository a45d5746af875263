//! Asks what follows a match, as long as that is soon told.

use lexgen_tables::{Context, Test};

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
    let dfa = grammar.program().dfa;
    let mut state = match test {
        Test::Ahead(entry) if dfa.looks_behind => {
            dfa.start(entry, dfa.classes.context_before(text, start))
        }
        Test::Ahead(entry) => dfa.start(entry, Context::Other),
        Test::Before(contexts) if start < text.len() || !is_open => {
            return Some(contexts.contains(dfa.classes.context(dfa.classes.char_at(text, start))));
        }
        _ => return None,
    };
    let mut at = start;
    while at - start < MOST_READ {
        steps::count(1);
        let character = dfa.classes.char_at(text, at);
        if character.is_none() && is_open {
            return dfa.first_candidate(state).filter(|it| it.ignores_what_follows()).map(|_| true);
        } else if dfa.has_matched(state, dfa.classes.context(character)) {
            return Some(true);
        }
        let Some(character) = character else { return Some(false) };
        (state, at) = (dfa.next(state, character.class), at + character.len);
        if state.is_dead() {
            return Some(false);
        }
    }
    None
}

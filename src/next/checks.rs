//! Asks the conditions of a match: guards, lookaheads and assertions.

use lexgen_tables::{Outcome, Test};

use super::walking::walk_carefully;
use crate::matcher::walk::{MOST_WASTE, TextEnd, follows};
use crate::next::generated::Generated;
use crate::text::input::Input;

/// Each takes a walk over the token.
const MOST_SHORTER_MATCHES: usize = 16;

/// What is left of `outcome` once its checks have been made on the current match. `is_open` is
/// whether more may follow the text in memory.
#[inline(always)]
pub fn checked<'s, L: Generated<'s>>(lexer: &mut L, outcome: Outcome, is_open: bool) -> Outcome {
    make_checks(lexer, outcome, is_open, lexer.__lexgen_program().has_guards)
}

#[inline(always)]
fn make_checks<'s, L: Generated<'s>>(
    lexer: &mut L,
    mut outcome: Outcome,
    is_open: bool,
    asks_guards: bool,
) -> Outcome {
    let program = lexer.__lexgen_program();
    while let Some(check) = outcome.check(program.checks) {
        let holds = match check.test {
            Test::Guard(rule) if asks_guards => lexer.__lexgen_ask_guard(rule),
            test if program.looks_ahead => {
                let bounds = &lexer.__lexgen_cursor().bounds;
                let (text, end) = (bounds.source().raw(), bounds.end() - bounds.origin());
                match follows(lexer.__lexgen_grammar(), test, text, end, is_open) {
                    Some(holds) => holds,
                    None => return Outcome::UNSURE,
                }
            }
            _ => return Outcome::UNSURE,
        };
        outcome = if holds { check.then } else { check.otherwise };
    }
    outcome
}

/// Once the current match has been refused, puts the longest that stands in its place. Where that is
/// not soon found, or takes another guard, a scan must tell.
#[inline(never)]
pub fn shorten<'s, L: Generated<'s>>(lexer: &mut L, is_open: bool) -> Outcome {
    let bounds = &lexer.__lexgen_cursor().bounds;
    let (text, origin, start, longest) =
        (bounds.source(), bounds.origin(), bounds.start(), bounds.end());
    let mut end = longest;
    for _ in 0..MOST_SHORTER_MATCHES {
        let before_last = (start + 1 - origin..end - origin).rfind(|&at| text.is_boundary(at));
        let Some(len) = before_last else { break };
        let outcome = walk_carefully(lexer, len, TextEnd::Cut);
        end = lexer.__lexgen_cursor().bounds.end();
        if outcome == Outcome::NO_MATCH || longest - end > MOST_WASTE {
            break;
        }
        match make_checks(lexer, outcome, is_open, false) {
            Outcome::REFUSED => {}
            outcome => return outcome,
        }
    }
    Outcome::UNSURE
}

//! Asks the conditions of a match: guards, lookaheads and assertions.

use lexgen_tables::{Outcome, Test};

use crate::matcher::grammar::Mode;
use crate::matcher::walk::{Walker, follows, shorter};
use crate::next::generated::Generated;
use crate::text::input::Input;

/// What is left of `outcome` once its checks have been made on the current match. `is_open` is
/// whether more may follow the text in memory.
#[inline(always)]
pub fn checked<'s, L: Generated<'s>>(
    lexer: &mut L,
    mut outcome: Outcome,
    is_open: bool,
) -> Outcome {
    let program = lexer.__lexgen_program();
    while let Some(check) = outcome.check(program.checks) {
        let holds = match check.test {
            Test::Guard(rule) if program.has_guards => lexer.__lexgen_ask_guard(rule),
            test if program.lookaheads.is_some() => {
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

/// Once the current match has been refused, puts the longest that stands in its place. If that is
/// unsure, the match stays as it was.
#[inline(always)]
pub fn shorten<'s, L: Generated<'s>, W: Walker>(
    lexer: &mut L,
    mode: impl Mode,
    is_open: bool,
) -> Outcome {
    let bounds = &lexer.__lexgen_cursor().bounds;
    let (text, origin) = (bounds.source().raw(), bounds.origin());
    let span = (bounds.start() - origin, bounds.end() - origin);
    let (outcome, end) = shorter::<W, _>(
        mode,
        text,
        span,
        is_open,
        #[inline(always)]
        |outcome, end| {
            lexer.__lexgen_cursor_mut().bounds.try_end(origin + end);
            checked(lexer, outcome, is_open)
        },
    );
    lexer.__lexgen_cursor_mut().bounds.try_end(origin + end);
    outcome
}

//! Asks the conditions of a match: guards, lookaheads and assertions.

use lexgen_tables::{Outcome, Test};

use crate::matcher::walk::follows;
use crate::next::generated::Generated;
use crate::text::input::Input;

/// What is left of `outcome` once its checks have been made on the current match. `is_open` is
/// whether more may follow the text in memory.
#[inline(always)]
pub fn checked<'s, L: Generated<'s>>(lexer: &mut L, outcome: Outcome, is_open: bool) -> Outcome {
    make_checks(lexer, outcome, is_open, lexer.__lexgen_program().has_guards)
}

/// The same. Unless it `asks_guards`, a guard makes it unsure.
#[inline(always)]
pub fn make_checks<'s, L: Generated<'s>>(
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

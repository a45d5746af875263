//! Finds a shorter match, once conditions have refused the longest.

use core::marker::PhantomData;
use core::ops::Range;

use lexgen_tables::{Cell, Outcome};

use super::checks::make_checks;
use super::generated::{Generated, InMode};
use crate::matcher::grammar::Mode;
use crate::matcher::walk::{MOST_WASTE, ending, longest_match};
use crate::support::steps;
use crate::text::input::Input;

/// Of the accepting rows that a token has passed, so many are kept: the last ones.
const KEPT_ROWS: usize = 16;
/// Guards are asked about so many shorter matches at most. A scan asks about more.
const MOST_ASKED: usize = 32;

/// Puts the longest match that stands in place of the current one, and gives its outcome. `Err` if a
/// scan must tell, with the offset from which on no match ends whose guard could say yes.
#[inline(always)]
pub fn shorten<'s, L: Generated<'s>>(lexer: &mut L, is_open: bool) -> Result<Outcome, usize> {
    lexer.__lexgen_in_mode(Shorten::<'s>(is_open, PhantomData))
}

struct Shorten<'s>(bool, PhantomData<&'s ()>);

impl<'s, L: Generated<'s>> InMode<L> for Shorten<'s> {
    type Output = Result<Outcome, usize>;

    #[inline(never)]
    fn run<M: Mode>(self, lexer: &mut L, mode: M) -> Self::Output {
        let (plan, bounds) = (mode.plan().get(), &lexer.__lexgen_cursor().bounds);
        let (text, origin) = (bounds.source().raw(), bounds.origin());
        let (start, refused) = (bounds.start() - origin, bounds.end() - origin);
        steps::count(refused - start);

        let mut rows: [(Cell, Range<usize>); KEPT_ROWS] = [const { (Cell(0), 0..0) }; KEPT_ROWS];
        let (mut count, mut matches) = (0, 0);
        longest_match(plan, &text[..refused], start, true, |fallback, ends| {
            matches += ends.len();
            (rows[count % KEPT_ROWS], count) =
                ((fallback, ends.start..ends.end.min(refused)), count + 1);
        });
        // Guards are asked as a scan would ask them: about each match, from the shortest on.
        let asks_guards =
            lexer.__lexgen_program().has_guards && count <= KEPT_ROWS && matches <= MOST_ASKED;
        let mut outcome_at = |fallback: Cell, end: usize| {
            let found = ending(plan, plan.step(fallback), text, start, end);
            match found.filter(|_| lexer.__lexgen_cursor_mut().bounds.try_end(origin + end)) {
                Some((outcome, _)) => make_checks(lexer, outcome, self.0, asks_guards),
                None => Outcome::REFUSED,
            }
        };
        let (mut best, mut unasked) =
            ((Outcome::REFUSED, start), if asks_guards { start } else { refused });
        'rows: for number in 0..count.min(KEPT_ROWS) {
            let (fallback, ends) =
                &rows[if asks_guards { number } else { (count - 1 - number) % KEPT_ROWS }];
            for place in 0..ends.len().min(MOST_WASTE) {
                let end = if asks_guards { ends.start + place } else { ends.end - 1 - place };
                match outcome_at(*fallback, end) {
                    Outcome::REFUSED if asks_guards || refused - end < MOST_WASTE => {}
                    outcome if asks_guards && outcome != Outcome::UNSURE => best = (outcome, end),
                    outcome => {
                        (best, unasked) = ((outcome, end), refused);
                        break 'rows;
                    }
                }
            }
        }
        match best {
            (Outcome::REFUSED | Outcome::UNSURE, _) => Err(origin + unasked),
            // What was read in vain must be remembered.
            (_, end) if refused - end > MOST_WASTE => Err(origin + refused),
            (outcome, end) => {
                lexer.__lexgen_cursor_mut().bounds.try_end(origin + end);
                Ok(outcome)
            }
        }
    }
}

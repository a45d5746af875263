//! The walk: one token, by a mode's [`Plan`].
//!
//! In generated code the plan is a constant, so the optimiser keeps only the code that this grammar
//! needs. A token's first byte sends it one of three ways. It is the whole token; or it begins a
//! [lead](lexgen_tables::Lead), whose run is passed with vectors; or the [`simple`] walk follows the
//! table. What those cannot settle, the [`careful`] walk takes again from the token's start.
//!
//! No way gives a rule as a constant. The optimiser would lead that way past the actions' `match`, which
//! then could not become a table, and would cost every other token a jump that is hard to predict.

mod careful;
mod found;
mod keywords;
mod lookahead;
mod plain;
mod simple;

use core::hint::black_box;

use lexgen_tables::{Outcome, PackedFirst, Plan, Row, Run, non_ascii_len, out_of_range};

use super::grammar::{Mode, SoundPlan};
use super::runs::pass_run;
use crate::support::unrolled::unrolled;
use crate::text::input::Input;
pub use careful::{MOST_WASTE, careful, longest_match};
pub use found::{Found, Walked};
pub use lookahead::follows;
use plain::walk_plainly;
pub use simple::ending;
use simple::simple;

/// A way to walk. Both give the same tokens.
pub trait Walker {
    /// Whether it is [`Plain`].
    const IS_PLAIN: bool;
}

/// Follows the table and takes no short cut. Without the optimiser, that is the quickest.
pub struct Plain;

impl Walker for Plain {
    const IS_PLAIN: bool = true;
}

/// Takes the short cuts, and is inlined.
pub struct Vectorized;

impl Walker for Vectorized {
    const IS_PLAIN: bool = false;
}

/// The token at `from`, or after the blanks there. `is_open` is whether more may follow `text`.
#[inline(always)]
pub fn walk<I: Input + ?Sized, W: Walker, M: Mode>(
    mode: M,
    plan: SoundPlan,
    text: &[u8],
    from: usize,
    is_open: impl Fn() -> bool,
) -> Walked {
    if const { W::IS_PLAIN } {
        return walk_plainly(plan, text, from, is_open());
    } else if from >= text.len() {
        return Err(from);
    }
    let (plan, mut start) = (plan.get(), from);
    let mut first = plan.first(text[start]);
    // A stream's limit is on the whole of a match, so the scan must see where an unfinished one began.
    let is_one_match = matches!(plan.blank, Some(blank) if blank.is_one_match);
    if plan.blank.is_some() && first == PackedFirst::BLANK {
        start += 1;
        loop {
            if start >= text.len() {
                return Err(if is_one_match && is_open() { from } else { start });
            }
            // Most blanks come alone.
            first = plan.first(text[start]);
            if first != PackedFirst::BLANK {
                break;
            }
            start = pass_run(
                #[inline(always)]
                move || blank_run::<I>(mode),
                text,
                start + 1,
            );
        }
    }
    let (outcome, end) = match token::<I, M>(mode, plan, text, start, first) {
        Some(found) => found,
        None => match careful::<I>(mode, text, start, is_open()) {
            (Outcome::UNSURE, _) if is_one_match && is_open() && start > from => return Err(from),
            found => found,
        },
    };
    Ok(Found { outcome, start, end })
}

/// A forged mode could give another plan each time, so this one too must be for the kind of input.
#[inline(always)]
fn blank_run<I: Input + ?Sized>(mode: impl Mode) -> &'static Run {
    let plan = mode.plan().get();
    match &plan.blank {
        Some(blank) if plan.classes.utf8 || !I::IS_TEXT => &blank.run,
        _ => out_of_range(),
    }
}

/// The outcome and the end of the token at `start`, unless that takes the careful walk.
#[inline(always)]
fn token<I: Input + ?Sized, M: Mode>(
    mode: M,
    plan: &Plan<'_>,
    text: &[u8],
    start: usize,
    first: PackedFirst,
) -> Option<(Outcome, usize)> {
    let (cell, at) = 'entered: {
        unrolled!(for NUMBER in plan.leads.len(), M::LEADS => {
            if first == PackedFirst::lead(NUMBER as u8) {
                let (lead, next) = (&plan.leads[NUMBER], start + 1);
                if lead.is_short && next < text.len() {
                    let cell = plan.cells(lead.row).get(text[next]);
                    if let Some(step) = plan.ending_like(lead.usual, cell) {
                        return ending(plan, step, text, start, next);
                    }
                }
                let at = pass_run(
                    #[inline(always)]
                    move || &mode.plan().get().leads[NUMBER].run,
                    text,
                    next,
                );
                let byte = *text.get(at)?;
                if let (Some(alone), true) = (lead.alone, at == next) {
                    break 'entered (plan.cells(alone).get(byte), at);
                }
                let cell = plan.cells(lead.row).get(byte);
                match plan.ending_like(lead.usual, cell) {
                    Some(step) => return ending(plan, step, text, start, at),
                    None => break 'entered (cell, at),
                }
            }
            // Only the first lead is likelier than a token of one byte.
            if let (Some(outcome), 0) = (first.token(), NUMBER) {
                return Some((outcome, start + 1));
            }
        });
        if let (Some(outcome), true) = (first.token(), plan.leads.is_empty()) {
            return Some((outcome, start + 1));
        } else if plan.looks_behind && first == PackedFirst::BY_CONTEXT {
            (plan.cells(careful::start_row(plan, text, start)).get(text[start]), start)
        } else if plan.has_operators && first.row().0 < plan.rows() {
            // An operator of one byte or of two, with no branch between those.
            let cell = plan.cells(first.row()).get(*text.get(start + 1)?);
            if let Some((outcome, len)) = plan.plain_ending(cell) {
                return Some((outcome, start + 1 + len));
            }
            (cell, start + 1)
        } else {
            let is_rare = I::IS_TEXT && !plan.is_plain(Row(first.cell().0));
            if let (Some(outcome), true, 0xC0..) = (plan.non_ascii_token, is_rare, text[start]) {
                let outcome = if outcome < Outcome::SKIP { black_box(outcome) } else { outcome };
                return Some((outcome, start + non_ascii_len(text[start])));
            }
            (first.cell(), start)
        }
    };
    simple(plan, text, start, cell, at)
}

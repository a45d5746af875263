//! The walk: one token, by a mode's [`Plan`].
//!
//! In generated code the plan is a constant, so the optimiser gives each run its own vector loop
//! and its own branches, and drops what the grammar does not use. The common tokens leave by the
//! short cuts here, which are inlined into the caller. [`moves`] follows the table for the others.

mod any_run;
mod cells;
mod keywords;
mod lookahead;
mod masks;
mod moves;
mod rest;
mod runs;
mod shorter;

use lexgen_tables::{Cell, Lead, Outcome, Plan, Run};

use crate::matcher::grammar::Mode;
use crate::support::steps;
pub use any_run::{pass_any, pass_numbered};
pub use lookahead::follows;
use rest::AnyRest;
pub use rest::Rest;
pub use runs::{Bytewise, Plain, Vectorized, Walker};
pub use shorter::shorter;

/// What a walk has found, and where in its text.
#[allow(missing_docs)]
#[derive(Clone, Copy)]
pub struct Found {
    pub outcome: Outcome,
    pub start: usize,
    pub end: usize,
}

/// A token, or else the offset at which the text ran out before one began.
pub type Walked = Result<Found, usize>;

/// The token at `start`, or after the blanks there.
#[inline(always)]
pub fn walk<W: Walker, M: Mode>(
    mode: M,
    text: &[u8],
    mut start: usize,
    rest: &impl Rest,
) -> Walked {
    let plan = mode.plan();
    if const { W::IS_PLAIN } {
        let rest = AnyRest { has_past_scans: rest.has_past_scans(), rest };
        return walk_plainly(plan, text, start, &rest);
    }
    if start >= text.len() {
        return Err(start);
    }
    let mut first = Cell(plan.first[text[start] as usize]);
    if let (Some(blank), Cell::BLANK) = (&plan.blank, first.kind()) {
        let mut end = start + 1;
        loop {
            if end >= text.len() {
                return Err(if blank.is_one_match && rest.is_open() { start } else { end });
            }
            // Most blanks come alone.
            first = Cell(plan.first[text[end] as usize]);
            if first.kind() != Cell::BLANK {
                break;
            }
            end = W::pass_briefly(
                #[inline(always)]
                move || blank_run(mode),
                text,
                end + 1,
            );
        }
        start = end;
    }
    let (outcome, end) = token::<W, M>(mode, text, start, first, rest);
    Ok(Found { outcome, start, end })
}

#[inline(always)]
fn blank_run(mode: impl Mode) -> &'static Run {
    match &mode.plan().blank {
        Some(blank) => &blank.run,
        None => unreachable!(),
    }
}

/// [`walk`], for a mode that is not worth its code in every caller.
#[inline(always)]
pub fn walk_out_of_line<W: Walker, M: Mode>(
    mode: M,
    text: &[u8],
    at: usize,
    rest: &impl Rest,
) -> Walked {
    // Two words come back in registers. Three would be stored one by one and loaded as a vector,
    // which stalls.
    #[inline(never)]
    fn call<W: Walker>(
        mode: impl Mode,
        text: &[u8],
        at: &mut usize,
        rest: &impl Rest,
    ) -> (Outcome, usize) {
        match walk::<W, _>(mode, text, *at, rest) {
            Ok(Found { outcome, start, end }) => {
                *at = start;
                (outcome, end)
            }
            Err(end) => (Outcome::END, end),
        }
    }
    let mut start = at;
    match call::<W>(mode, text, &mut start, rest) {
        (Outcome::END, end) => Err(end),
        (outcome, end) => Ok(Found { outcome, start, end }),
    }
}

/// The first token from `start` on that is not skipped. It is not generic, so that it is as well
/// optimised as this crate is.
fn walk_plainly(
    plan: &'static Plan<'_>,
    text: &[u8],
    mut start: usize,
    rest: &AnyRest<'_>,
) -> Walked {
    while start < text.len() {
        let first = cells::first_cell(plan, text, start);
        let (outcome, end) = if first.0 as u8 == Cell::ENDS_AFTER {
            (Outcome(first.0 >> 8), start + 1)
        } else {
            moves::follow::<Plain, _>(plan, text, start, start, first, rest)
        };
        // A failure has counted what it read.
        steps::count(if outcome.0 == Outcome::NO_MATCH.0 { 1 } else { end - start });
        if outcome.0 != Outcome::SKIP.0 {
            return Ok(Found { outcome, start, end });
        }
        start = end;
    }
    Err(start)
}

/// The outcome and the end of the token whose first byte has the cell `first`.
#[inline(always)]
fn token<W: Walker, M: Mode>(
    mode: M,
    text: &[u8],
    start: usize,
    first: Cell,
    rest: &impl Rest,
) -> (Outcome, usize) {
    let plan = mode.plan();
    let (cell, at) = 'unusual: {
        macro_rules! try_leads {
            ($($number:literal)*) => { $(
                if const { $number < M::LEADS } && $number < plan.leads.len() {
                    let lead = &plan.leads[$number];
                    if first.0 == Cell::leading_to(Cell::LEAD, lead.row).0 {
                        if lead.may_fail_again && rest.has_past_scans() {
                            break 'unusual (Cell::of_kind(Cell::RESTART), start);
                        }
                        let mut at = start + 1;
                        if !(lead.is_short && is_usual(plan, $number, text, at)) {
                            at = W::pass_briefly(#[inline(always)] move || &mode.plan().leads[$number].run, text, at);
                            if !is_usual(plan, $number, text, at) {
                                break 'unusual (lead.unusual, at - 1);
                            }
                        }
                        match usual_ending(plan, lead, text, start, at) {
                            Ok(ending) => return ending,
                            Err(going_on) => break 'unusual (going_on, at - 1),
                        }
                    }
                }
            )* };
        }
        try_leads!(0);
        if first.kind() == Cell::ENDS_AFTER {
            return (first.outcome(), start + 1);
        }
        try_leads!(1 2 3);
        if first.kind() < Cell::MOVE || start + 1 >= text.len() {
            break 'unusual (first, start);
        }
        // An operator of one byte or of two, with no branch between those.
        let second = plan.cell(first.row(), plan.columns[text[start + 1] as usize] as usize);
        if second.kind() <= Cell::ENDS_AFTER {
            return (second.outcome(), start + 1 + second.kind() as usize);
        }
        (second, start + 1)
    };
    moves::follow::<W, M>(mode, text, start, at, cell, rest)
}

/// Whether the byte at `at` has the usual cell in the row of the lead with this number.
#[inline(always)]
fn is_usual(plan: &Plan<'_>, lead: u8, text: &[u8], at: usize) -> bool {
    at < text.len() && plan.usual_ends[text[at] as usize] & 1 << lead != 0
}

/// The outcome and the end of a lead whose usual cell is at `at`. For a keyword that may go on,
/// the move into its row.
#[inline(always)]
fn usual_ending(
    plan: &Plan<'_>,
    lead: &Lead,
    text: &[u8],
    start: usize,
    at: usize,
) -> Result<(Outcome, usize), Cell> {
    match &plan.keywords {
        Some(keywords) if lead.usual.kind() == Cell::ENDS_NAME => {
            let outcome = keywords::keyword_or(lead.usual.outcome(), keywords, text, start, at);
            match outcome.spelling() {
                Some(first) if !keywords.spellings.is_empty() => {
                    match keywords::spelt(&keywords.spellings[first..], text, start, at - start) {
                        Some(cell) if cell.kind() == Cell::MOVE => Err(cell),
                        cell => Ok((cell.unwrap_or(lead.usual).outcome(), at)),
                    }
                }
                _ => Ok((outcome, at)),
            }
        }
        _ => Ok((lead.usual.outcome(), at + lead.usual.kind() as usize)),
    }
}

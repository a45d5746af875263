//! The simple walk: from cell to cell, until one ends the token.
//!
//! It notes no matches on its way, so it cannot back up. It gives up where it is stuck, and at the
//! end of the text.

use lexgen_tables::{Cell, Outcome, Plan, Row, Step};

use super::keywords::keyword_or;
use crate::matcher::runs::pass_until;
use crate::support::unrolled::unrolled;
use crate::support::vector::Chunks;

/// How many bytes of a loop share one test for the end of the text.
const STRIDE: usize = 8;

/// The outcome and the end of the token at `start`, whose byte at `at` has `cell`.
#[inline(always)]
pub fn simple(
    plan: &Plan<'_>,
    text: &[u8],
    start: usize,
    mut cell: Cell,
    mut at: usize,
) -> Option<(Outcome, usize)> {
    let chunks = Chunks::<STRIDE>::of(text);
    loop {
        let row = Row(cell.0);
        let cells = if plan.is_plain(row) {
            at += 1;
            plan.cells(row)
        } else if let Some(stops) = plan.stops(row) {
            at = pass_until(stops, text, at + 1);
            plan.cells(row)
        } else {
            return ending(plan, plan.step(cell), text, start, at);
        };
        // While the row is fixed, no load waits for the one before it.
        'looping: loop {
            let Some(bytes) = chunks.at(at) else {
                cell = cells.get(*text.get(at)?);
                break;
            };
            unrolled!(for INDEX in STRIDE, STRIDE => {
                cell = cells.get(bytes[INDEX]);
                if cell.0 != row.0 {
                    at += INDEX;
                    break 'looping;
                }
            });
            at += STRIDE;
        }
    }
}

/// The outcome and the end of the token at `start`, if `step` ends it at the byte at `at`.
#[inline(always)]
pub fn ending(
    plan: &Plan<'_>,
    step: Step,
    text: &[u8],
    start: usize,
    at: usize,
) -> Option<(Outcome, usize)> {
    match step {
        Step::EndsBefore(outcome) => Some((outcome, at)),
        Step::EndsAfter(outcome) => Some((outcome, at + 1)),
        Step::EndsName(name) => Some((keyword_or(name, plan, text, start, at), at)),
        Step::Move(_) | Step::Stuck => None,
    }
}

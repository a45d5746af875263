//! The careful walk: it also backs up, decodes characters outside ASCII, and reads to the very end.

use core::ops::Range;

use lexgen_tables::{
    Cell, Context, Extra, Outcome, Plan, Row, Step, is_continuation, out_of_range,
};

use super::keywords::keyword_or;
use crate::matcher::grammar::Mode;
use crate::matcher::runs::pass_until;
use crate::support::steps;
use crate::text::input::Input;

/// A walk that has read more bytes than this in vain leaves the token to a scan, which remembers
/// its failure. Without a bound, time would be quadratic.
pub const MOST_WASTE: usize = 128;

/// The outcome and the end of the token at `start`, which is before the end of `text`.
///
/// # Panics
/// Rather than split a character, which only a faulty plan could make it do.
#[inline(never)]
pub fn careful<I: Input + ?Sized>(
    mode: impl Mode,
    text: &[u8],
    start: usize,
    is_open: bool,
) -> (Outcome, usize) {
    let (outcome, end) = longest_match(mode.plan().get(), text, start, is_open, |_, _| {});
    let splits = |at: usize| I::IS_TEXT && at < text.len() && is_continuation(text[at]);
    if end < start || end > text.len() || splits(end) {
        out_of_range();
    }
    (outcome, end)
}

/// The same without the check. `passed` is told of each row that accepts: its fallback, and the offsets
/// at which the walk was in it.
#[inline(always)]
pub fn longest_match(
    plan: &Plan<'_>,
    text: &[u8],
    start: usize,
    is_open: bool,
    mut passed: impl FnMut(Cell, Range<usize>),
) -> (Outcome, usize) {
    let (mut row, mut at) = (start_row(plan, text, start), start);
    // How the last match that was passed ends, and where.
    let (mut last, mut last_end) = (plan.extra(row, Extra::Fallback), start);
    let (mut step, len) = loop {
        let (cells, entered) = (plan.cells(row), at);
        if let Some(stops) = plan.stops(row) {
            at = pass_until(stops, text, at);
        }
        let (cell, len) = loop {
            let (cell, len) = if at >= text.len() {
                break (plan.extra(row, Extra::End), 0);
            } else if text[at] >= 0xC0 && plan.classes.utf8 {
                let character = plan.classes.non_ascii_char_at(text, at);
                (plan.extra(row, Extra::Decoded(character.class)), character.len)
            } else {
                (cells.get(text[at]), 1)
            };
            if cell.0 != row.0 {
                break (cell, len);
            }
            at += len;
        };
        let fallback = plan.extra(row, Extra::Fallback);
        if !plan.is_stuck(fallback) {
            passed(fallback, entered..at + 1);
            (last, last_end) = (fallback, at);
        }
        if len == 0 && is_open {
            return (Outcome::UNSURE, at);
        } else if cell.0 >= plan.rows() || len == 0 {
            break (plan.step(cell), len);
        }
        (row, at) = (Row(cell.0), at + len);
    };
    if step == Step::Stuck {
        if at - last_end > MOST_WASTE {
            return (Outcome::UNSURE, at);
        } else if at == start {
            return (plan.stray, at + len);
        } else if last_end == start {
            return (Outcome::NO_MATCH, at);
        }
        steps::count(at - last_end);
        (step, at) = (plan.step(last), last_end);
    }
    match step {
        Step::EndsBefore(outcome) => (outcome, at),
        Step::EndsAfter(outcome) => (outcome, at + len),
        Step::EndsName(name) => (keyword_or(name, plan, text, start, at), at),
        Step::Move(_) | Step::Stuck => (Outcome::UNSURE, at),
    }
}

/// Never asked about the start of a text with a byte-order mark, which the cursor leaves to a scan.
#[inline(always)]
pub fn start_row(plan: &Plan<'_>, text: &[u8], start: usize) -> Row {
    let before =
        if plan.looks_behind { plan.classes.context_before(text, start) } else { Context::Other };
    plan.starts[before as usize]
}

//! The careful walk: it also backs up, decodes characters outside ASCII, and reads to the very end.

use lexgen_tables::{Context, Extra, Outcome, Plan, Row, Step, is_continuation, out_of_range};

use super::keywords::keyword_or;
use crate::matcher::grammar::Mode;
use crate::matcher::runs::pass_until;
use crate::support::steps;
use crate::text::input::Input;

/// A walk that has read more bytes than this in vain leaves the token to a scan, which remembers
/// its failure. Without a bound, time would be quadratic.
pub const MOST_WASTE: usize = 128;

/// What lies after the text of a walk.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TextEnd {
    /// Nothing: it is the end of input.
    Closed,
    /// More input, or perhaps more. A token that depends on that is unsure.
    Open,
    /// More input, which the token must not take.
    Cut,
}

impl TextEnd {
    #[inline(always)]
    pub fn of(is_open: bool) -> Self {
        if is_open { Self::Open } else { Self::Closed }
    }
}

/// The outcome and the end of the token at `start`, which is before the end of `text`.
///
/// # Panics
/// Rather than split a character, which only a faulty plan could make it do.
#[inline(never)]
pub fn careful<I: Input + ?Sized>(
    mode: impl Mode,
    text: &[u8],
    start: usize,
    text_end: TextEnd,
) -> (Outcome, usize) {
    let (outcome, end) = longest_match(mode.plan().get(), text, start, text_end);
    let splits = |at: usize| I::IS_TEXT && at < text.len() && is_continuation(text[at]);
    if end < start || end > text.len() || splits(end) {
        out_of_range();
    }
    (outcome, end)
}

#[inline(always)]
fn longest_match(
    plan: &Plan<'_>,
    text: &[u8],
    start: usize,
    text_end: TextEnd,
) -> (Outcome, usize) {
    let (mut row, mut at) = (start_row(plan, text, start), start);
    // How the last match that was passed ends, and where.
    let (mut last, mut last_end) = (plan.extra(row, Extra::Fallback), start);
    let (mut step, len) = loop {
        let cells = plan.cells(row);
        let (cell, len) = loop {
            let (cell, len) = match text.get(at) {
                Some(0xC0..) if plan.classes.utf8 => {
                    let character = plan.classes.non_ascii_char_at(text, at);
                    (plan.extra(row, Extra::Decoded(character.class)), character.len)
                }
                Some(&byte) => (cells.get(byte), 1),
                None if text_end == TextEnd::Open => return (Outcome::UNSURE, at),
                None if text_end == TextEnd::Cut => break (plan.extra(row, Extra::Fallback), 0),
                None => break (plan.extra(row, Extra::End), 0),
            };
            if cell.0 != row.0 {
                break (cell, len);
            }
            at += len;
        };
        if cell.0 >= plan.rows() || len == 0 {
            break (plan.step(cell), len);
        }
        let fallback = plan.extra(row, Extra::Fallback);
        if !plan.is_stuck(fallback) {
            (last, last_end) = (fallback, at);
        }
        (row, at) = (Row(cell.0), at + len);
        if let Some(stops) = plan.stops(row) {
            at = pass_until(stops, text, at);
        }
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

//! Walks a plan's table one character at a time, and remembers the last accepting state.
//!
//! The fast walk backs up by it, and a debug build runs on it alone. There every call and every
//! temporary costs, so its loop spells things out.

use lexgen_tables::{Cell, Context, Outcome, Plan, Row};

use super::Found;
use super::keywords::keyword_or;
use crate::scan::SHORT_OVERRUN;
use crate::steps;

/// The first token from `start` on that is not skipped.
pub fn walk(plan: &Plan<'_>, text: &[u8], mut start: usize, is_open: bool) -> Found {
    while start < text.len() {
        let (outcome, end) = token(plan, text, start, is_open);
        if outcome.0 != Outcome::SKIP.0 {
            return Found { outcome, start, end };
        }
        start = end;
    }
    Found { outcome: Outcome::END, start, end: start }
}

/// The outcome and the end of the token at `start`.
#[cold]
pub fn token(plan: &Plan<'_>, text: &[u8], start: usize, is_open: bool) -> (Outcome, usize) {
    let (cells, columns, classes) = (plan.cells, plan.columns, plan.classes.contexts.len());
    let fallback_column = Plan::fallback_column(classes);
    let (mut row, mut at) = (start_row(plan, text, start).0 as usize, start);
    let (mut fallback, mut fallback_end) = (Cell::DEAD_END as u32, start);
    let mut cell = loop {
        if at == text.len() {
            break if is_open {
                Cell::UNSURE
            } else {
                Cell(cells[row + Plan::end_column(classes)])
            };
        }
        let (mut cell, mut len) = (Cell(cells[row + columns[text[at] as usize] as usize]), 1);
        if cell.kind() < Cell::MOVE {
            if cell.kind() == Cell::WIDE {
                let character = plan.classes.decode(text, at);
                if plan.may_hide_keyword(text, at, character.len) {
                    break Cell::UNSURE;
                }
                (cell, len) = (Cell(cells[row + character.class.0]), character.len);
            }
            if cell.kind() < Cell::MOVE {
                at += if cell.kind() == Cell::ENDS_AFTER { len } else { 0 };
                break cell;
            }
        }
        row = cell.row().0 as usize;
        at += len;
        if cells[row + fallback_column] != Cell::DEAD_END as u32 {
            fallback = cells[row + fallback_column];
            fallback_end = at;
        }
    };
    steps::count(at - start + 1);
    if cell.kind() == Cell::DEAD_END {
        // A scan that failed far out must be remembered, or time would be quadratic.
        if at > fallback_end + SHORT_OVERRUN {
            return (Outcome::UNSURE, at);
        } else if fallback_end == start {
            return (Outcome::NO_MATCH, at);
        }
        (cell, at) = (Cell(fallback), fallback_end);
    }
    match &plan.keywords {
        Some(keywords) if cell.kind() == Cell::ENDS_NAME => {
            (keyword_or(cell.outcome(), keywords, text, start, at), at)
        }
        _ => (cell.outcome(), at),
    }
}

/// Never asked about the start of a text with a byte-order mark, which the cursor leaves to a scan.
#[inline(always)]
pub fn start_row(plan: &Plan<'_>, text: &[u8], start: usize) -> Row {
    let before =
        if plan.looks_behind { plan.classes.context_before(text, start) } else { Context::Other };
    plan.starts[before as usize]
}

//! Follows a plan's table from move to move, and passes each run in one go.

use lexgen_tables::{Cell, Outcome, Plan, Row};

use super::keywords::keyword_or;
use super::runs::Walker;
use super::{Mode, plain};

/// A plan with more runs than this is not worth their code in every caller.
const MOST_INLINED_RUNS: usize = 3;

/// The outcome and the end of the token at `start`, given the cell of its byte at `at`.
///
/// It keeps no record of the last accepting state. At a dead end, the plain walk goes over the
/// token again.
#[inline(always)]
pub fn follow<W: Walker, M: Mode>(
    mode: M,
    text: &[u8],
    start: usize,
    at: usize,
    cell: Cell,
    is_open: bool,
) -> (Outcome, usize) {
    let (cell, at) = if const { M::RUNS <= MOST_INLINED_RUNS } {
        follow_ascii::<W, M>(mode, text, at, cell, is_open)
    } else {
        follow_ascii_out_of_line::<W, M>(mode, text, at, cell, is_open)
    };
    // A branch, so that the next token need not wait for this cell to be loaded.
    if cell.kind() == Cell::ENDS_BEFORE {
        (cell.outcome(), at)
    } else if cell.kind() == Cell::ENDS_AFTER {
        (cell.outcome(), at + 1)
    } else {
        follow_on::<W, M>(mode, text, start, at, cell, is_open)
    }
}

/// Gives the first cell that is no move, and its offset.
#[inline(always)]
fn follow_ascii<W: Walker, M: Mode>(
    mode: M,
    text: &[u8],
    mut at: usize,
    mut cell: Cell,
    is_open: bool,
) -> (Cell, usize) {
    let plan = mode.plan();
    while cell.kind() >= Cell::MOVE {
        at += 1;
        // Ordered comparisons, since equal ones would become a jump table, which is slower.
        macro_rules! pass_run {
            ($($run:literal)*) => {
                if cell.kind() < Cell::RUN {}
                $(else if const { $run < M::RUNS } && cell.kind() <= Cell::RUN + $run {
                    at = W::pass(&plan.runs[$run], text, at);
                })*
            };
        }
        pass_run!(0 1 2 3 4 5 6 7 8 9 10 11);
        cell = cell_at(plan, cell.row(), text, at, is_open);
    }
    (cell, at)
}

/// Goes on from a cell that is neither a move nor a plain ending.
#[inline(never)]
fn follow_on<W: Walker, M: Mode>(
    mode: M,
    text: &[u8],
    start: usize,
    mut at: usize,
    mut cell: Cell,
    is_open: bool,
) -> (Outcome, usize) {
    let plan = mode.plan();
    loop {
        if cell.kind() == Cell::WIDE && plan.classes.utf8 {
            (cell, at) = follow_wide(plan, cell.row(), text, at, is_open);
        } else if cell.kind() <= Cell::ENDS_NAME {
            return ending(plan, cell, text, start, at);
        } else if cell.kind() >= Cell::MOVE {
            (cell, at) = follow_ascii_out_of_line::<W, M>(mode, text, at, cell, is_open);
        } else if cell.kind() == Cell::RESTART {
            at = start;
            cell = cell_at(plan, plain::start_row(plan, text, start), text, at, is_open);
        } else {
            return plain::token(plan, text, start, is_open);
        }
    }
}

#[inline(never)]
fn follow_ascii_out_of_line<W: Walker, M: Mode>(
    mode: M,
    text: &[u8],
    at: usize,
    cell: Cell,
    is_open: bool,
) -> (Cell, usize) {
    follow_ascii::<W, M>(mode, text, at, cell, is_open)
}

/// Moves over characters outside ASCII. Gives the first cell that is not such a move, and its byte.
#[inline(always)]
fn follow_wide(
    plan: &Plan<'_>,
    mut row: Row,
    text: &[u8],
    mut at: usize,
    is_open: bool,
) -> (Cell, usize) {
    loop {
        let character = plan.classes.wide_char_at(text, at);
        if plan.may_hide_keyword(text, at, character.len) {
            return (Cell::UNSURE, at);
        }
        let cell = plan.cell(row, character.class.0);
        if cell.kind() < Cell::MOVE {
            return (
                cell,
                if cell.kind() == Cell::ENDS_AFTER { at + character.len - 1 } else { at },
            );
        }
        (row, at) = (cell.row(), at + character.len);
        if text.get(at).is_none_or(u8::is_ascii) {
            return (cell_at(plan, row, text, at, is_open), at);
        }
    }
}

#[inline(always)]
pub fn cell_at(plan: &Plan<'_>, row: Row, text: &[u8], at: usize, is_open: bool) -> Cell {
    match text.get(at) {
        Some(&byte) => plan.cell(row, plan.columns[usize::from(byte)] as usize),
        None if is_open => Cell::UNSURE,
        None => plan.cell(row, Plan::end_column(plan.classes.count())),
    }
}

/// The outcome and the end of a token that `cell`, at `at`, ends.
#[inline(always)]
pub fn ending(
    plan: &Plan<'_>,
    cell: Cell,
    text: &[u8],
    start: usize,
    at: usize,
) -> (Outcome, usize) {
    match &plan.keywords {
        Some(keywords) if cell.kind() == Cell::ENDS_NAME => {
            (keyword_or(cell.outcome(), keywords, text, start, at), at)
        }
        _ => (cell.outcome(), at + usize::from(cell.kind())),
    }
}

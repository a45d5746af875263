//! Reads a plan's table.

use lexgen_tables::{Cell, Context, Outcome, Plan, Row};

use super::keywords::name_ending;

/// How a token ends if the walk backs up to `row`.
#[inline(always)]
pub fn fallback(plan: &Plan<'_>, row: Row) -> Cell {
    plan.cell(row, Plan::fallback_column(plan.classes.count()))
}

/// The outcome of the match that ends at `end`, in `row`.
#[inline(always)]
pub fn backed_up(plan: &Plan<'_>, row: Row, text: &[u8], start: usize, end: usize) -> Outcome {
    let mut ending = fallback(plan, row);
    if ending.kind() == Cell::ENDS_NAME {
        ending = name_ending(plan, ending, text, start, end);
        if ending.kind() == Cell::MOVE {
            ending = fallback(plan, ending.row());
        }
    }
    ending.outcome()
}

/// The cell of the byte at `at`, or of the end of a text that `is_open` or not.
#[inline(always)]
pub fn cell_at(plan: &Plan<'_>, row: Row, text: &[u8], at: usize, is_open: bool) -> Cell {
    if at < text.len() {
        plan.cell(row, plan.columns[text[at] as usize] as usize)
    } else if is_open {
        Cell::UNSURE
    } else {
        plan.cell(row, Plan::end_column(plan.classes.count()))
    }
}

/// The cell for the end of `text`, in the token at `start`.
#[inline(always)]
pub fn last_cell(plan: &Plan<'_>, row: Row, text: &[u8], start: usize, is_open: bool) -> Cell {
    let hides_nothing =
        |&(own, quote): &(Row, u8)| own == row && !text[start + 1..].contains(&quote);
    if !is_open && plan.doubled_quotes.iter().any(hides_nothing) {
        return Cell::of_kind(Cell::DEAD_END);
    }
    cell_at(plan, row, text, text.len(), is_open)
}

/// The cell and the length of the character at `at`, which is outside ASCII.
#[inline(always)]
pub fn wide_cell(plan: &Plan<'_>, row: Row, text: &[u8], at: usize) -> (Cell, usize) {
    let character = plan.classes.wide_char_at(text, at);
    let column = Plan::place_of(character.class.0, &plan.classes);
    let is_unsure = plan.may_hide_keyword(text, at, character.len);
    (if is_unsure { Cell::UNSURE } else { plan.cell(row, column) }, character.len)
}

/// The cell of a token's first byte, with no short cut.
#[inline(always)]
pub fn first_cell(plan: &Plan<'_>, text: &[u8], start: usize) -> Cell {
    let row = start_row(plan, text, start).0 as usize;
    Cell(plan.cells[row + plan.columns[text[start] as usize] as usize])
}

/// Never asked about the start of a text with a byte-order mark, which the cursor leaves to a scan.
#[inline(always)]
pub fn start_row(plan: &Plan<'_>, text: &[u8], start: usize) -> Row {
    let before =
        if plan.looks_behind { plan.classes.context_before(text, start) } else { Context::Other };
    plan.starts[before as usize]
}

//! Follows a plan's table from move to move, and passes each run in one go.
//!
//! A debug build runs on [`follow`] alone. There every call and every temporary costs, so its loop
//! spells things out.

use lexgen_tables::{Cell, Context, Outcome, Plan, Row};

use super::keywords::name_ending;
use super::runs::Walker;
use crate::grammar::Mode;
use crate::steps;

/// A walk that has read more bytes than this in vain leaves the token to a scan, which remembers
/// its failure. Without a bound, time would be quadratic.
const MOST_WASTE: usize = 128;

/// The outcome and the end of the token at `start`, given the cell of its byte at `at`.
#[inline(never)]
pub fn follow<W: Walker, M: Mode>(
    mode: M,
    text: &[u8],
    start: usize,
    mut at: usize,
    mut cell: Cell,
    is_open: bool,
) -> (Outcome, usize) {
    let plan = mode.plan();
    let (cells, columns) = (plan.cells, plan.columns);
    let fallback_column = Plan::fallback_column(plan.classes.count());
    // How the last match that was passed ends, and where. A short cut may have passed one unseen.
    let (mut last, mut last_end) =
        (if at == start { Cell::DEAD_END } else { Cell::RESTART } as u32, start);
    loop {
        while cell.0 as u8 >= Cell::MOVE {
            let row = (cell.0 >> 8) as usize;
            at += 1;
            if const { !W::IS_PLAIN } {
                at = pass_run::<W, M>(mode, cell, text, at);
            }
            if at >= text.len() {
                cell = cell_at(plan, cell.row(), text, at, is_open);
                break;
            }
            let entering = cell.0;
            cell.0 = cells[row + columns[text[at] as usize] as usize];
            if const { W::IS_PLAIN } {
                // A loop is passed as a run is, with no note of the matches in it.
                while cell.0 == entering && at + 1 < text.len() {
                    at += 1;
                    cell.0 = cells[row + columns[text[at] as usize] as usize];
                }
            }
            if (cell.0 as u8) < Cell::MOVE {
                break;
            } else if cells[row + fallback_column] != Cell::DEAD_END as u32 {
                last = cells[row + fallback_column];
                last_end = at;
            }
        }
        let kind = cell.0 as u8;
        // Branches, so that the next token need not wait for this cell to be loaded.
        // Nested, since a longer chain would become a jump table.
        if kind <= Cell::ENDS_NAME {
            if kind == Cell::ENDS_BEFORE {
                return (Outcome(cell.0 >> 8), at);
            } else if kind == Cell::ENDS_AFTER {
                return (Outcome(cell.0 >> 8), at + 1);
            }
            cell = name_ending(plan, cell, text, start, at);
            if cell.kind() == Cell::ENDS_BEFORE {
                return (cell.outcome(), at);
            }
            at -= 1;
        } else if kind == Cell::WIDE && plan.classes.utf8 {
            loop {
                let row = cell.row();
                let (wide, len) = wide_cell(plan, row, text, at);
                if wide.kind() < Cell::MOVE {
                    if wide.kind() == Cell::ENDS_AFTER
                        || wide.kind() == Cell::DEAD_END && at == start
                    {
                        let is_stray = wide.kind() == Cell::DEAD_END;
                        return (if is_stray { plan.stray } else { wide.outcome() }, at + len);
                    }
                    cell = wide;
                    break;
                } else if plan.cell(row, fallback_column).kind() != Cell::DEAD_END {
                    (last, last_end) = (plan.cell(row, fallback_column).0, at);
                }
                (cell, at) = (wide, at + len);
                if at >= text.len() || text[at] < 0x80 {
                    // The loop above takes the move again, from the character's last byte.
                    (cell, at) = (Cell::leading_to(Cell::MOVE, wide.row()), at - 1);
                    break;
                }
            }
        } else {
            steps::count(at - last_end);
            if kind == Cell::DEAD_END && at - last_end > MOST_WASTE {
                return (Outcome::UNSURE, at);
            } else if kind == Cell::RESTART || last as u8 == Cell::RESTART {
                (last, last_end, at) = (Cell::DEAD_END as u32, start, start);
                cell = first_cell(plan, text, start);
            } else if last as u8 != Cell::DEAD_END {
                return (backed_up(plan, Cell(last), text, start, last_end), last_end);
            } else if at == start {
                return (plan.stray, at + 1);
            } else {
                return (Outcome::NO_MATCH, at);
            }
        }
    }
}

/// The token at `start`, once no candidate is left that ends at `refused`. It goes over the text
/// again, and has each shorter match `checked` on the way.
#[inline(always)]
pub fn shorter<W: Walker, M: Mode>(
    mode: M,
    text: &[u8],
    (start, refused): (usize, usize),
    is_open: bool,
    mut checked: impl FnMut(Outcome, usize) -> Outcome,
) -> (Outcome, usize) {
    let (plan, unsure) = (mode.plan(), (Outcome::UNSURE, refused));
    let (mut row, mut at, mut best) = (start_row(plan, text, start), start, None);
    if refused - start > MOST_WASTE {
        return unsure;
    }
    steps::count(refused - start);
    // A match that takes the last byte is no shorter.
    while at + 1 < refused || best.is_none() {
        let (mut cell, mut len) = (cell_at(plan, row, text, at, is_open), 1);
        if cell.kind() == Cell::WIDE && plan.classes.utf8 {
            (cell, len) = wide_cell(plan, row, text, at);
        }
        if cell.kind() == Cell::ENDS_NAME
            && name_ending(plan, cell, text, start, at).kind() == Cell::MOVE
        {
            row = name_ending(plan, cell, text, start, at).row();
            continue;
        } else if cell == Cell::UNSURE || at > refused + MOST_WASTE {
            return unsure;
        } else if cell.kind() < Cell::MOVE {
            let stuck_at = if cell.kind() == Cell::ENDS_AFTER { at + len } else { at };
            return best.unwrap_or((Outcome::NO_MATCH, stuck_at));
        }
        (row, at) = (cell.row(), at + len);
        let fallback = plan.cell(row, Plan::fallback_column(plan.classes.count()));
        if fallback.kind() == Cell::DEAD_END {
            at = pass_run::<W, M>(mode, cell, text, at);
        } else if at < refused {
            match checked(backed_up(plan, fallback, text, start, at), at) {
                Outcome::REFUSED => {}
                Outcome::UNSURE => return unsure,
                outcome => best = Some((outcome, at)),
            }
        }
    }
    best.unwrap_or(unsure)
}

/// Where the run ends that the move `cell` has entered, if it has one.
#[inline(always)]
fn pass_run<W: Walker, M: Mode>(mode: M, cell: Cell, text: &[u8], at: usize) -> usize {
    // Ordered comparisons, since equal ones would become a jump table, which is slower.
    macro_rules! pass {
        ($($run:literal)*) => {
            if const { W::IS_PLAIN } || cell.kind() < Cell::RUN { at }
            $(else if const { $run < M::RUNS } && cell.kind() <= Cell::RUN + $run {
                W::pass(#[inline(always)] move || &mode.plan().runs[$run], &mode.plan().escapes[$run], text, at)
            })*
            else { at }
        };
    }
    pass!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19)
}

/// The outcome of the match that ends at `end`, whose row has the cell `fallback`.
#[inline(always)]
fn backed_up(
    plan: &Plan<'_>,
    mut fallback: Cell,
    text: &[u8],
    start: usize,
    end: usize,
) -> Outcome {
    if fallback.kind() == Cell::ENDS_NAME {
        fallback = name_ending(plan, fallback, text, start, end);
        if fallback.kind() == Cell::MOVE {
            fallback = plan.cell(fallback.row(), Plan::fallback_column(plan.classes.count()));
        }
    }
    fallback.outcome()
}

#[inline(always)]
fn cell_at(plan: &Plan<'_>, row: Row, text: &[u8], at: usize, is_open: bool) -> Cell {
    if at < text.len() {
        plan.cell(row, plan.columns[text[at] as usize] as usize)
    } else if is_open {
        Cell::UNSURE
    } else {
        plan.cell(row, Plan::end_column(plan.classes.count()))
    }
}

/// The cell and the length of the character at `at`, which is outside ASCII.
#[inline(always)]
fn wide_cell(plan: &Plan<'_>, row: Row, text: &[u8], at: usize) -> (Cell, usize) {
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
fn start_row(plan: &Plan<'_>, text: &[u8], start: usize) -> Row {
    let before =
        if plan.looks_behind { plan.classes.context_before(text, start) } else { Context::Other };
    plan.starts[before as usize]
}

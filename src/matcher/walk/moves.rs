//! Follows a plan's table from move to move, and passes each run in one go.
//!
//! A debug build runs on [`follow`] alone. There every call and every temporary costs, so its loop
//! spells things out.

use lexgen_tables::{Cell, Outcome, Plan};

use super::cells::{backed_up, cell_at, fallback, first_cell, last_cell, wide_cell};
use super::keywords::name_ending;
use super::rest::{KNOWN_DEAD_END, Rest, known_ending};
use super::runs::Walker;
use crate::matcher::grammar::Mode;
use crate::support::steps;

/// A walk that has read more bytes than this in vain leaves the token to a scan, which remembers
/// its failure. Without a bound, time would be quadratic.
pub const MOST_WASTE: usize = 128;

/// The outcome and the end of the token at `start`, given the cell of its byte at `at`.
#[inline(never)]
pub fn follow<W: Walker, M: Mode>(
    mode: M,
    text: &[u8],
    start: usize,
    mut at: usize,
    mut cell: Cell,
    rest: &impl Rest,
) -> (Outcome, usize) {
    let plan = mode.plan();
    let (cells, columns) = (plan.cells, plan.columns);
    // The move into the last match that was passed, and its end. A short cut may have passed one unseen.
    let (mut last, mut last_end) =
        (if at == start { Cell::DEAD_END } else { Cell::RESTART } as u32, start);
    loop {
        while cell.0 as u8 >= Cell::MOVE {
            let row = (cell.0 >> Cell::ROW_SHIFT) as usize;
            at += 1;
            if const { !W::IS_PLAIN } || rest.has_past_scans() {
                match pass_run::<W, M>(mode, cell, text, (start, at), Some(rest)) {
                    Ok(end) => at = end,
                    Err(ending) => {
                        (cell, at) = ending;
                        break;
                    }
                }
            }
            if at >= text.len() {
                cell = last_cell(plan, cell.row(), text, start, rest.is_open());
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
            } else if entering & Cell::TO_MATCH != 0 {
                last = entering;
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
            let mut row = cell.row();
            loop {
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
                } else if fallback(plan, row).kind() != Cell::DEAD_END {
                    (last, last_end) = (Cell::leading_to(Cell::MOVE, row).0, at);
                }
                at += len;
                let (is_loop, has_wide_run) =
                    (wide.row() == row, has_run_among(plan.wide_runs, wide));
                if is_loop {
                    at = pass_wide_loop(plan, wide, text, at, !has_wide_run);
                }
                // The loop above takes the move again, from the character's last byte.
                if has_wide_run || !is_loop && has_run_among(plan.body_runs, wide) {
                    (cell, at) = (wide, at - 1);
                    break;
                }
                if at >= text.len() || text[at] < 0x80 {
                    (cell, at) = (Cell(wide.0 & !0xFF | u32::from(Cell::MOVE)), at - 1);
                    break;
                }
                row = wide.row();
            }
        } else {
            steps::count(if cell == KNOWN_DEAD_END { 1 } else { at - last_end });
            if cell.0 == Cell::DEAD_END as u32 && at - last_end > MOST_WASTE {
                return (Outcome::UNSURE, at);
            } else if kind == Cell::RESTART || last as u8 == Cell::RESTART {
                (last, last_end, at) = (Cell::DEAD_END as u32, start, start);
                cell = first_cell(plan, text, start);
            } else if last as u8 != Cell::DEAD_END {
                if fallback(plan, Cell(last).row()).kind() != Cell::RESTART {
                    return (backed_up(plan, Cell(last).row(), text, start, last_end), last_end);
                }
                // The row is a lead's, whose states differ in their matches.
                (cell, at) = (Cell::of_kind(Cell::RESTART), last_end);
            } else if at == start {
                return (plan.stray, at + 1);
            } else {
                return (Outcome::NO_MATCH, at);
            }
        }
    }
}

/// Where the run ends that the move `cell` has entered at `at`, if it has one. `Err` with how
/// and where the walk ends, if `rest` knows that.
#[inline(always)]
pub fn pass_run<W: Walker, M: Mode>(
    mode: M,
    cell: Cell,
    text: &[u8],
    (start, at): (usize, usize),
    rest: Option<&impl Rest>,
) -> Result<usize, (Cell, usize)> {
    macro_rules! ask_rest {
        () => {
            if let Some(rest) = rest.filter(|rest| rest.has_past_scans()) {
                known_ending(mode.plan(), rest, cell.row(), text, (start, at))
                    .map_or(Ok(()), Err)?;
            }
        };
    }
    // Ordered comparisons, since equal ones would become a jump table, which is slower.
    macro_rules! pass {
        ($($run:literal)*) => {
            if cell.kind() < Cell::RUN { at }
            $(else if const { !W::IS_PLAIN && $run < M::RUNS } && cell.kind() <= Cell::RUN + $run {
                if mode.plan().body_runs >> $run & 1 != 0 {
                    ask_rest!();
                }
                W::pass(#[inline(always)] move || &mode.plan().runs[$run], &mode.plan().escapes[$run], text, at)
            })*
            else if const { W::IS_PLAIN } {
                ask_rest!();
                at
            } else if const { M::RUNS == 0 } && !mode.plan().runs.is_empty() {
                let number = usize::from(cell.kind() - Cell::RUN);
                ask_rest!();
                W::pass(move || &mode.plan().runs[number], &mode.plan().escapes[number], text, at)
            } else {
                at
            }
        };
    }
    Ok(pass!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19))
}

/// Passes the characters outside ASCII that take the move `looping` again. With `takes_ascii`, it
/// also passes a single one of ASCII between them, such as a blank.
#[inline(always)]
fn pass_wide_loop(
    plan: &Plan<'_>,
    looping: Cell,
    text: &[u8],
    mut at: usize,
    takes_ascii: bool,
) -> usize {
    while let Some(&[first, second]) = text.get(at..).and_then(<[u8]>::first_chunk) {
        let (cell, len) = match (first, second) {
            (0x80.., _) => wide_cell(plan, looping.row(), text, at),
            (_, 0x80..) if takes_ascii => (cell_at(plan, looping.row(), text, at, false), 1),
            _ => break,
        };
        if cell != looping {
            break;
        }
        at += len;
    }
    at
}

/// `cell` is a move, and `runs` has a bit for each run.
#[inline(always)]
fn has_run_among(runs: u32, cell: Cell) -> bool {
    runs << 1 >> ((cell.kind() - Cell::MOVE) % 32) & 1 != 0
}

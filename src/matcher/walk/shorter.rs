//! Finds a shorter match, once conditions have refused the longest.

use lexgen_tables::{Cell, Outcome};

use super::cells::{backed_up, cell_at, start_row, wide_cell};
use super::keywords::name_ending;
use super::moves::{MOST_WASTE, pass_run};
use super::rest::AnyRest;
use super::runs::Walker;
use crate::matcher::grammar::Mode;
use crate::support::steps;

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
        if at > refused + MOST_WASTE {
            return unsure;
        }
        let (mut cell, mut len) = (cell_at(plan, row, text, at, is_open), 1);
        if cell.kind() == Cell::WIDE && plan.classes.utf8 {
            (cell, len) = wide_cell(plan, row, text, at);
        }
        if cell.kind() == Cell::ENDS_NAME
            && name_ending(plan, cell, text, start, at).kind() == Cell::MOVE
        {
            row = name_ending(plan, cell, text, start, at).row();
            continue;
        } else if cell == Cell::UNSURE {
            return unsure;
        } else if cell.kind() < Cell::MOVE {
            let stuck_at = if cell.kind() == Cell::ENDS_AFTER { at + len } else { at };
            return best.unwrap_or((Outcome::NO_MATCH, stuck_at));
        }
        (row, at) = (cell.row(), at + len);
        if cell.0 & Cell::TO_MATCH == 0 {
            // A run that is cut short may split a character, but then it has gone too far.
            let end = pass_run_apart::<W, M>(
                mode,
                cell,
                &text[..text.len().min(refused + MOST_WASTE + 4)],
                at,
            );
            steps::count(end - at);
            at = end;
        } else if at < refused {
            match checked(backed_up(plan, row, text, start, at), at) {
                Outcome::REFUSED => {}
                Outcome::UNSURE => return unsure,
                outcome => best = Some((outcome, at)),
            }
        }
    }
    best.unwrap_or(unsure)
}

/// Out of line, since there is seldom a run to pass.
#[inline(never)]
fn pass_run_apart<W: Walker, M: Mode>(mode: M, cell: Cell, text: &[u8], at: usize) -> usize {
    pass_run::<W, M>(mode, cell, text, (at, at), None::<&AnyRest<'_>>).unwrap_or(at)
}

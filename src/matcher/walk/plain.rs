//! The walk of a build that is not optimised.
//!
//! There every call and every temporary costs, and the simple walk would take twice as long. So this is
//! the same walk, spelt out. It is not generic, and so is as well optimised as this crate is.

use lexgen_tables::{Cell, Outcome, PackedFirst};

use super::careful::careful;
use super::found::{Found, Walked};
use super::simple::ending;
use crate::matcher::grammar::SoundPlan;

/// The first token from `start` on that is not skipped.
pub fn walk_plainly(sound: SoundPlan, text: &[u8], mut start: usize, is_open: bool) -> Walked {
    let plan = sound.get();
    let (cells, rows, len) = (plan.cells.bytes, plan.rows(), text.len());
    // A table by class, or one with several start rows, is left to the careful walk.
    let is_simple = plan.columns.is_none() && !plan.looks_behind;
    while start < len {
        let (outcome, end) = 'found: {
            if let Some(outcome) = PackedFirst(plan.first[text[start] as usize]).token() {
                break 'found (outcome, start + 1);
            }
            let (mut cell, mut at) = (plan.starts[0].0, start);
            while is_simple && cell < rows && at < len {
                let (row, base) = (cell, (cell as usize) << 8);
                while cell == row && at < len {
                    cell = cells[base | text[at] as usize] as u32;
                    at += 1;
                }
            }
            if at > start {
                if let Some(found) = ending(plan, plan.step(Cell(cell)), text, start, at - 1) {
                    break 'found found;
                }
            }
            match plan.classes.utf8 {
                true => careful::<str>(sound, text, start, is_open),
                false => careful::<[u8]>(sound, text, start, is_open),
            }
        };
        if outcome.0 != Outcome::SKIP.0 {
            return Ok(Found { outcome, start, end });
        }
        start = end;
    }
    Err(start)
}

//! Ends a token that the walk has run past, as in `1..2` where `1.` would begin a float.

use super::Job;
use super::batch::Batch;
use super::table::Report;
use super::walk::Place;

/// Past a longer overrun only the exact path, with its ghosts, keeps time linear.
const MOST_OVERRUN: usize = 64;

/// Walks the token before `stuck_at` again, a character at a time, and adds the longest match to the
/// batch. Gives the place after it.
#[inline(never)]
pub fn back_up(job: &Job<'_>, stuck_at: usize, batch: &mut Batch) -> Option<Place> {
    let (table, start) = (job.table, batch.extent().resume as usize);
    let (fallbacks, mut row) = (table.columns.of_fallback(), job.fresh_row(start));
    // If nothing matches, the exact path will report the first character.
    let (mut end, mut longest) = (start + job.stand_in_at(start).1, None);
    let mut at = start;
    loop {
        let (byte, len) = job.stand_in_at(at);
        at += len;
        if at >= stuck_at {
            break;
        }
        row = table.columns.of_byte(byte).next(row);
        if row >= table.pause {
            // The walk passed over a character that the table has no move for.
            return None;
        } else if fallbacks.report(row) != Report::INSIDE {
            (end, longest) = (at, Some(row));
        } else if at - end > MOST_OVERRUN {
            return None;
        }
    }
    let report = longest.map_or(Report::UNSURE, |row| fallbacks.report(row));
    batch.writer().report(report, end as u32);
    let pauses = longest.is_some_and(|row| fallbacks.next(row) == table.pause);
    let row = if pauses { table.pause } else { job.fresh_row(end) };
    Some(Place { row, at: end })
}

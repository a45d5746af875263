//! Fills a batch: walks, backs up where it must, and then picks the keywords out.

use super::back_up::back_up;
use super::batch::{Batch, Extent};
use super::columns::Row;
use super::masks::BLOCK;
use super::table::ModeTable;
use super::walk::Place;
use super::{Vectors, walk_on};
use crate::tables::classes::Context;
use crate::tables::dfa::Dfa;

/// A batch's offsets are 32 bits wide. A longer token takes the exact path.
const MOST_BYTES: usize = 1 << 31;

pub struct Job<'a> {
    pub table: &'a ModeTable<'a>,
    pub dfa: &'a Dfa<'a>,
    /// From a token's start. It is not empty.
    pub input: &'a [u8],
    pub before: Context,
    /// Whether nothing follows `input`.
    pub is_all: bool,
    #[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(dead_code))]
    pub widest: Vectors,
    /// How far to read once a token is complete.
    pub budget: usize,
}

impl Job<'_> {
    /// Whether a walk that has come to `at` should stop.
    #[inline(always)]
    pub(super) fn has_enough(&self, at: usize, extent: Extent) -> bool {
        !extent.has_room() || at >= self.budget && (extent.resume > 0 || at > MOST_BYTES)
    }

    /// The row for a token that starts at `at`.
    #[inline(always)]
    pub(super) fn fresh_row(&self, at: usize) -> Row {
        let differs = at > 0 && self.dfa.looks_behind;
        let classes = &self.dfa.classes;
        self.table.fresh(if differs { classes.context_before(self.input, at) } else { self.before })
    }

    /// A byte with the column of the character at `at`, and that character's length.
    #[inline(always)]
    pub(super) fn stand_in_at(&self, at: usize) -> (u8, usize) {
        if self.input[at] < 0x80 || !self.dfa.classes.utf8 {
            return (self.input[at], 1);
        }
        let character = self.dfa.classes.wide_char_at(self.input, at);
        (self.table.stand_in(character.class), character.len)
    }
}

pub struct Stop {
    /// Whether the token after the batch needs the exact path.
    pub gave_up: bool,
    /// How many bytes were looked at.
    pub read: usize,
}

#[inline(always)]
pub fn fill(job: &Job<'_>, batch: &mut Batch) -> Stop {
    batch.clear();
    let (place, is_last) = walk_from(job, Place { row: job.fresh_row(0), at: 0 }, batch);
    // A short input is done by now, and should not pay for setting up the loop.
    let stop = if place.row == job.table.pause {
        Stop { gave_up: false, read: place.at + BLOCK }
    } else {
        go_on(job, (place, is_last), batch)
    };
    job.table.keywords.apply(job.input, batch);
    stop
}

/// Also tells whether it walked the last bytes, which make less than a block.
#[inline(always)]
fn walk_from(job: &Job<'_>, place: Place, batch: &mut Batch) -> (Place, bool) {
    let is_last = job.input.len() - place.at < BLOCK;
    (walk_on(is_last, job, place, batch), is_last)
}

#[inline(never)]
fn go_on(job: &Job<'_>, (mut place, mut is_last): (Place, bool), batch: &mut Batch) -> Stop {
    let (table, mut read_again) = (job.table, 0);
    let gave_up = loop {
        if place.row == table.pause {
            break false;
        } else if place.row == table.back_up {
            read_again += place.at - batch.extent().resume as usize;
            let Some(after) = back_up(job, place.at, batch) else { break true };
            place = after;
        } else if place.row > table.pause || is_last {
            break true;
        }
        if place.row == table.pause || job.has_enough(place.at, batch.extent()) {
            break batch.extent().resume == 0;
        }
        (place, is_last) = walk_from(job, place, batch);
    };
    Stop { gave_up, read: place.at + read_again + BLOCK }
}

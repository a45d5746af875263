//! Fills a batch: walks, backs up where it must, and then picks the keywords out.

use super::back_up::back_up;
use super::batch::{Batch, Extent};
use super::masks::BLOCK;
use super::columns::Row;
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
    /// Where the first token that is not in the batch starts.
    pub resume: usize,
    /// Whether that token needs the exact path.
    pub gave_up: bool,
    /// How many bytes were looked at.
    pub read: usize,
}

#[inline(always)]
pub fn fill(job: &Job<'_>, batch: &mut Batch) -> Stop {
    let table = job.table;
    let (mut place, mut read_again) = (Place { row: job.fresh_row(0), at: 0 }, 0);
    batch.clear();
    let gave_up = loop {
        let is_last = job.input.len() - place.at < BLOCK;
        place = if is_last {
            walk_on::<true>(job, place, batch)
        } else {
            walk_on::<false>(job, place, batch)
        };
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
    };
    table.keywords.apply(job.input, batch);
    Stop { resume: batch.extent().resume as usize, gave_up, read: place.at + read_again + BLOCK }
}

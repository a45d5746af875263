//! The walk over the tuned table, a block at a time.

use core::hint::cold_path;

use super::Job;
use super::batch::{Batch, Writer};
use super::columns::{Columns, Row};
use super::masks::{BLOCK, Block, ByteSets, Masks};
use super::translate::translate;

/// Where a walk stands.
#[derive(Clone, Copy)]
pub struct Place {
    pub row: Row,
    /// The next byte to look at, or the one that led to a row that halts.
    pub at: usize,
}

/// The steps of the walk that differ with the width of the vectors. A value shows that they work.
pub trait Kit: Copy {
    fn masks(self, sets: &ByteSets<'_>, block: &Block) -> Masks;

    /// A block that begins with `rest`. What follows does not matter.
    fn pad(self, rest: &[u8]) -> Block;
}

/// Walks on from `place`: over whole blocks, or if `LAST`, over the part of one that is left.
#[inline(always)]
pub fn walk<const LAST: bool>(
    kit: impl Kit,
    job: &Job<'_>,
    place: Place,
    batch: &mut Batch,
) -> Place {
    let (sets, rest) = (&job.table.sets, &job.input[place.at..]);
    let mut walker = Walker { kit, job, place, tokens: batch.writer() };
    if LAST {
        let block = kit.pad(rest);
        if walker.cross(&block, Marks::new(kit, sets, &block, !(u64::MAX << (rest.len() % BLOCK))))
        {
            walker.place.at = job.input.len();
            if job.is_all {
                let (end, Place { row, at }) = (job.table.columns.of_end(), walker.place);
                walker.tokens.report(end.report(row), at as u32);
                walker.place.row = end.next(row);
            }
        }
    } else {
        let mut blocks: &[Block] = rest.as_chunks().0;
        let mut marks = Marks::new(kit, sets, &blocks[0], u64::MAX);
        while let [block, later @ ..] = blocks {
            // A block's loop ends in a mispredicted branch. The next marks are ready by then.
            let next_marks = Marks::new(kit, sets, later.first().unwrap_or(block), u64::MAX);
            if !walker.cross(block, marks) {
                break;
            }
            (walker.place.at, blocks, marks) = (walker.place.at + BLOCK, later, next_marks);
            if job.has_enough(walker.place.at, walker.tokens.extent()) {
                break;
            }
        }
    }
    walker.place
}

/// A bit for each byte of a block that matters to the walk.
#[derive(Clone, Copy)]
struct Marks {
    /// The first byte of each character.
    characters: u64,
    /// The characters that need a move in an ordinary row, and those that do in a long one.
    events: u64,
    stops: u64,
}

impl Marks {
    #[inline(always)]
    fn new(kit: impl Kit, sets: &ByteSets<'_>, block: &Block, present: u64) -> Self {
        let masks = kit.masks(sets, block);
        Self::of_characters(sets, &masks, present & !(masks.continuations & sets.is_text))
    }

    #[inline(always)]
    fn of_characters(sets: &ByteSets<'_>, masks: &Masks, characters: u64) -> Self {
        Self {
            characters,
            events: characters & !masks.repeats,
            stops: characters & (masks.stops | masks.beyond_ascii & sets.stops_beyond_ascii),
        }
    }
}

struct Walker<'a, K> {
    kit: K,
    job: &'a Job<'a>,
    place: Place,
    tokens: Writer<'a>,
}

impl<K: Kit> Walker<'_, K> {
    /// Walks the block that begins at `place.at`. False if the walk halts in it.
    #[inline(always)]
    fn cross(&mut self, original: &Block, marks: Marks) -> bool {
        let (table, Marks { characters, mut events, mut stops }) = (self.job.table, marks);
        if self.place.row >= table.first_long {
            events = from_first(stops, events);
            if events == 0 {
                return true;
            }
        }
        let (mut block, base) = (original, self.place.at);
        let mut translated: Block;
        while events != 0
            && let Some((index, from)) =
                self.run(table.columns, table.first_stepwise, block, &mut events)
        {
            if self.place.row < table.first_long {
                events |= first(characters & !1 << index);
            } else if self.place.row < table.pause {
                events = from_first(stops & !1 << index, events);
            } else if self.place.row != Row::UNTRANSLATED {
                self.place.at += index;
                break;
            } else {
                cold_path();
                let rest = characters & u64::MAX << index;
                let leads = rest & self.kit.masks(&table.sets, original).beyond_ascii;
                translated = translate(self.job, base, original, leads);
                (block, self.place.row) = (&translated, from);
                let masks = self.kit.masks(&table.sets, block);
                let marks = Marks::of_characters(&table.sets, &masks, rest);
                (events, stops) = (marks.events | 1 << index, marks.stops);
            }
        }
        self.place.row < table.pause
    }

    /// The inner loop: moves on each of `events`, which is not 0, and clears it. Stops early at a
    /// row from `first_slow` on, and gives the index of the byte and the row that led there.
    #[inline(always)]
    fn run(
        &mut self,
        columns: Columns<'_>,
        first_slow: Row,
        block: &Block,
        events: &mut u64,
    ) -> Option<(usize, Row)> {
        loop {
            let (index, from) = (events.trailing_zeros() as usize, self.place.row);
            let column = columns.of_byte(block[index]);
            self.tokens.report(column.report(from), (self.place.at + index) as u32);
            self.place.row = column.next(from);
            *events &= *events - 1;
            if self.place.row >= first_slow {
                return Some((index, from));
            }
            if *events == 0 {
                return None;
            }
        }
    }
}

/// Passes over the bytes before the first of `stops`, and makes sure of a move on that one.
#[inline(always)]
fn from_first(stops: u64, events: u64) -> u64 {
    events & (stops ^ stops.wrapping_neg()) | first(stops)
}

#[inline(always)]
fn first(bits: u64) -> u64 {
    bits & bits.wrapping_neg()
}

//! The walk over the tuned table, a block at a time.

use core::hint::{cold_path, select_unpredictable};

use super::batch::{Batch, Found, SLOTS, Writer};
use super::columns::{Column, Columns};
use super::masks::{BLOCK, Block, ByteSets, Masks};
use super::table::{ModeTable, Report, Row};
use crate::tables::classes::{Classes, Context};

/// A batch's offsets are 32 bits wide. A longer token takes the exact path.
const MOST_BYTES: usize = 1 << 31;

pub struct Job<'a> {
    pub table: &'a ModeTable<'a>,
    pub classes: &'a Classes<'a>,
    /// From a token's start. It is not empty.
    pub input: &'a [u8],
    pub before: Context,
    /// Whether nothing follows `input`.
    pub is_all: bool,
    /// How far to read once a token is complete.
    pub budget: usize,
}

pub struct Stop {
    /// Where the first token that is not in the batch starts.
    pub resume: usize,
    /// Whether that token needs the exact path.
    pub gave_up: bool,
    /// How many bytes were looked at.
    pub read: usize,
}

struct Walker<'a> {
    row: Row,
    token_start: u32,
    tokens: Writer<'a>,
}

impl Walker<'_> {
    /// The inner loop: moves on each of `events`, which is not 0, and clears it. Stops early at a
    /// row from `first_slow` on, and gives the index of the byte and the row that led there.
    #[inline(always)]
    fn run(
        &mut self,
        columns: Columns<'_>,
        first_slow: Row,
        block: &Block,
        base: u32,
        events: &mut u64,
    ) -> Option<(usize, Row)> {
        loop {
            let (index, from) = (events.trailing_zeros() as usize, self.row);
            self.step(columns.of_byte(block[index]), base + index as u32);
            *events &= *events - 1;
            if self.row >= first_slow {
                return Some((index, from));
            }
            if *events == 0 {
                return None;
            }
        }
    }

    /// One move, with no branch.
    #[inline(always)]
    fn step(&mut self, column: &Column, at: u32) {
        let cell = &column[self.row.0 % 256];
        let report = Report(u16::from_le_bytes([cell[2], cell[3]]));
        self.row = Row(cell[0].into());
        self.tokens
            .push_if(report <= Report::UNSURE, Found { start: self.token_start, end: at, report });
        self.token_start = select_unpredictable(report == Report::INSIDE, self.token_start, at);
    }
}

#[inline(always)]
pub fn walk(
    job: &Job<'_>,
    batch: &mut Batch,
    masks_of: impl Fn(&ByteSets<'_>, &Block) -> Masks,
    pad: impl Fn(&[u8]) -> Block,
) -> Stop {
    let Job { table, classes, input, .. } = *job;
    let ModeTable { columns, first_stepwise, .. } = *table;
    let mut walker =
        Walker { row: table.fresh(job.before), token_start: 0, tokens: batch.writer() };
    let mut copy: Block;
    let mut base = 0;
    let gave_up = 'blocks: loop {
        let (mut block, mut characters) = match input[base..].first_chunk() {
            Some(block) => (block, u64::MAX),
            None => {
                copy = pad(&input[base..]);
                (&copy, (1 << (input.len() - base)) - 1)
            }
        };
        let masks = masks_of(&table.sets, block);
        if classes.utf8 {
            characters &= !masks.continuations;
        }
        let mut stops =
            characters & (masks.stops | masks.beyond_ascii & table.sets.stops_beyond_ascii);
        let mut events = characters & !masks.repeats;
        if walker.row >= table.first_long {
            events = from_first(stops, events);
        }
        while events != 0
            && let Some((index, from)) =
                walker.run(columns, first_stepwise, block, base as u32, &mut events)
        {
            if walker.row < table.first_long {
                events |= first(characters & !1 << index);
            } else if walker.row < table.pause {
                events = from_first(stops & !1 << index, events);
            } else if walker.row != Row::UNTRANSLATED {
                break 'blocks walker.row != table.pause;
            } else {
                cold_path();
                let rest = characters & u64::MAX << index;
                let mut translated = *block;
                translate(job, base, rest & masks.beyond_ascii, &mut translated);
                copy = translated;
                (block, walker.row) = (&copy, from);
                let masks = masks_of(&table.sets, block);
                stops = rest & (masks.stops | masks.beyond_ascii & table.sets.stops_beyond_ascii);
                events = rest & !masks.repeats | 1 << index;
            }
        }

        if input.len() - base <= BLOCK {
            if job.is_all {
                walker.step(columns.of_end(), input.len() as u32);
            }
            break walker.row != table.pause;
        }
        base += BLOCK;
        if walker.tokens.len() >= SLOTS - BLOCK - 1 {
            break false;
        }
        if base >= job.budget && (walker.token_start > 0 || base > MOST_BYTES) {
            break base > MOST_BYTES;
        }
    };
    table.keywords.apply(input, &mut walker.tokens);
    Stop { resume: walker.token_start as usize, gave_up, read: base + BLOCK }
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

/// Overwrites the characters that begin at the bits of `leads` with bytes of the same columns.
#[inline(never)]
fn translate(job: &Job<'_>, base: usize, mut leads: u64, block: &mut Block) {
    while leads != 0 {
        let index = leads.trailing_zeros() as usize;
        leads &= leads - 1;
        let character = job.classes.wide_char_at(job.input, base + index);
        let stand_in = job.table.stand_in(character.class);
        // Filling all its bytes lets a run of such characters pass as a run of ASCII does.
        for offset in [character.len - 2, character.len - 1, 1, 0] {
            block[(index + offset).min(BLOCK - 1)] = stand_in;
        }
    }
}

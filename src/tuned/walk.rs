//! The walk over the tuned table, a block at a time.

use core::hint::select_unpredictable;

use super::batch::{Batch, CAPACITY, Found, Writer};
use super::masks::{BLOCK, Block, ByteSets, Masks};
use super::table::{Column, ModeTable, Report, Row};
use crate::tables::classes::{Classes, Context};

pub struct Job<'a> {
    pub table: &'a ModeTable<'a>,
    pub classes: &'a Classes<'a>,
    /// From a token's start. It is not empty, and its offsets fit in a `u32`.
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

struct Walker {
    row: Row,
    token_start: u32,
}

impl Walker {
    /// One move, with no branch.
    #[inline(always)]
    fn step(&mut self, table: &ModeTable<'_>, column: Column, at: u32, tokens: &mut Writer<'_>) {
        let (row, report) = table.cell(self.row, column);
        tokens.push_if(report.is_token(), Found { start: self.token_start, end: at, report });
        self.token_start = select_unpredictable(report == Report::INSIDE, self.token_start, at);
        self.row = row;
    }
}

#[inline(always)]
pub fn walk(
    job: &Job<'_>,
    batch: &mut Batch,
    masks_of: impl Fn(&ByteSets<'_>, &Block) -> Masks,
) -> Stop {
    let stop = batch.refill(
        #[inline(always)]
        |tokens| walk_blocks(job, tokens, masks_of),
    );
    job.table.keywords.apply(job.input, batch.tokens_mut());
    stop
}

#[inline(always)]
fn walk_blocks(
    job: &Job<'_>,
    tokens: &mut Writer<'_>,
    masks_of: impl Fn(&ByteSets<'_>, &Block) -> Masks,
) -> Stop {
    let Job { table, classes, input, .. } = *job;
    let mut walker = Walker { row: table.fresh(job.before), token_start: 0 };
    let mut padded: Block;
    let mut base = 0;
    let gave_up = 'blocks: loop {
        let (block, present) = match input[base..].first_chunk() {
            Some(block) => (block, u64::MAX),
            None => {
                padded = [0; BLOCK];
                padded[..input.len() - base].copy_from_slice(&input[base..]);
                (&padded, (1 << (input.len() - base)) - 1)
            }
        };
        let masks = masks_of(&table.sets, block);
        let characters = if classes.utf8 { present & !masks.continuations } else { present };
        let stops = characters
            & if table.sets.stops_beyond_ascii {
                masks.stops | masks.beyond_ascii
            } else {
                masks.stops
            };
        // Passes over the bytes before the first of `stops`, and makes sure of a move on that one.
        let from_first = |stops: u64, events: u64| {
            events & (stops ^ stops.wrapping_neg()) | stops & stops.wrapping_neg()
        };

        let mut events = characters & !masks.repeats;
        if walker.row >= table.first_long {
            events = from_first(stops, events);
        }
        while events != 0 {
            let index = events.trailing_zeros() as usize;
            events &= events - 1;
            let column = match block[index] {
                0x80.. if classes.utf8 => {
                    table.column_of_class(classes.wide_char_at(input, base + index).class)
                }
                byte => table.column_of_byte(byte),
            };
            walker.step(table, column, (base + index) as u32, tokens);
            if walker.row >= table.first_stepwise {
                if walker.row < table.first_long {
                    events |= characters & 2 << index;
                } else if walker.row < table.pause {
                    events = from_first(stops & !1 << index, events);
                } else {
                    break 'blocks walker.row != table.pause;
                }
            }
        }

        if input.len() - base <= BLOCK {
            if job.is_all {
                walker.step(table, table.end_of_input, input.len() as u32, tokens);
            }
            break walker.row != table.pause;
        }
        base += BLOCK;
        if tokens.len() >= CAPACITY - BLOCK || base >= job.budget && walker.token_start > 0 {
            break false;
        }
    };
    Stop { resume: walker.token_start as usize, gave_up, read: base + BLOCK }
}

//! Passes a state's loop on itself, 16 bytes at a time.

use lexgen_tables::{Run, Stops};

use crate::support::unrolled::unrolled;
use crate::support::vector::{Block, LANES, Vector, chunk};

/// The first offset from `at` on whose byte is not in the run, or else the end of `text`. The run comes
/// as a function, so that it is still a constant in the part that is not inlined.
#[inline(always)]
pub fn pass_run(run: impl Fn() -> &'static Run, text: &[u8], mut at: usize) -> usize {
    if let (Some(bytes), true) = (chunk(text, at), Block::IS_NATIVE) {
        let ends = ends(run(), bytes);
        if ends != 0 {
            return at + Block::first_set(ends);
        }
        at += LANES;
    }
    pass_rest(run, text, at)
}

/// For a run that is longer than a block, or lies near the end of the text.
#[inline(never)]
fn pass_rest(run: impl Fn() -> &'static Run, text: &[u8], mut at: usize) -> usize {
    let Some(last) = text.last_chunk().filter(|_| Block::IS_NATIVE) else {
        while at < text.len() && run().contains(text[at]) {
            at += 1;
        }
        return at;
    };
    while let Some(bytes) = chunk(text, at) {
        let ends = ends(run(), bytes);
        if ends != 0 {
            return at + Block::first_set(ends);
        }
        at += LANES;
    }
    // The last block overlaps bytes that are behind us.
    at + Block::first_set(Block::shifted(ends(run(), last), at + LANES - text.len()))
}

/// The mask of the `bytes` that are not in `run`.
#[inline(always)]
pub fn ends(run: &Run, bytes: &[u8; LANES]) -> u64 {
    let (block, mut inside) = (Block::of(bytes), Block::splat(0));
    unrolled!(for INDEX in run.len, Run::MAX_RANGES => {
        #[allow(clippy::out_of_bounds_indexing, reason = "indices from the limit on are dead code")]
        let range = run.ranges[INDEX];
        let folded = block.or(Block::splat(range.or));
        let is_one = range.low == range.high;
        inside = inside.or(if is_one { folded.equals(range.low) } else { folded.within(range.low, range.high) });
    });
    if run.is_inverted { inside.mask() } else { inside.mask() ^ Block::FULL_MASK }
}

/// The offset of the first of `stops` from `at` on, or else that from which less than a block is left,
/// which may be inside a character. A target without vectors passes nothing.
#[inline(always)]
pub fn pass_until(stops: Stops, text: &[u8], mut at: usize) -> usize {
    while let (Some(bytes), true) = (chunk::<LANES>(text, at), Block::IS_NATIVE) {
        let block = Block::of(bytes);
        let singles = block.equals(stops.bytes[0]).or(block.equals(stops.bytes[1]));
        let ends = singles.or(block.within(stops.low, stops.high)).mask();
        if ends != 0 {
            return at + Block::first_set(ends);
        }
        at += LANES;
    }
    at
}

//! Where runs end in one block, as a mask of its lanes.

use core::hint::black_box;

use lexgen_tables::{ByteRange, NumericEscape, Run};

use crate::support::vector::{Block, LANES, Vector, has_bytes};

/// `ends`, less each first byte of the closer that its second does not follow.
#[inline(always)]
pub fn but_closer(ends: u64, run: &Run, text: &[u8], at: usize) -> u64 {
    let Some([first, second]) = run.closer else { return ends };
    let is_first = Block::load(text, at).equals(first).mask();
    ends & (!is_first | Block::load(text, at + 1).equals(second).mask())
}

/// The mask of the bytes of the block at `at` that are not in `run`.
#[inline(always)]
pub fn ends(run: &Run, text: &[u8], at: usize) -> u64 {
    let (block, mut inside) = (Block::load(text, at), Block::splat(0));
    // Spelt out, since a build for size unrolls no loop.
    macro_rules! add_ranges {
        ($($index:literal)*) => { $(
            if $index < run.len {
                let range = run.ranges[$index];
                let bytes = block.or(Block::splat(range.or));
                let is_one = range.low == range.high;
                inside = inside.or(if is_one { bytes.equals(range.low) } else { bytes.within(range.low, range.high) });
            }
        )* };
    }
    add_ranges!(0 1 2 3 4 5);
    outside(run, inside)
}

/// The same for a run that is not a constant. It loops over the ranges, which is a tenth of the code.
#[inline(never)]
pub fn ends_of_any(run: &Run, text: &[u8], at: usize) -> u64 {
    // Else the optimiser would unroll the loop.
    ends_by(black_box(run.ranges.get(..usize::from(run.len)).unwrap_or_default()), run, text, at)
}

/// The same, given all the `ranges` of `run`.
#[inline(always)]
pub fn ends_by(ranges: &[ByteRange], run: &Run, text: &[u8], at: usize) -> u64 {
    let block = Block::load(text, at);
    let add = |inside: Block, range: &ByteRange| {
        inside.or(block.or(Block::splat(range.or)).within(range.low, range.high))
    };
    outside(run, ranges.iter().fold(Block::splat(0), add))
}

/// The same, given the bytes that lie in its ranges.
#[inline(always)]
fn outside(run: &Run, inside: Block) -> u64 {
    if run.is_inverted { inside.mask() } else { inside.mask() ^ Block::FULL_MASK }
}

/// `ends`, less the bytes that begin valid `escapes` and those that they escape. Also gives how many
/// bytes are passed if no end is left, since the last may lie in the next block.
#[inline(always)]
pub fn but_escapes(ends: u64, escapes: u64) -> (u64, usize) {
    // Of several in a row, every other one is itself escaped.
    let escapes = Block::every_other(escapes);
    let overhang = (escapes >> ((LANES - 1) * Block::LANE_BITS) & 1) as usize;
    (ends & !(escapes | escapes << Block::LANE_BITS), LANES + overhang)
}

/// The mask of the bytes of the block at `at` that are the letter of `escape`, before its digits.
#[inline(always)]
pub fn numeric(escape: &Option<NumericEscape>, text: &[u8], at: usize) -> u64 {
    let Some(NumericEscape { letter, digits, count }) = escape else { return 0 };
    let count = *count as usize;
    if !has_bytes(text, at, LANES + count) {
        return 0;
    }
    // The blocks of the first and of the last digits cover those between.
    let (first, last) = (ends(digits, text, at + 1), ends(digits, text, at + count));
    let mut lacking = 0;
    macro_rules! add_places {
        ($($place:literal)*) => { $(
            if $place < count {
                lacking |= first >> ($place * Block::LANE_BITS) | last << ($place * Block::LANE_BITS);
            }
        )* };
    }
    add_places!(0 1 2 3 4 5 6 7);
    Block::load(text, at).equals(*letter).mask() & !lacking
}

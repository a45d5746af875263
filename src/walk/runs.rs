//! The ways to find where a run ends.

use lexgen_tables::Run;

use super::vector::{Block, LANES, Vector};

/// What a walker finds is trusted, so there can be no others.
mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Plain {}
    impl Sealed for super::Bytewise {}
    impl Sealed for super::Vectorized {}
}

/// A way to walk. They all give the same tokens.
pub trait Walker: sealed::Sealed {
    /// Whether it takes no short cut and passes no run.
    const IS_PLAIN: bool = false;

    /// The first offset from `at` on whose byte is not in the run, or else the end of `text`. The
    /// run comes as a function, so that it is still a constant in code that is not inlined.
    #[inline(always)]
    fn pass(run: impl Fn() -> &'static Run, text: &[u8], at: usize) -> usize {
        pass_bytes(run(), text, at)
    }
}

/// Without the optimiser, this is the quickest.
pub struct Plain;

impl Walker for Plain {
    const IS_PLAIN: bool = true;
}

/// Passes a run one byte at a time.
pub struct Bytewise;

impl Walker for Bytewise {}

/// Passes a run 16 bytes at a time, if the target has vectors. Most runs are shorter than that,
/// and wider vectors, chosen at run time, could not be inlined.
pub struct Vectorized;

impl Walker for Vectorized {
    #[inline(always)]
    fn pass(run: impl Fn() -> &'static Run, text: &[u8], at: usize) -> usize {
        if !Block::IS_NATIVE {
            return pass_bytes(run(), text, at);
        }
        match pass_blocks(run(), text, at) {
            Ok(end) => end,
            Err(at) => pass_last_block(run, text, at),
        }
    }
}

/// Passes a run that is not known until now.
#[inline(never)]
pub fn pass_any(run: &Run, text: &[u8], at: usize) -> usize {
    let plain = Run { closer: None, ..*run };
    let passed = if Block::IS_NATIVE { pass_blocks(&plain, text, at) } else { Err(at) };
    passed.unwrap_or_else(|at| pass_bytes(run, text, at))
}

#[inline(always)]
fn pass_bytes(run: &Run, text: &[u8], mut at: usize) -> usize {
    while at < text.len() && run.contains(text[at]) {
        at += 1;
    }
    at
}

/// `Err` with the offset from which less than a block is left, if the run gets that far.
#[inline(always)]
fn pass_blocks(run: &Run, text: &[u8], mut at: usize) -> Result<usize, usize> {
    // A closer's second byte may lie in the next block.
    let needed = if run.closer.is_some() { LANES + 1 } else { LANES };
    while at <= text.len() && text.len() - at >= needed {
        let mut ends = ends(run, text, at);
        if let Some([first, second]) = run.closer {
            let is_first = Block::load(text, at).equals(first).mask();
            ends &= !is_first | Block::load(text, at + 1).equals(second).mask();
        }
        if ends != 0 {
            return Ok(at + Block::first_set(ends));
        }
        at += LANES;
    }
    Err(at)
}

#[cold]
#[inline(never)]
fn pass_last_block(run: impl Fn() -> &'static Run, text: &[u8], at: usize) -> usize {
    if text.len() < LANES || run().closer.is_some() {
        return pass_bytes(run(), text, at);
    }
    // The block overlaps bytes that are behind us.
    let last = text.len() - LANES;
    at + Block::first_set(Block::shifted(ends(run(), text, last), at - last))
}

/// The mask of the bytes of the block at `at` that are not in `run`.
#[inline(always)]
fn ends(run: &Run, text: &[u8], at: usize) -> u64 {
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
    if run.is_inverted { inside.mask() } else { inside.mask() ^ Block::FULL_MASK }
}

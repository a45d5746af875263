//! The ways to find where a run ends.

use lexgen_tables::Run;

use super::vector::{Block, Vector};

/// A way to walk. They all give the same tokens.
pub trait Walker {
    /// Whether it is the plain walk, which passes no run.
    const IS_PLAIN: bool = false;

    /// The first offset from `at` on whose byte is not in `run`, or else the end of `text`.
    #[inline(always)]
    fn pass(run: &Run<'_>, text: &[u8], mut at: usize) -> usize {
        while at < text.len() && run.contains(text[at]) {
            at += 1;
        }
        at
    }
}

/// Passes a run one byte at a time.
pub struct Bytewise;

impl Walker for Bytewise {}

/// Passes a run 16 bytes at a time, if the target has vectors. Most runs are shorter than that,
/// and wider vectors, chosen at run time, could not be inlined.
pub struct Vectorized;

impl Walker for Vectorized {
    #[inline(always)]
    fn pass(run: &Run<'_>, text: &[u8], mut at: usize) -> usize {
        if !Block::IS_NATIVE {
            return Bytewise::pass(run, text, at);
        }
        let Some(last) = text.len().checked_sub(16) else {
            unlikely();
            return Bytewise::pass(run, text, at);
        };
        while at <= last {
            let ends = ends(run, text, at);
            if ends != 0 {
                return at + Block::first_set(ends);
            }
            at += 16;
        }
        unlikely();
        // The last block overlaps bytes that are behind us.
        at + Block::first_set(Block::shifted(ends(run, text, last), at - last))
    }
}

/// Has the optimiser lay the code around it out of the way.
#[cold]
#[inline]
pub fn unlikely() {}

/// The mask of the 16 bytes from `at` that are not in `run`.
#[inline(always)]
fn ends(run: &Run<'_>, text: &[u8], at: usize) -> u64 {
    let bytes = Block::load(text[at..].first_chunk().expect("16 bytes are left"));
    let mut inside = Block::splat(0);
    for range in run.ranges {
        let bytes = bytes.or(Block::splat(range.or));
        inside = inside.or(if range.low == range.high {
            bytes.equals(range.low)
        } else {
            bytes.within(range.low, range.high)
        });
    }
    if run.is_inverted { inside.mask() } else { inside.mask() ^ Block::FULL_MASK }
}

//! The ways to find where a run ends.

use lexgen_tables::{Escape, Run};

use super::masks::{but_closer, but_escapes, ends, numeric};
use crate::support::vector::{Block, LANES, Vector, has_bytes};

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
    /// It may also pass escapes.
    #[inline(always)]
    fn pass(run: impl Fn() -> &'static Run, _: &Option<Escape>, text: &[u8], at: usize) -> usize {
        pass_bytes(run(), text, at)
    }

    /// The same with less code, for a place that is inlined into every caller.
    #[inline(always)]
    fn pass_briefly(run: impl Fn() -> &'static Run, text: &[u8], at: usize) -> usize {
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
    fn pass(
        run: impl Fn() -> &'static Run,
        escape: &Option<Escape>,
        text: &[u8],
        at: usize,
    ) -> usize {
        if !Block::IS_NATIVE {
            return pass_bytes(run(), text, at);
        }
        match pass_blocks(run(), escape, text, at) {
            Ok(end) => end,
            Err(at) => pass_rest(run, text, at),
        }
    }

    #[inline(always)]
    fn pass_briefly(run: impl Fn() -> &'static Run, text: &[u8], mut at: usize) -> usize {
        if !Block::IS_NATIVE {
            return pass_bytes(run(), text, at);
        }
        if has_block(run(), text, at) {
            let ends = but_closer(ends(run(), text, at), run(), text, at);
            if ends != 0 {
                return at + Block::first_set(ends);
            }
            at += LANES;
        }
        pass_rest(run, text, at)
    }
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
fn pass_blocks(
    run: &Run,
    escape: &Option<Escape>,
    text: &[u8],
    mut at: usize,
) -> Result<usize, usize> {
    while has_block(run, text, at) {
        let mut ends = but_closer(ends(run, text, at), run, text, at);
        let mut passed = LANES;
        if let (Some(escape), true) = (escape, ends != 0 && has_bytes(text, at, LANES + 1)) {
            let may_escape = Block::load(text, at).equals(escape.byte).mask();
            let mut escapes = may_escape & !self::ends(&escape.escaped, text, at + 1);
            if escape.numeric[0].is_some() && escapes != may_escape {
                let ([one, two, three], at) = (&escape.numeric, at + 1);
                escapes |= may_escape
                    & (numeric(one, text, at) | numeric(two, text, at) | numeric(three, text, at));
            }
            (ends, passed) = but_escapes(ends, escapes);
        }
        if ends != 0 {
            return Ok(at + Block::first_set(ends));
        }
        at += passed;
    }
    Err(at)
}

/// For a lead that is longer than a block, and for any run near the end of the text. Short inputs come here often.
#[inline(never)]
fn pass_rest(run: impl Fn() -> &'static Run, text: &[u8], at: usize) -> usize {
    match pass_blocks(run(), &None, text, at) {
        Ok(end) => end,
        Err(at) => pass_tail(run(), text, at),
    }
}

/// Where less than a block is left.
#[inline(always)]
fn pass_tail(run: &Run, text: &[u8], at: usize) -> usize {
    if text.len() < LANES || run.closer.is_some() {
        return pass_bytes(run, text, at);
    }
    // The block overlaps bytes that are behind us.
    let last = text.len() - LANES;
    at + Block::first_set(Block::shifted(ends(run, text, last), at - last))
}

/// A closer's second byte may lie in the next block.
#[inline(always)]
fn has_block(run: &Run, text: &[u8], at: usize) -> bool {
    has_bytes(text, at, if run.closer.is_some() { LANES + 1 } else { LANES })
}

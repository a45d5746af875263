//! The ways to find where a run ends.

use core::hint::black_box;

use lexgen_tables::{ByteRange, Escape, NumericEscape, Run, item};

use crate::vector::{Block, LANES, Vector, has_bytes};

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

    /// The same if it lies in the next block.
    #[inline(always)]
    fn end_in_block(run: &Run, text: &[u8], at: usize) -> Option<usize> {
        (at..text.len().min(at + LANES)).find(|&at| !run.contains(text[at]))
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

    #[inline(always)]
    fn end_in_block(run: &Run, text: &[u8], at: usize) -> Option<usize> {
        if !Block::IS_NATIVE {
            return Bytewise::end_in_block(run, text, at);
        }
        let ends = if has_bytes(text, at, LANES) { ends(run, text, at) } else { 0 };
        if ends != 0 { Some(at + Block::first_set(ends)) } else { None }
    }
}

/// Passes a run that is not known until now, but not past `most`, which is within `text`. It loops
/// over the ranges, which is a tenth of the code.
#[inline(never)]
pub fn pass_any(run: &Run, text: &[u8], mut at: usize, most: usize) -> usize {
    while Block::IS_NATIVE && at < most && has_bytes(text, at, LANES + 1) {
        // Else the optimiser would make a copy of this loop for each kind of run.
        let (run, block) = (black_box(run), Block::load(text, at));
        let add = |inside: Block, range: &ByteRange| {
            inside.or(block.or(Block::splat(range.or)).within(range.low, range.high))
        };
        let ranges = run.ranges.iter().take(run.len.into());
        let ends = but_closer(outside(run, ranges.fold(Block::splat(0), add)), run, text, at);
        if ends != 0 && at + Block::first_set(ends) < most {
            return at + Block::first_set(ends);
        }
        at += LANES;
        if at >= most {
            // Scans that meet there must be in the very same state, so a closer's first byte is left.
            let is_left = run.closer.is_some_and(|[first, _]| item(text, most - 1) == first);
            return most - usize::from(is_left);
        }
    }
    let ranges = black_box(run.ranges.get(..usize::from(run.len)).unwrap_or_default());
    while at < most && ranges.iter().any(|it| it.contains(item(text, at))) != run.is_inverted {
        at += 1;
    }
    at
}

/// The same for one of `runs`, which have no closer. If those are a constant, the first few get a
/// test of their own for one block.
#[inline(always)]
pub fn pass_numbered(runs: &[Run], number: usize, text: &[u8], at: usize, most: usize) -> usize {
    macro_rules! try_runs {
        ($($number:literal)*) => { $(
            if Block::IS_NATIVE && $number < runs.len() && number == $number && has_bytes(text, at, LANES) {
                let ends = ends(&runs[$number], text, at);
                if ends != 0 {
                    return most.min(at + Block::first_set(ends));
                }
            }
        )* };
    }
    try_runs!(1 2 3);
    pass_any(&runs[number], text, at, most)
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
                let [one, other] = &escape.numeric;
                escapes |= may_escape & (numeric(one, text, at + 1) | numeric(other, text, at + 1));
            }
            // Of several in a row, every other one is itself escaped.
            let escapes = Block::every_other(escapes);
            ends &= !(escapes | escapes << Block::LANE_BITS);
            passed += (escapes >> ((LANES - 1) * Block::LANE_BITS) & 1) as usize;
        }
        if ends != 0 {
            return Ok(at + Block::first_set(ends));
        }
        at += passed;
    }
    Err(at)
}

/// The mask of the bytes of the block at `at` that are the letter of `escape`, before its digits.
#[inline(always)]
fn numeric(escape: &Option<NumericEscape>, text: &[u8], at: usize) -> u64 {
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

/// `ends`, less each first byte of the closer that its second does not follow.
#[inline(always)]
fn but_closer(ends: u64, run: &Run, text: &[u8], at: usize) -> u64 {
    let Some([first, second]) = run.closer else { return ends };
    let is_first = Block::load(text, at).equals(first).mask();
    ends & (!is_first | Block::load(text, at + 1).equals(second).mask())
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
    outside(run, inside)
}

/// The same, given the bytes that lie in its ranges.
#[inline(always)]
fn outside(run: &Run, inside: Block) -> u64 {
    if run.is_inverted { inside.mask() } else { inside.mask() ^ Block::FULL_MASK }
}

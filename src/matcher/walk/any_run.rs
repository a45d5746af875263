//! Passes runs that are not known until the lexer runs: those of the scan and of taggers.

use core::hint::black_box;

use lexgen_tables::{Run, ScanRun, Tagger, item};

use super::masks::{but_closer, but_escapes, ends, ends_by, ends_of_any};
use crate::support::vector::{Block, LANES, Vector, has_bytes};
use crate::text::window::whole_characters;

/// Passes `run` from `at` on, but not past `most`, which is within `text`.
#[inline(never)]
pub fn pass_any(
    ScanRun { run, escape }: &ScanRun,
    text: &[u8],
    mut at: usize,
    most: usize,
) -> usize {
    // Most runs have three ranges at most, whose vectors are then made only once.
    let few =
        [0, 1, 2].map(|index| run.ranges[if index < run.len { usize::from(index) } else { 0 }]);
    while Block::IS_NATIVE && at < most && has_bytes(text, at, LANES + 1) {
        // Else the optimiser would make a copy of this loop for each kind of run.
        let run = black_box(run);
        let outside = match run.len {
            1..=3 => ends_by(&few, run, text, at),
            _ => ends_of_any(run, text, at),
        };
        let (mut ends, mut passed) = (but_closer(outside, run, text, at), LANES);
        if let (Some((byte, escaped)), true) = (escape, ends != 0 && at + LANES + 1 < most) {
            let may_escape = Block::load(text, at).equals(*byte).mask();
            if may_escape != 0 {
                (ends, passed) =
                    but_escapes(ends, may_escape & !ends_of_any(escaped, text, at + 1));
            }
        }
        if ends != 0 && at + Block::first_set(ends) < most {
            return at + Block::first_set(ends);
        }
        at += passed;
        if at >= most {
            // Scans that meet there must be in the very same state, so a closer's first byte is left.
            let is_left = run.closer.is_some_and(|[first, _]| item(text, most - 1) == first);
            return most - usize::from(is_left);
        }
    }
    let Run { ranges, len, is_inverted, .. } = run;
    let ranges = black_box(ranges.get(..usize::from(*len)).unwrap_or_default());
    while at < most && ranges.iter().any(|it| it.contains(item(text, at))) != *is_inverted {
        at += 1;
    }
    at
}

/// The same for one of a tagger's `runs`, in a match that ends at `most`. If those are a constant,
/// the first few get tests of their own for one block.
#[inline(always)]
pub fn pass_numbered(
    Tagger { runs, classes, .. }: &Tagger<'_>,
    number: usize,
    text: &[u8],
    mut at: usize,
    most: usize,
) -> usize {
    macro_rules! try_runs {
        ($($number:literal)*) => { $(
            if Block::IS_NATIVE && $number < runs.len() && number == $number {
                if let (Some(returning), true) = (&runs[$number].returning, most >= LANES) {
                    let inside = ends(returning, text, most - LANES) ^ Block::FULL_MASK;
                    if inside != 0 && most - LANES + Block::last_set(inside) >= at {
                        let last = most - LANES + Block::last_set(inside);
                        at = whole_characters(text, last + 1, classes.utf8);
                    }
                }
                if has_bytes(text, at, LANES) {
                    let ends = ends(&runs[$number].run, text, at);
                    if ends != 0 {
                        return most.min(at + Block::first_set(ends));
                    }
                }
            }
        )* };
    }
    try_runs!(1 2 3 4);
    pass_any(&ScanRun { run: runs[number].run, escape: None }, text, at, most)
}

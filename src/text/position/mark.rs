//! Counts lines and columns from one offset to another.

use lexgen_tables::is_continuation;

use super::Position;
use crate::support::steps;
use crate::support::vector::{Block, LANES, Vector};

/// How many bytes are looked at in one go: few enough to count in a byte. The compiler turns a piece
/// of known length into vector code with no loop.
const PIECE: usize = 224;

/// An offset whose position is known.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub offset: usize,
    pub position: Position,
}

impl Mark {
    #[inline(always)]
    pub const fn start(offset: usize) -> Self {
        Self { offset, position: Position { line: 1, column: 1 } }
    }

    /// The mark at `target`, or this one if it is further on. `bytes` begins at offset `origin`.
    pub fn advanced(self, target: usize, bytes: &[u8], origin: usize, is_text: bool) -> Self {
        if target <= self.offset {
            return self;
        }
        let (passed, after) = bytes[self.offset - origin..].split_at(target - self.offset);
        let following = after.first().copied().unwrap_or(0);
        let Position { line, column } = self.position;
        let position = match last_line_start(passed, following) {
            None => Position { line, column: column + width(passed, is_text) },
            Some(start) => Position {
                line: line + count_line_ends(&passed[..start - 1], passed[start - 1]) + 1,
                column: 1 + width(&passed[start..], is_text),
            },
        };
        Self { offset: target, position }
    }

    /// The mark at `target`, which is behind this one. `text` begins a line, at offset `origin`.
    pub fn rewound(self, target: usize, text: &[u8], origin: usize, is_text: bool) -> Self {
        let (before, rest) = text.split_at(target - origin);
        let (passed, after) = rest.split_at(self.offset - target);
        let Position { line, column } = self.position;
        let position = match count_line_ends(passed, after.first().copied().unwrap_or(0)) {
            0 => Position { line, column: column - width(passed, is_text) },
            ends => {
                let start = last_line_start(before, passed[0]).unwrap_or(0);
                Position { line: line - ends, column: 1 + width(&before[start..], is_text) }
            }
        };
        Self { offset: target, position }
    }
}

#[inline(always)]
fn ends_line(byte: u8, next: u8) -> bool {
    (byte == b'\n') | (byte == b'\r') & (next != b'\n')
}

/// The offset after the last line end in `bytes`, which the byte `following` comes after.
fn last_line_start(bytes: &[u8], following: u8) -> Option<usize> {
    let mut end = bytes.len();
    if bytes.last() == Some(&b'\r') && following == b'\n' {
        end -= 1;
    }
    // Any other CR that comes last ends a line.
    while let Some(block) = bytes[..end].last_chunk().filter(|_| Block::IS_NATIVE) {
        let block = Block::of(block);
        let ends = block.equals(b'\n').or(block.equals(b'\r')).mask();
        end -= LANES;
        if ends != 0 {
            return Some(end + Block::last_set(ends) + 1);
        }
    }
    bytes[..end].iter().rposition(|&byte| byte == b'\n' || byte == b'\r').map(|at| at + 1)
}

fn count_line_ends(bytes: &[u8], following: u8) -> usize {
    steps::count(bytes.len());
    let (mut ends, mut rest) = (0, bytes);
    while let Some(piece) = rest.first_chunk::<{ PIECE + 1 }>() {
        let (mut feeds, mut returns) = (0_u8, 0_u8);
        for &byte in &piece[..PIECE] {
            feeds = feeds.wrapping_add(u8::from(byte == b'\n'));
            returns |= 0_u8.wrapping_sub(u8::from(byte == b'\r'));
        }
        ends += if returns == 0 { feeds.into() } else { count_pairs(piece, ends_line) };
        rest = &rest[PIECE..];
    }
    let last = rest.last().is_some_and(|&last| ends_line(last, following));
    ends + count_pairs(rest, ends_line) + usize::from(last)
}

/// In columns.
fn width(bytes: &[u8], is_text: bool) -> usize {
    steps::count(bytes.len());
    if !is_text {
        return bytes.len();
    }
    let continuations = |piece: &[u8]| -> usize {
        count_pairs(piece, |_, next| is_continuation(next)) + usize::from(is_continuation(piece[0]))
    };
    bytes.len() - bytes.chunks(PIECE).map(continuations).sum::<usize>()
}

/// How many pairs of neighbours pass `test`, in at most a piece and a byte.
#[inline(always)]
fn count_pairs(bytes: &[u8], test: impl Fn(u8, u8) -> bool) -> usize {
    const WEIGHTS: [u8; 2 * LANES] = {
        let (mut weights, mut at) = ([1; 2 * LANES], 0);
        while at < LANES {
            (weights[at], at) = (0, at + 1);
        }
        weights
    };
    let Some(last) = bytes.last_chunk::<{ LANES + 1 }>() else {
        return bytes.windows(2).filter(|pair| test(pair[0], pair[1])).count();
    };
    let (mut sums, mut rest) = ([0_u8; LANES], bytes);
    let mut add = |block: &[u8; LANES + 1], weights: &[u8]| {
        for lane in 0..LANES {
            sums[lane] = sums[lane]
                .wrapping_add(u8::from(test(block[lane], block[lane + 1])) & weights[lane]);
        }
    };
    while let Some(block) = rest.first_chunk() {
        add(block, &WEIGHTS[LANES..]);
        rest = &rest[LANES..];
    }
    // The last block overlaps pairs that have been counted.
    add(last, &WEIGHTS[rest.len() - 1..][..LANES]);
    sums.iter().fold(0_u8, |all, &sum| all.wrapping_add(sum)).into()
}

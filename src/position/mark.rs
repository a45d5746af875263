//! Counts lines and columns from one offset to another.

use lexgen_tables::is_continuation;

use super::Position;
use crate::steps;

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
    // Whole pieces without a line end spare a long line the bytewise search.
    while let Some(piece) = bytes[..end].last_chunk::<PIECE>() {
        if piece
            .iter()
            .fold(0, |any, &byte| any | u8::from(byte == b'\n') | u8::from(byte == b'\r'))
            != 0
        {
            break;
        }
        end -= PIECE;
    }
    let next = |at: usize| bytes.get(at + 1).copied().unwrap_or(following);
    (0..end).rfind(|&at| ends_line(bytes[at], next(at))).map(|at| at + 1)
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
        ends +=
            if returns == 0 { feeds.into() } else { count_pairwise(&piece[..PIECE], piece[PIECE]) };
        rest = &rest[PIECE..];
    }
    ends + count_pairwise(rest, following)
}

/// For at most a piece.
fn count_pairwise(bytes: &[u8], following: u8) -> usize {
    let Some((&last, others)) = bytes.split_last() else { return 0 };
    let pairs = others.iter().zip(&bytes[1..]);
    let ends =
        pairs.fold(0_u8, |sum, (&byte, &next)| sum.wrapping_add(ends_line(byte, next).into()));
    usize::from(ends) + usize::from(ends_line(last, following))
}

/// In columns.
fn width(bytes: &[u8], is_text: bool) -> usize {
    steps::count(bytes.len());
    if !is_text {
        return bytes.len();
    }
    let continuations = |piece: &[u8]| -> usize {
        piece.iter().fold(0_u8, |sum, &byte| sum.wrapping_add(is_continuation(byte).into())).into()
    };
    let pieces = bytes.chunks_exact(PIECE);
    bytes.len() - continuations(pieces.remainder()) - pieces.map(continuations).sum::<usize>()
}

//! Lines and columns.

use core::fmt;

use crate::tables::classes::is_continuation;
use crate::tuned::with_wide_vectors;

/// How many bytes are looked at in one go: whole vectors, and few enough to count in a byte.
const PIECE: usize = 224;

/// A line and a column, both counted from 1. LF, CRLF and a lone CR each end a line.
///
/// It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column, in characters. On byte input, in bytes.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// A lexer's `position()`, for code that has only a shared reference to it.
///
/// The lexer's own method takes `&mut self`, since Rust would otherwise resolve a call on a
/// `&mut` lexer to [`Iterator::position`]. `lexer!` imports this trait where it is used; import it
/// in other modules that need it.
pub trait HasPosition {
    /// The line and column where the current match starts.
    fn position(&self) -> Position;
}

/// An offset whose position is known.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub offset: usize,
    pub position: Position,
}

impl Mark {
    #[inline(always)]
    pub fn start(offset: usize) -> Self {
        Self { offset, position: Position { line: 1, column: 1 } }
    }

    /// The mark at `target`, or this one if it is further on. `bytes` begins at offset `origin`.
    pub fn advanced(self, target: usize, bytes: &[u8], origin: usize, is_text: bool) -> Self {
        if target <= self.offset {
            return self;
        }
        if target - self.offset < PIECE {
            return self.counted_on(target, bytes, origin, is_text);
        }
        with_wide_vectors(
            #[inline(always)]
            || self.counted_on(target, bytes, origin, is_text),
        )
    }

    #[inline(always)]
    fn counted_on(self, target: usize, bytes: &[u8], origin: usize, is_text: bool) -> Self {
        let (mut passed, after) = bytes[self.offset - origin..].split_at(target - self.offset);
        let Position { mut line, mut column } = self.position;
        let (lines, unbroken) = passed.split_at(passed.len() - unbroken_tail(passed));
        let following = unbroken.first().or(after.first()).copied().unwrap_or(0);
        let ends = count_line_ends(lines, following);
        if ends > 0 {
            let next = |at: usize| lines.get(at + 1).copied().unwrap_or(following);
            let last = (0..lines.len()).rfind(|&at| ends_line(lines[at], next(at))).unwrap_or(0);
            (line, column, passed) = (line + ends, 1, &passed[last + 1..]);
        }
        column += if is_text {
            count(passed, passed, |byte, _| !is_continuation(byte))
        } else {
            passed.len()
        };
        Self { offset: target, position: Position { line, column } }
    }
}

#[inline(always)]
fn ends_line(byte: u8, next: u8) -> bool {
    (byte == b'\n') | (byte == b'\r') & (next != b'\n')
}

/// The length of the whole pieces at the end of `bytes` that hold no LF or CR. Leaving them out
/// spares a long line the count of line ends, and the bytewise search for the last one.
#[inline(always)]
fn unbroken_tail(bytes: &[u8]) -> usize {
    let is_unbroken = |piece: &&[u8; PIECE]| {
        piece.iter().fold(0_u8, |any, &byte| any | u8::from(matches!(byte, b'\n' | b'\r'))) == 0
    };
    bytes.as_rchunks().1.iter().rev().take_while(is_unbroken).count() * PIECE
}

#[inline(always)]
fn count_line_ends(bytes: &[u8], after: u8) -> usize {
    let Some((&last, others)) = bytes.split_last() else { return 0 };
    count(others, &bytes[1..], ends_line) + usize::from(ends_line(last, after))
}

/// Sums in bytes, a piece at a time. The compiler turns a piece of known length into vector code
/// with no loop.
#[inline(always)]
fn count(left: &[u8], right: &[u8], test: impl Fn(u8, u8) -> bool) -> usize {
    let in_piece = |left: &[u8], right: &[u8]| {
        let pairs = left.iter().zip(right);
        usize::from(pairs.fold(0_u8, |sum, (&a, &b)| sum.wrapping_add(test(a, b).into())))
    };
    let ((left, left_rest), (right, right_rest)) =
        (left.as_chunks::<PIECE>(), right.as_chunks::<PIECE>());
    let in_pieces: usize = left.iter().zip(right).map(|(left, right)| in_piece(left, right)).sum();
    in_pieces + in_piece(left_rest, right_rest)
}

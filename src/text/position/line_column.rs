//! A place in a text, as people name it.

use core::fmt;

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

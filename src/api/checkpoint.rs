//! A place to go on lexing from.

use core::fmt;

use crate::cursor::progress::Progress;

/// From [`Lex::checkpoint`](crate::Lex::checkpoint): an offset, the mode stack and a clone of the
/// state. It does not borrow the input, unless the state does.
///
/// It is `Clone`, and `PartialEq` if the state is. [`CheckpointOf`](crate::CheckpointOf) names the
/// type for a given lexer.
#[derive(Clone, PartialEq, Eq)]
pub struct Checkpoint<S> {
    pub(crate) offset: usize,
    pub(crate) progress: Progress,
    pub(crate) snapshot: S,
}

impl<S> Checkpoint<S> {
    /// Where the next token is looked for.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The same checkpoint at another offset, as after an edit before it.
    #[must_use]
    pub fn at(self, offset: usize) -> Self {
        Self { offset, ..self }
    }
}

impl<S> fmt::Debug for Checkpoint<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("offset", &self.offset).finish_non_exhaustive()
    }
}

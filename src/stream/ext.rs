//! The part of [`LexExt`](crate::LexExt) that makes sense for a stream.

use super::{Stream, Streamable};
use crate::Position;

/// What a [`Stream`] has of [`LexExt`](crate::LexExt).
pub trait LexStreamExt: sealed::Sealed {
    /// The line and column just after the last match. If that ends with a CR, and what follows has
    /// not arrived yet, the CR counts as the end of a line.
    #[must_use]
    fn end_position(&self) -> Position;
}

impl<L: Streamable, R> LexStreamExt for Stream<L, R> {
    fn end_position(&self) -> Position {
        self.owner.cursor().end_position()
    }
}

mod sealed {
    pub trait Sealed {}
    impl<L: super::Streamable, R> Sealed for super::Stream<L, R> {}
}

//! Iterators that wrap a lexer.

use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

use crate::{Error, HasPosition, Position};

/// A lexer that knows where its last item was.
pub trait HasSpan: Iterator {
    /// What the lexer's own `span` gives.
    fn __lexgen_span(&self) -> Range<usize>;
}

macro_rules! adaptor {
    ($(#[$doc:meta])* $name:ident, $make:ident, $item:ty, |$token:ident, $span:ident| $joined:expr) => {
        $(#[$doc])*
        ///
        /// It dereferences to the lexer, so a parser can still steer that.
        #[derive(Clone, Debug)]
        #[must_use = "iterators are lazy"]
        pub struct $name<L>(L);

        /// Wraps `lexer`.
        #[inline(always)]
        pub fn $make<L>(lexer: L) -> $name<L> {
            $name(lexer)
        }

        impl<L, T, E> Iterator for $name<L>
        where
            L: HasSpan<Item = Result<T, Error<E>>>,
        {
            type Item = Result<$item, Error<E>>;

            #[inline(always)]
            fn next(&mut self) -> Option<Self::Item> {
                match self.0.next() {
                    Some(Ok($token)) => {
                        let $span = self.0.__lexgen_span();
                        Some(Ok($joined))
                    }
                    Some(Err(error)) => Some(Err(error)),
                    None => None,
                }
            }
        }

        impl<L: FusedIterator> FusedIterator for $name<L> where Self: Iterator {}

        impl<L> $name<L>
        where
            Self: Iterator,
        {
            /// Joins adjacent no-match errors into one.
            pub fn merge_errors(self) -> MergeErrors<Self> {
                merge_errors(self)
            }
        }

        impl<L: HasPosition> $name<L> {
            /// The lexer's `position()`, which [`Iterator::position`] would otherwise hide.
            pub fn position(&mut self) -> Position {
                self.0.position()
            }
        }

        impl<L: HasPosition> HasPosition for $name<L> {
            fn position(&self) -> Position {
                self.0.position()
            }
        }

        impl<L> Deref for $name<L> {
            type Target = L;

            fn deref(&self) -> &L {
                &self.0
            }
        }

        impl<L> DerefMut for $name<L> {
            fn deref_mut(&mut self) -> &mut L {
                &mut self.0
            }
        }
    };
}

adaptor! {
    /// From a lexer's `spanned()`: each token with its byte range.
    Spanned, spanned, (T, Range<usize>), |token, span| (token, span)
}
adaptor! {
    /// From a lexer's `triples()`: each token between its start and its end, as LALRPOP takes it.
    Triples, triples, (usize, T, usize), |token, span| (span.start, token, span.end)
}

/// From `merge_errors()`: one error for each run of characters that no rule matches.
///
/// To find the end of a run, it takes the item after it early.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct MergeErrors<I: Iterator> {
    items: I,
    early: Option<I::Item>,
}

/// Wraps `items`.
pub fn merge_errors<I: Iterator>(items: I) -> MergeErrors<I> {
    MergeErrors { items, early: None }
}

impl<I, T, E> Iterator for MergeErrors<I>
where
    I: Iterator<Item = Result<T, Error<E>>>,
{
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        let mut error = match self.early.take().or_else(|| self.items.next())? {
            Err(error) if error.is_no_match() => error,
            other => return Some(other),
        };
        self.early = self.items.find(|next| !next.as_ref().is_err_and(|next| error.absorb(next)));
        Some(Err(error))
    }
}

impl<I: FusedIterator> FusedIterator for MergeErrors<I> where Self: Iterator {}

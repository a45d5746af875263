//! A lexer with the items and the method names of logos's, for a parser that was written for those.

use core::convert::Infallible;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

use crate::api::lex::{FromInput, Lex};
use crate::api::lex_ext::LexExt;
use crate::api::morph::MorphFrom;
use crate::error::{Error, ErrorKind};

/// A range of bytes in the input.
pub type Span = Range<usize>;

/// The error as logos gives it: what the action failed with, or else the default.
///
/// ```
/// lexgen::lexer! {
///     struct Digits -> u8;
///     type Error = &'static str;
///     digits @ r"[0-9]+" => digits.parse().map_err(|_| "too large")?,
/// }
///
/// let first = |text| Digits::new(text).next().unwrap().map_err(lexgen::logos::own_error);
/// assert_eq!([first("7"), first("300"), first("x")], [Ok(7), Err("too large"), Err("")]);
/// ```
#[inline]
pub fn own_error<E: Default>(error: Error<E>) -> E {
    match error.into_kind() {
        ErrorKind::Action(error) => error,
        _ => E::default(),
    }
}

/// Declares `Lexer` and `SpannedIter`. They are two pairs of types, and not one with a parameter
/// for its items, since rustc could not infer that in `Lexer::from(..)`.
macro_rules! wrappers {
    ($(#[$doc:meta])* [$($generics:tt)*] $error:ty => $item:ty, $convert:expr) => {
        $(#[$doc])*
        ///
        /// It dereferences to the lexer, for `span`, `remainder` and the like.
        #[derive(Clone, Debug)]
        #[must_use = "iterators are lazy"]
        #[non_exhaustive]
        pub struct Lexer<L> {
            /// The lexer itself. What logos calls `extras` is `inner.state`.
            pub inner: L,
        }

        impl<L> Lexer<L> {
            /// A lexer at the start of `input`, with the default state.
            #[inline]
            pub fn new<'s>(input: &'s L::Input) -> Self
            where
                L: FromInput<'s>,
            {
                Self::from(L::from_input(input))
            }

            /// The text of the current match.
            #[inline(always)]
            #[must_use]
            pub fn slice<'s>(&self) -> &'s L::Input
            where
                L: Lex<'s>,
            {
                self.inner.text()
            }

            // Through `DerefMut`, `lexer.bump(lexer.remainder().len())` would not compile.
            /// Extends the current match, as [`Lex::bump`] does.
            #[inline]
            #[track_caller]
            pub fn bump<'s>(&mut self, len: usize)
            where
                L: Lex<'s>,
            {
                self.inner.bump(len);
            }

            /// Pairs each item with its span, also if it is an error.
            #[inline]
            pub fn spanned(self) -> SpannedIter<L> {
                SpannedIter(self)
            }

            /// Turns into another lexer on the same text, as [`LexExt::morph`] does.
            #[inline]
            pub fn morph<'s, Other: MorphFrom<'s, L>>(self) -> Lexer<Other>
            where
                L: Lex<'s>,
            {
                Lexer { inner: self.inner.morph() }
            }
        }

        impl<L> From<L> for Lexer<L> {
            #[inline(always)]
            fn from(inner: L) -> Self {
                Self { inner }
            }
        }

        impl<L, $($generics)*> Iterator for Lexer<L>
        where
            L: Iterator<Item = Result<T, Error<$error>>>,
        {
            type Item = $item;

            #[inline(always)]
            fn next(&mut self) -> Option<$item> {
                self.inner.next().map($convert)
            }
        }

        impl<L: FusedIterator> FusedIterator for Lexer<L> where Self: Iterator {}

        impl<L> Deref for Lexer<L> {
            type Target = L;

            #[inline(always)]
            fn deref(&self) -> &L {
                &self.inner
            }
        }

        impl<L> DerefMut for Lexer<L> {
            #[inline(always)]
            fn deref_mut(&mut self) -> &mut L {
                &mut self.inner
            }
        }

        /// From [`Lexer::spanned`]: each item with its span. It dereferences to the [`Lexer`].
        #[derive(Clone, Debug)]
        #[must_use = "iterators are lazy"]
        pub struct SpannedIter<L>(Lexer<L>);

        impl<'s, L: Lex<'s>> Iterator for SpannedIter<L>
        where
            Lexer<L>: Iterator,
        {
            type Item = (<Lexer<L> as Iterator>::Item, Span);

            #[inline(always)]
            fn next(&mut self) -> Option<Self::Item> {
                let item = self.0.next()?;
                Some((item, self.0.inner.span()))
            }
        }

        impl<L: FusedIterator> FusedIterator for SpannedIter<L> where Self: Iterator {}

        impl<L> Deref for SpannedIter<L> {
            type Target = Lexer<L>;

            #[inline(always)]
            fn deref(&self) -> &Lexer<L> {
                &self.0
            }
        }

        impl<L> DerefMut for SpannedIter<L> {
            #[inline(always)]
            fn deref_mut(&mut self) -> &mut Lexer<L> {
                &mut self.0
            }
        }
    };
}

wrappers! {
    /// Wraps a lexer, so that its items are those of logos: `Ok` with a token, or `Err` with the
    /// lexer's [own error](own_error).
    ///
    /// ```
    /// use lexgen::logos::Lexer;
    ///
    /// lexgen::lexer! { struct Digits -> char; type Error = (); r"[0-9]+" => 'n' }
    ///
    /// let mut lexer = Lexer::from(Digits::new("12?"));
    /// assert_eq!((lexer.next(), lexer.slice()), (Some(Ok('n')), "12"));
    /// assert!(lexer.spanned().eq([(Err(()), 2..3)]));
    /// ```
    [T, E: Default] E => Result<T, E>, |item| item.map_err(own_error)
}

pub mod bare {
    use super::*;

    /// A parser that takes bare tokens cannot be told of an error, and must not go on in silence.
    #[cold]
    fn not_a_token(error: Error) -> ! {
        panic!("{error}: a lexer in `lexgen::logos::v0_12::Lexer` needs a `_` rule")
    }

    wrappers! {
        /// Wraps a lexer, so that its items are bare tokens, as in logos 0.12.
        ///
        /// ```
        /// use lexgen::logos::v0_12::Lexer;
        ///
        /// lexgen::lexer! { struct Digits -> char; r"[0-9]+" => 'n', _ => '?' }
        ///
        /// assert!(Lexer::from(Digits::new("12x")).eq(['n', '?']));
        /// ```
        ///
        /// `next` panics if the lexer gives an error. A `_` rule prevents that.
        [T] Infallible => T, |item| item.unwrap_or_else(|error| not_a_token(error))
    }
}

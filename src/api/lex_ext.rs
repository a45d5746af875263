//! What parsers ask of a lexer, beyond [`Lex`].

use core::ops::Range;

use crate::api::checkpoint::Checkpoint;
use crate::api::lex::{Lex, Peek};
use crate::api::morph::MorphFrom;
use crate::error::Error;
use crate::text::position::Position;

/// More of what every lexer can do, mostly for parsers. Import it, or the [prelude](crate::prelude),
/// also to use it in actions.
///
/// ```
/// use lexgen::prelude::*;
///
/// lexgen::lexer! {
///     struct Words<'s> -> &'s str;
///     r"\s+" => continue,
///     word @ r"\w+" => word,
/// }
///
/// let mut words = Words::new("one\ntwo");
/// let start = words.checkpoint().unwrap();
/// words.next();
/// assert_eq!(words.end_position().to_string(), "1:4");
/// assert_eq!(words.peek_spanned(), Some(Ok(("two", 4..7))));
///
/// words.rewind(start);
/// assert_eq!(words.next(), Some(Ok("one")));
/// ```
pub trait LexExt<'s>: Lex<'s> {
    /// The next item as `spanned()` would give it. As with `peek`, the lexer stays as it is.
    #[inline(always)]
    #[must_use]
    #[allow(clippy::type_complexity, reason = "an alias would hide it from the documentation")]
    fn peek_spanned<T, E>(&self) -> Option<Result<(T, Range<usize>), Error<E>>>
    where
        Self: Peek<Item = Result<T, Error<E>>>,
    {
        self.__lexgen_peek(
            #[inline(always)]
            |item, span| item.map(|token| (token, span)),
        )
    }

    /// The line and column just after the current match.
    #[inline]
    #[must_use]
    fn end_position(&self) -> Position {
        self.__lexgen_end_position()
    }

    /// The byte range of `part`, if it is a slice of the input, such as a capture. An equal text
    /// that is stored elsewhere gives `None`.
    #[inline]
    #[must_use]
    fn span_of(&self, part: &Self::Input) -> Option<Range<usize>> {
        self.__lexgen_span_of(part)
    }

    /// Goes back, or forward, to a checkpoint of the same text. The lexer is then as
    /// [`resume`](Lex::resume) would make it, with an empty span and no emitted tokens. But it
    /// keeps what it knows of lines and of failed scans, so that backtracking does not read the
    /// whole text again.
    ///
    /// # Panics
    /// If the checkpoint's offset is past the end of input or inside a character.
    #[inline]
    #[track_caller]
    fn rewind(&mut self, checkpoint: Checkpoint<Self::Snapshot>) {
        self.__lexgen_rewind(checkpoint);
    }

    /// Turns into another lexer on the same text, in constant time. That starts in its mode `Main`,
    /// with the same span, and goes on from the span's end. The state is carried over by `Into`.
    ///
    /// Text that `more` holds is dropped. So are emitted tokens that still wait, since the other
    /// lexer reads on from the current one.
    ///
    /// ```
    /// use lexgen::LexExt;
    ///
    /// lexgen::lexer! { struct Key<'s> -> &'s str; r"(?<key>\w+)=" => key }
    /// lexgen::lexer! { struct Value<'s> -> &'s str; value @ r".+" => value }
    ///
    /// let mut key = Key::new("sum=a=b");
    /// assert_eq!(key.next(), Some(Ok("sum")));
    /// assert_eq!(key.morph::<Value>().next(), Some(Ok("a=b")));
    /// ```
    #[inline]
    #[must_use]
    fn morph<Other: MorphFrom<'s, Self>>(self) -> Other {
        Other::__lexgen_morph(self)
    }
}

impl<'s, L: Lex<'s>> LexExt<'s> for L {}

//! Passing the place in the text between two lexers whose types are not known.

use crate::api::lex::{Lex, settle_queue};
use crate::cursor::{Cursor, Parts, Waiting};
use crate::next::generated::Generated;

/// [`Lex`], and `hand_over`. Every lexer implements it.
///
/// [`morph`](crate::LexExt::morph) converts the state, and so needs a bound for each pair of lexers.
/// A parser that is generic over its lexer can use this in place of that.
///
/// ```
/// use lexgen::logos::HandOver;
///
/// lexgen::lexer! { struct Key<'s> -> &'s str; r"(?<key>\w+)=" => key }
/// lexgen::lexer! { struct Value<'s> -> &'s str; r"(?<value>[^;]*);" => value }
///
/// fn value<'s>(lexer: &mut impl HandOver<'s, Input = str>) -> Option<&'s str> {
///     let mut values = Value::new(lexer.source());
///     lexer.hand_over(&mut values);
///     let value = values.next()?.ok();
///     values.hand_over(lexer);
///     value
/// }
///
/// let mut keys = Key::new("sum=a=b;end=");
/// assert_eq!(keys.next(), Some(Ok("sum")));
/// assert_eq!(value(&mut keys), Some("a=b"));
/// assert_eq!(keys.next(), Some(Ok("end")));
/// ```
pub trait HandOver<'s>: Lex<'s> {
    /// Gives `other` this lexer's text, span and line count, in constant time. It then goes on from
    /// the span's end, with its own state and modes, even if it had ended.
    ///
    /// Emitted tokens that wait in `other` are dropped, and so is text that its `more` holds.
    #[inline]
    fn hand_over(&self, other: &mut impl HandOver<'s, Input = Self::Input>) {
        other.__lexgen_take_place(self.__lexgen_place());
    }

    #[doc(hidden)]
    type __LexgenParts: Parts;
    #[doc(hidden)]
    fn __lexgen_place(&self) -> &Cursor<'s, Self::Input, Self::__LexgenParts>;
    #[doc(hidden)]
    fn __lexgen_take_place<P: Parts>(&mut self, place: &Cursor<'s, Self::Input, P>);
}

impl<'s, L> HandOver<'s> for L
where
    L: Generated<'s> + Lex<'s, Input = <L as Generated<'s>>::Input>,
{
    type __LexgenParts = L::Parts;

    #[inline]
    fn __lexgen_place(&self) -> &Cursor<'s, <L as Lex<'s>>::Input, L::Parts> {
        self.__lexgen_cursor()
    }

    #[inline]
    fn __lexgen_take_place<P: Parts>(&mut self, place: &Cursor<'s, <L as Lex<'s>>::Input, P>) {
        let keep_bom = self.__lexgen_program().keep_bom;
        let cursor = self.__lexgen_cursor_mut();
        if cursor.require_whole_input() {
            cursor.take_place_of(place, keep_bom);
            settle_queue(self, Waiting::Dropped);
        }
    }
}

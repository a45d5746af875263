//! What the macro writes for a stream to call.

use super::next::Streaming;
use crate::Error;
use crate::cursor::Parts;
use crate::next::generated::Generated;
use crate::text::input::Input;

/// A generated lexer, for every lifetime of its input at once.
#[allow(missing_docs)]
pub trait Streamable {
    type Input: Input + ?Sized;
    type Parts: Parts;
    type Mode;
    type Lexer<'s>: Generated<'s, Input = Self::Input, Parts = Self::Parts, Mode = Self::Mode>;
    type Token<'s>;
    type Error<'s>;

    fn next<'a, 's: 'a>(
        lexer: &'a mut Self::Lexer<'s>,
        stream: &mut Streaming,
    ) -> Option<Item<'a, Self>>;
    fn rebind<'new>(lexer: Self::Lexer<'_>, window: &'new Self::Input) -> Self::Lexer<'new>;
}

/// The state's type is a parameter, since an associated type could not be private.
#[allow(missing_docs)]
pub trait HasState<S>: Streamable {
    fn state<'a>(lexer: &'a Self::Lexer<'_>) -> &'a S;
    fn state_mut<'a>(lexer: &'a mut Self::Lexer<'_>) -> &'a mut S;
}

pub type Item<'a, L> = Result<<L as Streamable>::Token<'a>, Error<<L as Streamable>::Error<'a>>>;

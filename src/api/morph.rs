//! Turning one lexer into another.
//!
//! A state's type may be private, so no public trait can have it as an associated type. It is the
//! parameter of [`IntoState`] instead, and each lexer names its own in a bound.

use crate::api::lex::Lex;

/// A lexer that `L` can [`morph`](crate::LexExt::morph) into: both have the same kind of input, and
/// the state of `L` is `Into` this one's.
#[diagnostic::on_unimplemented(
    message = "`{L}` cannot morph into `{Self}`",
    note = "both must be lexers with the same `type Input`, \
            and the state of the first must be `Into` that of the second"
)]
pub trait MorphFrom<'s, L>: Lex<'s> {
    #[doc(hidden)]
    fn __lexgen_morph(lexer: L) -> Self;
}

// Generated code cannot carry this attribute, which is unknown under `#![no_implicit_prelude]`.
#[diagnostic::do_not_recommend]
impl<'s, L, Other: Lex<'s> + FromLexer<'s, L>> MorphFrom<'s, L> for Other {
    #[inline]
    fn __lexgen_morph(lexer: L) -> Self {
        Self::__lexgen_from_lexer(lexer)
    }
}

/// What the macro writes for [`MorphFrom`].
#[allow(missing_docs)]
pub trait FromLexer<'s, L> {
    fn __lexgen_from_lexer(lexer: L) -> Self;
}

/// A lexer whose state is `Into<S>`.
#[allow(missing_docs)]
pub trait IntoState<S> {
    fn __lexgen_into_state(self) -> S;
}

//! What generated code uses only so that a mistake draws one clear message from rustc.
#![allow(missing_docs)]

use core::convert::Infallible;
use core::task::Poll;

/// Nothing implements it: a bound on it refuses a stream.
#[diagnostic::on_unimplemented(
    message = "this lexer needs its whole input, so it cannot stream",
    label = "not available for this lexer",
    note = "an action uses `bump`, `remainder`, `source`, `peek` or `clone`; \
            or the state borrows the input; or the struct has `#[no_stream]`",
    note = "match long tokens with a mode and `self.more()`"
)]
pub trait CanStream {}

/// What `?` can be applied to in a lexer that has no error type.
#[diagnostic::on_unimplemented(
    message = "this action can fail with `{Self}`, but the lexer has no error type",
    label = "write `type Error = {Self};` after the `struct` line"
)]
pub trait NoError {
    fn into_infallible(self) -> Infallible;
}

#[diagnostic::do_not_recommend]
impl<E> NoError for E
where
    Infallible: From<E>,
{
    #[inline]
    fn into_infallible(self) -> Infallible {
        self.into()
    }
}

/// The operand of a `?` in such a lexer.
pub trait Tried: Sized {
    type Error;
    type Output;

    fn __lexgen_without_error(self) -> Self::Output
    where
        Self::Error: NoError;
}

impl<T, E> Tried for Result<T, E> {
    type Error = E;
    type Output = Result<T, Infallible>;

    #[inline]
    fn __lexgen_without_error(self) -> Self::Output
    where
        E: NoError,
    {
        self.map_err(E::into_infallible)
    }
}

/// Of the other operands, rustc's own message is the better one.
macro_rules! unchanged {
    ($($operand:ident),*) => {$(
        impl<T> Tried for $operand<T> {
            type Error = Infallible;
            type Output = Self;

            #[inline]
            fn __lexgen_without_error(self) -> Self {
                self
            }
        }
    )*};
}
unchanged!(Option, Poll);

/// For what `?` does not apply to at all. Rust looks at it after [`Tried`].
pub trait NotTried {
    fn __lexgen_without_error(&self) -> &Self {
        self
    }
}

impl<T> NotTried for T {}

/// For an array whose length is an error, the type is an error too.
pub trait Unknown {
    type Type;
}

impl<const N: usize> Unknown for [(); N] {
    type Type = ();
}

/// A value for code that is checked, but never run.
pub const fn any<T>() -> T {
    unreachable!()
}

//! What generated code uses only so that a mistake draws one clear message from rustc.
#![allow(missing_docs)]

/// Nothing implements it: a bound on it refuses a stream.
#[diagnostic::on_unimplemented(
    message = "this lexer needs its whole input, so it cannot stream",
    label = "not available for this lexer",
    note = "an action uses `bump`, `remainder`, `source`, `peek` or `clone`; \
            or the state borrows the input; or the struct has `#[no_stream]`",
    note = "match long tokens with a mode and `self.more()`"
)]
pub trait CanStream {}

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

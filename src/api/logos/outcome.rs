//! What becomes of a match, and of a callback's error.

pub enum Outcome<Token, Failure> {
    Token(Token),
    Skipped,
    Failed(Failure),
    /// It is an error, but the callback has not said which.
    Refused,
}

/// What is left of a callback's error, whose type is `Cause`.
pub trait FromCause<Cause> {
    fn from_cause(cause: Cause) -> Self;
}

/// The error, as the lexer's own type.
pub struct Kept<Error>(pub Error);

/// Nothing. It takes an error of any type, which `Into` cannot express.
pub struct Dropped;

impl<Cause: Into<Error>, Error> FromCause<Cause> for Kept<Error> {
    #[inline(always)]
    fn from_cause(cause: Cause) -> Self {
        Self(cause.into())
    }
}

impl<Cause> FromCause<Cause> for Dropped {
    #[inline(always)]
    fn from_cause(_: Cause) -> Self {
        Self
    }
}

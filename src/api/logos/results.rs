//! The types that a callback may give, and what each means.

use super::outcome::{FromCause, Outcome};

/// Drops the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// A token, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Gives a token with this value.
    Emit(T),
    /// Drops the match.
    Skip,
}

/// A token, none, or an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E = ()> {
    /// Gives a token with this value.
    Emit(T),
    /// Drops the match.
    Skip,
    /// Gives this error.
    Error(E),
}

/// A token, none, or the error token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BareFilterResult<T> {
    /// Gives a token with this value.
    Emit(T),
    /// Drops the match.
    Skip,
    /// Gives the error token.
    Error,
}

/// `Kind` keeps apart the implementations that would overlap if `Token` were `()`, and rustc
/// infers it.
#[diagnostic::on_unimplemented(
    message = "a callback cannot give `{Self}` for a variant that holds `{Field}`",
    note = "`Skip`, `Filter` and `FilterResult` must be those of `lexgen::logos`, not of `logos`"
)]
pub trait CallbackResult<Field, Token, Failure, Kind> {
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<Token, Failure>;
}

/// The result is for the variant that the pattern is on.
pub struct OwnVariant;
/// The result is a token of its own.
pub struct WholeToken;

/// Each entry reads: generics, type, `for` the variant's field and the kind, and then its meaning.
macro_rules! meanings {
    ($(
        [$($generics:tt)*] $result:ty, for $field:ty, $kind:ident $(, fails with $cause:ident)?:
        |$variant:pat_param| { $($arms:tt)* }
    )*) => {$(
        impl<Token, Failure $(: FromCause<$cause>, $cause)?, $($generics)*>
            CallbackResult<$field, Token, Failure, $kind> for $result
        {
            #[inline(always)]
            fn outcome(self, $variant: impl FnOnce($field) -> Token) -> Outcome<Token, Failure> {
                match self { $($arms)* }
            }
        }
    )*};
}

meanings! {
    [Field] Field, for Field, OwnVariant: |variant| {
        field => Outcome::Token(variant(field)),
    }
    [Field] Option<Field>, for Field, OwnVariant: |variant| {
        Some(field) => Outcome::Token(variant(field)),
        None => Outcome::Refused,
    }
    [Field] Result<Field, Cause>, for Field, OwnVariant, fails with Cause: |variant| {
        Ok(field) => Outcome::Token(variant(field)),
        Err(cause) => Outcome::Failed(Failure::from_cause(cause)),
    }
    [Field] Filter<Field>, for Field, OwnVariant: |variant| {
        Filter::Emit(field) => Outcome::Token(variant(field)),
        Filter::Skip => Outcome::Skipped,
    }
    [Field] FilterResult<Field, Cause>, for Field, OwnVariant, fails with Cause: |variant| {
        FilterResult::Emit(field) => Outcome::Token(variant(field)),
        FilterResult::Skip => Outcome::Skipped,
        FilterResult::Error(cause) => Outcome::Failed(Failure::from_cause(cause)),
    }
    [Field] BareFilterResult<Field>, for Field, OwnVariant: |variant| {
        BareFilterResult::Emit(field) => Outcome::Token(variant(field)),
        BareFilterResult::Skip => Outcome::Skipped,
        BareFilterResult::Error => Outcome::Refused,
    }
    [] bool, for (), OwnVariant: |variant| {
        true => Outcome::Token(variant(())),
        false => Outcome::Refused,
    }
    [] Skip, for (), OwnVariant: |_| {
        Skip => Outcome::Skipped,
    }
    [] Result<Skip, Cause>, for (), OwnVariant, fails with Cause: |_| {
        Ok(Skip) => Outcome::Skipped,
        Err(cause) => Outcome::Failed(Failure::from_cause(cause)),
    }
    [] Token, for (), WholeToken: |_| {
        token => Outcome::Token(token),
    }
    [] Result<Token, Cause>, for (), WholeToken, fails with Cause: |_| {
        Ok(token) => Outcome::Token(token),
        Err(cause) => Outcome::Failed(Failure::from_cause(cause)),
    }
    [] Filter<Token>, for (), WholeToken: |_| {
        Filter::Emit(token) => Outcome::Token(token),
        Filter::Skip => Outcome::Skipped,
    }
    [] BareFilterResult<Token>, for (), WholeToken: |_| {
        BareFilterResult::Emit(token) => Outcome::Token(token),
        BareFilterResult::Skip => Outcome::Skipped,
        BareFilterResult::Error => Outcome::Refused,
    }
    [] FilterResult<Token, Cause>, for (), WholeToken, fails with Cause: |_| {
        FilterResult::Emit(token) => Outcome::Token(token),
        FilterResult::Skip => Outcome::Skipped,
        FilterResult::Error(cause) => Outcome::Failed(Failure::from_cause(cause)),
    }
}

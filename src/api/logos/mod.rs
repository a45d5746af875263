//! Runs parsers and callbacks that were written for logos. The output of `lexgen from-logos` uses it.
//!
//! | For a parser that | Use |
//! |---|---|
//! | Calls `slice()`, or takes items as logos gives them | [`Lexer`] and [`SpannedIter`], or those of [`v0_12`] |
//! | Passes the enum's own error on with `?` | The same, or [`own_error`] |
//! | Is generic over its lexer, and changes to another | [`HandOver`] |
//!
//! # Callbacks
//!
//! In logos, the type of a callback's result says what becomes of the match. [`token`] and its like
//! call a callback, read its result in the same way, and give what an action can `return`.
//!
//! ```
//! use lexgen::logos::{Filter, token};
//!
//! #[derive(Debug, PartialEq)]
//! enum Token { Byte(u8), Word }
//!
//! lexgen::lexer! {
//!     struct Lexer -> Token;
//!     type Error = ();
//!
//!     ' ' => continue,
//!     text @ r"[0-9]+" => return token(Token::Byte, || text.parse().ok()),
//!     text @ r"[a-z]+" => return token(Token::Word, || match text {
//!         "um" => Filter::Skip,
//!         _ => Filter::Emit(()),
//!     }),
//! }
//!
//! let items: Vec<_> = Lexer::new("um 7 up 300").map(Result::ok).collect();
//! assert_eq!(items, [Some(Token::Byte(7)), Some(Token::Word), None]);
//! ```
//!
//! Below, a `value` is the variant's field. For a variant without one, it is `()` or, except in
//! `Some`, a whole token to give in the variant's place.
//!
//! | The callback gives | The match becomes |
//! |---|---|
//! | `value`, `Some(value)`, `Ok(value)`, `Emit(value)` | The token |
//! | `true`, for a variant without a field | The token |
//! | `None`; `false`, for a variant without a field | The default error |
//! | `Err(error)`, `FilterResult::Error(error)` | That error, through `Into` |
//! | `Filter::Skip`, `FilterResult::Skip` | Nothing |
//! | `Skip`, `Ok(Skip)`, for a variant without a field | Nothing |

mod hand_over;
mod lexer;
mod outcome;
mod results;
pub mod v0_12;
mod variant;

pub use hand_over::HandOver;
pub use lexer::{Lexer, Span, SpannedIter, own_error};
use outcome::{Dropped, Kept, Outcome};
use results::CallbackResult;
pub use results::{Filter, FilterResult, Skip};
use variant::Variant;

/// Makes a token of `variant`, such as `Token::Int` or `Token::Dot`, from what `callback` gives.
#[inline(always)]
pub fn token<Token, Error: Default, Field, Output, Shape, Kind>(
    variant: impl Variant<Field, Token, Shape>,
    callback: impl FnOnce() -> Output,
) -> Result<Option<Token>, Error>
where
    Output: CallbackResult<Field, Token, Kept<Error>, Kind>,
{
    try_token(variant, callback).unwrap_or_else(|| Err(Error::default()))
}

/// As [`token`], but gives `None` in place of the default error. It is for a lexer that makes that
/// error with a callback of its own.
#[inline(always)]
pub fn try_token<Token, Error, Field, Output, Shape, Kind>(
    variant: impl Variant<Field, Token, Shape>,
    callback: impl FnOnce() -> Output,
) -> Option<Result<Option<Token>, Error>>
where
    Output: CallbackResult<Field, Token, Kept<Error>, Kind>,
{
    match callback().outcome(|field| variant.with(field)) {
        Outcome::Token(token) => Some(Ok(Some(token))),
        Outcome::Skipped => Some(Ok(None)),
        Outcome::Failed(Kept(error)) => Some(Err(error)),
        Outcome::Refused => None,
    }
}

/// As [`token`], but every error becomes the token `error`, as in logos 0.12. It never fails.
#[inline(always)]
pub fn token_or<Token, Error, Field, Output, Shape, Kind>(
    error: Token,
    variant: impl Variant<Field, Token, Shape>,
    callback: impl FnOnce() -> Output,
) -> Result<Option<Token>, Error>
where
    Output: CallbackResult<Field, Token, Dropped, Kind>,
{
    Ok(match callback().outcome(|field| variant.with(field)) {
        Outcome::Token(token) => Some(token),
        Outcome::Skipped => None,
        Outcome::Failed(Dropped) | Outcome::Refused => Some(error),
    })
}

/// Drops the match unless `callback` fails. It is for the callback of a `#[logos(skip(...))]`.
#[inline(always)]
pub fn skip<Token, Error: Default, Output, Kind>(
    callback: impl FnOnce() -> Output,
) -> Result<Option<Token>, Error>
where
    Output: CallbackResult<(), Dropped, Kept<Error>, Kind>,
{
    token(|()| Dropped, callback).map(|_: Option<Dropped>| None)
}

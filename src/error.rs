//! What a lexer yields in place of a token.

use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

/// An error item. `E` is the lexer's `type Error`.
///
/// ```
/// lexgen::lexer! {
///     struct Strings -> ();
///     r#""[^"]*""# => (),
/// }
///
/// let error = Strings::new("\"abc").next().unwrap().unwrap_err();
/// assert_eq!((error.span(), error.stuck_at()), (0..1, 4));
/// assert!(error.ended_inside_token()); // An unclosed string.
/// ```
#[derive(Clone, PartialEq, Eq)]
// The small fields come last. Where they shared bytes with a token, that would be built in pieces.
#[repr(C)]
pub struct Error<E = Infallible> {
    span: Range<usize>,
    stuck_at: usize,
    kind: ErrorKind<E>,
    ended_inside_token: bool,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = Infallible> {
    /// No rule matches here.
    NoMatch,
    /// An action failed.
    Action(E),
    /// A mode was pushed past the limit `mode_depth`. The lexer stays in the mode that it was in.
    TooManyModes,
    /// Without the `alloc` feature: an action emitted more than 32 tokens. The rest are dropped.
    TooManyEmitted,
    /// A stream would have to hold more than its token limit. It ends here.
    TokenTooLong,
    /// A stream of text holds bytes that are not UTF-8. It ends here.
    InvalidUtf8,
    /// A stream's reader failed. It ends here, and [`Stream::io_error`](crate::Stream::io_error)
    /// has the details.
    #[cfg(feature = "std")]
    Io(std::io::ErrorKind),
    /// In a stream, an action asked for input outside its match, as `remainder` and `bump` do. The
    /// stream ends here.
    NeedsWholeInput,
    /// A stream is longer than a `usize` can count, which takes a 32-bit target. It ends here.
    InputTooLong,
    /// Actions kept giving their matches back with `less`. The lexer goes on after one character.
    NoProgress,
}

impl<E> Error<E> {
    #[inline]
    pub(crate) fn new(kind: ErrorKind<E>, span: Range<usize>) -> Self {
        Self { kind, stuck_at: span.end, span, ended_inside_token: false }
    }

    #[inline]
    pub(crate) fn no_match(span: Range<usize>, stuck_at: usize, ended_inside_token: bool) -> Self {
        Self { kind: ErrorKind::NoMatch, span, stuck_at, ended_inside_token }
    }

    /// The bytes of the input that the error covers.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.kind
    }

    /// The cause, by value.
    pub fn into_kind(self) -> ErrorKind<E> {
        self.kind
    }

    /// Where no rule matches: the offset of the first character that no pattern could take, or of
    /// the end of input. For any other error, the end of its span.
    pub fn stuck_at(&self) -> usize {
        self.stuck_at
    }

    /// Whether a token had begun at the start of the span, and the input ended before it did.
    pub fn ended_inside_token(&self) -> bool {
        self.ended_inside_token
    }

    pub(crate) fn is_no_match(&self) -> bool {
        matches!(self.kind, ErrorKind::NoMatch)
    }

    /// Takes in `next` if it is a no-match error that begins where this one ends.
    pub(crate) fn absorb(&mut self, next: &Self) -> bool {
        let adjacent = next.is_no_match() && next.span.start == self.span.end;
        if adjacent {
            self.span.end = next.span.end;
            self.stuck_at = self.stuck_at.max(next.stuck_at);
            self.ended_inside_token |= next.ended_inside_token;
        }
        adjacent
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind)
            .field("span", &self.span)
            .field("stuck_at", &self.stuck_at)
            .field("ended_inside_token", &self.ended_inside_token)
            .finish()
    }
}

impl<E: fmt::Display> fmt::Display for ErrorKind<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoMatch => "no rule matches",
            Self::Action(error) => return error.fmt(f),
            Self::TooManyModes => "modes nest deeper than the limit `mode_depth`",
            Self::TooManyEmitted => {
                "an action emitted more than 32 tokens without the `alloc` feature"
            }
            Self::TokenTooLong => "a token is longer than the stream's token limit",
            Self::InvalidUtf8 => "invalid UTF-8",
            Self::NeedsWholeInput => {
                "an action looks outside its match, which a stream cannot show it"
            }
            Self::InputTooLong => {
                "the stream is too long for this target's offsets (4 GiB where they have 32 bits)"
            }
            Self::NoProgress => "the lexer makes no progress: `less` keeps giving the match back",
            #[cfg(feature = "std")]
            Self::Io(kind) => return write!(f, "reading failed ({kind})"),
        })
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.ended_inside_token {
            write!(f, "the input ends inside the token at byte {}", self.span.start)
        } else {
            write!(f, "{} at byte {}", self.kind, self.span.start)
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}

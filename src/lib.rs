//! A lexer generator. Write token regexes in [`lexer!`], and get an iterator that runs on const
//! DFA tables: fast, linear in the input for every grammar, and `no_std`.
//!
//! ```
//! lexgen::lexer! {
//!     struct Lexer<'s> -> Token<'s>;
//!     type Error = std::num::ParseIntError;
//!
//!     #[derive(Debug, PartialEq)]
//!     enum Token<'s> {
//!         Let = "let",
//!         Equals = "=",
//!         Name(&'s str) = r"\p{XID_Start}\p{XID_Continue}*",
//!         Int(u64),
//!     }
//!
//!     r"\s+" => continue,
//!     digits @ r"[0-9]+" => Token::Int(digits.parse()?),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Lexer::new("let größe = 42").collect();
//! assert_eq!(tokens?, [Token::Let, Token::Name("größe"), Token::Equals, Token::Int(42)]);
//! # Ok::<(), lexgen::Error<std::num::ParseIntError>>(())
//! ```
//!
//! [`lexer!`] describes the language. The [`guide`] has a [tutorial](guide::tutorial),
//! [recipes](guide::recipes), and pages on input, messages, testing, and moving from logos or flex.
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `std` | yes | `Name::stream`, over any `io::Read` |
//! | `alloc` | yes | `Name::chunks`, `LineIndex`, and no bound on what one action emits |
//! | `decode` | no | `decode`, for files in UTF-16 or a legacy code page |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// From the top down: each imports only from those below it.
mod glue;

mod api;

#[cfg(feature = "alloc")]
mod stream;

mod next;

mod cursor;

mod matcher;

mod text;

mod error;
mod support;

pub use api::adaptors::{MergeErrors, Spanned, Triples};
pub use api::checkpoint::Checkpoint;
#[cfg(feature = "decode")]
pub use api::decode::{DecodeError, decode};
#[cfg(any(doc, doctest))]
pub use api::guide;
pub use api::lex::{CheckpointOf, CloneState, FromInput, Lex, Peek};
pub use api::lex_ext::LexExt;
#[cfg(feature = "alloc")]
pub use api::line_index::LineIndex;
pub use api::morph::MorphFrom;
pub use api::tables::{Match, Tables};
pub use api::{logos, prelude};
pub use error::{Error, ErrorKind};
#[cfg(feature = "alloc")]
pub use stream::{Chunks, Fed, LexStreamExt, Stream};
pub use text::position::{HasPosition, Position};

/// Defines a lexer.
///
/// [Diagnostics]: guide::diagnostics
/// [Input and output]: guide::input
/// [Testing a lexer]: guide::testing
///
#[doc = include_str!("../docs/reference.md")]
#[macro_export]
macro_rules! lexer {
    ($($definition:tt)*) => {
        $crate::__private::expand! { [$crate] [] $($definition)* }
    };
}

/// For generated code, and for lexgen's own command and tests. Nothing here is promised.
#[doc(hidden)]
pub mod __private {
    pub use lexgen_macro::expand;
    pub use lexgen_tables::*;

    pub use crate::api::adaptors::{HasSpan, merge_errors, spanned, triples};
    #[cfg(feature = "decode")]
    pub use crate::api::decode::Decoding;
    pub use crate::api::morph::{FromLexer, IntoState};
    pub use crate::api::tables::{longest_match, tables};
    pub use crate::cursor::{Cursor, Edits, EditsWithLet, ModeStack, Parts, Stalls};
    pub use crate::glue::captures::captures;
    #[cfg(feature = "alloc")]
    pub use crate::glue::captures::collect_captures;
    pub use crate::glue::diagnostics::{CanStream, Unknown, any};
    pub use crate::glue::fields::into_field;
    pub use crate::glue::in_action::{Less, Seek};
    #[cfg(feature = "alloc")]
    pub use crate::glue::interpreter::{Code, Interpreter, InterpreterParts};
    pub use crate::glue::let_guards::show_held_text_after;
    pub use crate::matcher::grammar::{Grammar, Mode, SoundPlan};
    pub use crate::matcher::scan::PastScansFor;
    pub use crate::matcher::walk::{Plain, Vectorized, Walker};
    pub use crate::next::generated::{Acted, Generated, InMode, Restore, fenced};
    pub use crate::next::queue::{ClonesItems, Queue};
    pub use crate::next::{emit, next, peek, peek_emitted};
    #[cfg(feature = "alloc")]
    pub use crate::stream::{HasState, Streamable, Streaming, next_in_stream, stream};
    #[cfg(feature = "count-steps")]
    pub use crate::support::steps::{scan_steps_of, steps_of};
    pub use crate::text::input::Input;
    pub use crate::{__lexgen_if_alloc as if_alloc, __lexgen_if_std as if_std};
    #[cfg(feature = "std")]
    pub use std::io::Read;
}

// The macro cannot see this crate's features, so it wraps what depends on them in these.

#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_if_alloc { ($($item:tt)*) => { $($item)* }; }

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_if_alloc {
    ($($item:tt)*) => {};
}

#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_if_std { ($($item:tt)*) => { $($item)* }; }

#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_if_std {
    ($($item:tt)*) => {};
}

/// Makes the examples of these pages into tests, as those in `guide` are.
#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/stages.md")]
    struct Stages;
}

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

mod adaptors;
mod captures;
mod checkpoint;
mod cursor;
#[cfg(feature = "decode")]
mod decode;
mod error;
mod generated;
mod grammar;
#[cfg(any(doc, doctest))]
pub mod guide;
mod in_action;
mod input;
#[cfg(feature = "alloc")]
mod interpreter;
mod lex;
mod lex_ext;
#[cfg(feature = "alloc")]
mod line_index;
pub mod logos;
mod morph;
mod next;
mod position;
pub mod prelude;
mod queue;
mod scan;
mod shared;
mod slips;
mod steps;
#[cfg(feature = "alloc")]
mod stream;
mod tables;
mod vector;
mod walk;
mod window;

pub use adaptors::{MergeErrors, Spanned, Triples};
pub use checkpoint::Checkpoint;
#[cfg(feature = "decode")]
pub use decode::{DecodeError, decode};
pub use error::{Error, ErrorKind};
pub use lex::{CheckpointOf, CloneState, FromInput, Lex, Peek};
pub use lex_ext::LexExt;
#[cfg(feature = "alloc")]
pub use line_index::LineIndex;
pub use morph::MorphFrom;
pub use position::{HasPosition, Position};
#[cfg(feature = "alloc")]
pub use stream::{Chunks, Fed, LexStreamExt, Stream};
pub use tables::{Match, Tables};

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

    pub use crate::adaptors::{HasSpan, merge_errors, spanned, triples};
    pub use crate::captures::captures;
    #[cfg(feature = "alloc")]
    pub use crate::captures::collect_captures;
    pub use crate::cursor::{Cursor, Edits, EditsWithLet, ModeStack, Parts, Stalls};
    #[cfg(feature = "decode")]
    pub use crate::decode::Decoding;
    pub use crate::generated::{Acted, Generated, Restore, fenced};
    pub use crate::grammar::{Grammar, Mode};
    pub use crate::in_action::{Less, Seek};
    pub use crate::input::Input;
    #[cfg(feature = "alloc")]
    pub use crate::interpreter::{Code, Interpreter, InterpreterParts};
    pub use crate::morph::{FromLexer, IntoState};
    pub use crate::next::{emit, next, peek, peek_emitted, shorten};
    pub use crate::queue::Queue;
    pub use crate::scan::{OnePastScan, PastScansFor};
    pub use crate::slips::{CanStream, NotTried, Tried, Unknown, any};
    #[cfg(feature = "count-steps")]
    pub use crate::steps::{scan_steps_of, steps_of};
    #[cfg(feature = "alloc")]
    pub use crate::stream::{HasState, Streamable, Streaming, next_in_stream, stream};
    pub use crate::tables::{longest_match, tables};
    pub use crate::walk::{
        Bytewise, Plain, Rest, Vectorized, Walked, Walker, walk, walk_out_of_line,
    };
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

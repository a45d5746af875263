//! The compiler behind `lexgen::lexer!`.
//!
//! Its public part is [`automata`]: the textbook constructions, on any NFA that you build. To
//! write a lexer, depend on `lexgen-dfa` instead.

#![forbid(unsafe_code)]
// What `internal` re-exports is documented where a name does not say it all.
#![allow(missing_docs)]

pub mod automata;

mod emit;
mod syntax;

/// For lexgen's own macro, command and tests, which pin this crate's exact version. Nothing here
/// is promised.
#[doc(hidden)]
pub mod internal {
    pub use lexgen_compiler::internal::*;

    pub use crate::emit::{Build, expand, expand_for};
    pub use crate::syntax::{Configuration, Definition, parse, parse_with};
}

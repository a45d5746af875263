//! The compiler behind `lexgen::lexer!`.
//!
//! Its public part is [`automata`]: the textbook constructions, on any NFA that you build. To
//! write a lexer, depend on `lexgen-dfa` instead.

#![forbid(unsafe_code)]
// What `internal` re-exports is documented where a name does not say it all.
#![allow(missing_docs)]

#[warn(missing_docs)]
pub mod automata;

mod alphabet;
mod captions;
mod captures;
mod compile;
mod diagnostic;
mod emit;
mod examples;
mod grammar;
mod id;
mod inspect;
mod lazy_lookahead;
mod lint;
mod machine;
mod overrun;
mod pattern;
mod printable;
mod ranking;
mod slow;
mod syntax;
mod tables;
mod thompson;

/// For lexgen's own macro, command and tests, which pin this crate's exact version. Nothing here
/// is promised.
#[doc(hidden)]
pub mod internal {
    pub use crate::alphabet::Alphabet;
    pub use crate::automata::context::Context;
    pub use crate::captions::Captions;
    pub use crate::compile::{Compiled, compile, pattern_nfa};
    pub use crate::diagnostic::{Diagnostic, Severity, suggest};
    pub use crate::emit::{Build, expand, expand_for};
    pub use crate::grammar::*;
    pub use crate::inspect::*;
    pub use crate::lint::Overlap;
    pub use crate::machine::{DEAD, starts};
    pub use crate::printable::printable;
    pub use crate::slow::{Slowness, slow_rules};
    pub use crate::syntax::{Configuration, Definition, parse, parse_with};
    pub use crate::tables::{Arena, Lack, Tables};
}

//! The stages that take a grammar to its tables. Nothing here is promised, except what `lexgen-core`
//! shows in its module `automata`.
//!
//! They know no Rust syntax, and are a crate of their own so that cargo can build them beside `syn`
//! and `lexgen-core`.

#![forbid(unsafe_code)]
// An item is documented where its name does not say it all.
#![allow(missing_docs)]

#[warn(missing_docs)]
pub mod automata;

mod alphabet;
mod blame;
mod captions;
mod captures;
mod compile;
mod diagnostic;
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
mod sorted;
mod tables;
mod thompson;

/// For lexgen's own macro, command and tests, which pin this crate's exact version.
#[doc(hidden)]
pub mod internal {
    pub use crate::alphabet::Alphabet;
    pub use crate::automata::context::Context;
    pub use crate::captions::Captions;
    pub use crate::captures::{ApparentCaptures, Capture, RuleCaptures};
    pub use crate::compile::{Compiled, compile, pattern_nfa};
    pub use crate::diagnostic::{Diagnostic, Severity, suggest};
    pub use crate::grammar::*;
    pub use crate::inspect::*;
    pub use crate::lint::{Overlap, silent_modes};
    pub use crate::machine::{DEAD, starts};
    pub use crate::pattern::{MISLEADING_REGEX, is_variable};
    pub use crate::printable::printable;
    pub use crate::slow::{Slowness, slow_rules};
    pub use crate::sorted::sort_by_key;
    pub use crate::tables::{Arena, Tables};
}

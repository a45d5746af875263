//! The tables of a lexer: the compiler builds these types, the macro writes them out as constants,
//! and the runtime reads them. To write a lexer, depend on `lexgen-dfa` instead.
//!
//! Nothing here is promised.

#![no_std]
#![forbid(unsafe_code)]
#![doc(hidden)]
// Items are documented where a name does not say it all.
#![allow(missing_docs)]

mod captures;
mod classes;
mod context;
mod dfa;
mod keywords;
mod lookaheads;
mod numbers;
mod outcome;
mod plan;
mod program;
mod run;

pub use captures::{Captures, Group, Offset, Tagger, TaggerRun};
pub use classes::{Char, Class, Classes, is_continuation};
pub use context::{Context, Contexts};
pub use dfa::{Candidate, Candidates, Dfa, Entry, ModeId, ScanRun, StateId};
pub use keywords::{Keywords, Slot, Spelling};
pub use lookaheads::Lookaheads;
pub use numbers::{Numbers, item, out_of_range};
pub use outcome::{Check, Outcome, RuleId, Test};
pub use plan::{Blank, Body, Cell, Lead, Plan, Row};
pub use program::Program;
pub use run::{ByteRange, Escape, NumericEscape, Run};

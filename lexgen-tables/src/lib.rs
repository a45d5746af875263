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
mod entry;
mod first;
mod keywords;
mod numbers;
mod outcome;
mod plan;
mod program;
mod run;
mod step;
mod validate;

pub use captures::{Captures, Group, Offset, Tagger};
pub use classes::{Char, Class, Classes, is_continuation, non_ascii_len};
pub use context::{Context, Contexts};
pub use dfa::{Candidate, Candidates, Dfa, StateId};
pub use entry::{Entry, ModeId};
pub use first::{First, PackedFirst};
pub use keywords::{Keywords, Slot};
pub use numbers::{Numbers, item, out_of_range};
pub use outcome::{Check, Outcome, RuleId, Test};
pub use plan::{Blank, Cells, Extra, Lead, Plan};
pub use program::Program;
pub use run::{ByteRange, Run, Stops};
pub use step::{Cell, Row, Step};
pub use validate::Validity;

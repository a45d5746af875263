//! For code that was written for logos 0.12, where an error is a token like any other.

pub use super::lexer::Span;
pub use super::lexer::bare::{Lexer, SpannedIter};
pub use super::results::{BareFilterResult as FilterResult, Filter, Skip};

//! The traits that give lexers their methods, and that generic parsers name in their bounds.
//!
//! ```
//! use lexgen::prelude::*;
//! ```

#[cfg(feature = "alloc")]
pub use crate::LexStreamExt;
pub use crate::{CloneState, FromInput, HasPosition, Lex, LexExt, MorphFrom, Peek};

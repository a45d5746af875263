//! What users import, over the lexer that the macro writes.

pub mod adaptors;
pub mod checkpoint;
#[cfg(feature = "decode")]
pub mod decode;
#[cfg(any(doc, doctest))]
pub mod guide;
pub mod lex;
pub mod lex_ext;
#[cfg(feature = "alloc")]
pub mod line_index;
pub mod logos;
pub mod morph;
pub mod prelude;
pub mod tables;

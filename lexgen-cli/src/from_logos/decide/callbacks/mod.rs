//! From callbacks to actions.
//!
//! Nothing here works out the type of a callback. Its body is kept, and `lexgen::logos` reads its
//! result. Only the forms in `certain` are rewritten.

pub mod actions;
mod certain;
pub mod copied;
pub mod lexer_use;

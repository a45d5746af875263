//! Decides what to write: a draft of each lexer and, in a package, the edits to the code around it.

mod callbacks;
pub mod draft;
pub mod lexer;
mod lifetimes;
mod logos_types;
mod morphs;
mod nesting;
pub mod package;
mod patterns;
mod review;

//! What the benchmark asks of every lexer alike. The jobs are generic, so each is compiled beside
//! its lexer, as a user's parser would be.

pub mod consume;
pub mod descent;
pub mod grammars;
pub mod lexer;
pub mod modules;
pub mod race;
pub mod spec;
pub mod uses;
pub mod wrappers;

//! Writes what has been decided: as text, as a diff, or to the files.

pub mod changes;
pub mod disk;
mod lexer;
pub mod report;
pub mod version_control;

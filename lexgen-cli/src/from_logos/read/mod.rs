//! Reads a file or a package: its text, its items, and what the attributes of logos say.

pub mod derive;
pub mod file;
pub mod items;
pub mod manifest;
pub mod names;
pub mod package;

//! The published crates whose lexers and files the benchmark reads.

mod crates;
#[cfg(feature = "extract")]
pub mod extract;
mod input;
mod list;

pub use crates::{CRATES, Crate};
pub use input::{BEANCOUNT, Download, Input, Origin, SPARQL, STEP};
pub use list::{LOCK_FILE, Packages};

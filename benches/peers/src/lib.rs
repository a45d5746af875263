//! The peers' side of each job. `build.rs` writes most of their lexers.

// The other lexgen's output is not ours to tidy.
#![allow(clippy::all, dead_code)]

#[cfg(feature = "everything")]
mod html;
#[cfg(feature = "everything")]
#[macro_use]
pub mod other_lexgen;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

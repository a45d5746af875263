//! Finds one token in a text. It knows nothing of lexers or actions.

pub mod grammar;
pub mod runs;
pub mod scan;
pub mod walk;

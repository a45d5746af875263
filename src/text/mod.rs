//! The input, and places in it.

pub mod input;
pub mod position;
pub mod window;

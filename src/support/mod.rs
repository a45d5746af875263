//! What depends on the target or on the build.

pub mod shared;
pub mod steps;
pub mod vector;

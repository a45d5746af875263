//! What depends on the target or on the build.

pub mod inlining;
pub mod shared;
pub mod steps;
pub mod unrolled;
pub mod vector;

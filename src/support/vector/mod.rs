//! Sixteen bytes at once, by the instructions that every processor of the target has.

// Intrinsics are `unsafe`. See docs/performance.md.
#![allow(unsafe_code, unused_unsafe)]

mod interface;
#[cfg_attr(
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
    path = "sse2.rs"
)]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
#[cfg_attr(all(target_arch = "wasm32", target_feature = "simd128"), path = "simd128.rs")]
mod portable;

pub use interface::{Chunks, LANES, Vector, chunk};
pub use portable::Block;

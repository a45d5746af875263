//! Inlining that only an optimised build does.

/// Gives back `pointer`, which is to a function that is `#[inline(always)]`.
///
/// The optimiser sees through this, and inlines the function whatever its size. Without the optimiser
/// the call stays a call. The function's many temporaries would otherwise join the frame of each caller,
/// and a recursive parser would overflow its stack. The swap is what no earlier pass sees through.
#[inline(always)]
pub fn inlined_if_optimized<F: Copy>(mut pointer: F) -> F {
    // The tests call `next` from thousands of places, and would take minutes longer to optimise.
    #[cfg(feature = "count-steps")]
    core::hint::black_box(&mut pointer);
    let mut copy = pointer;
    core::mem::swap(&mut pointer, &mut copy);
    pointer
}

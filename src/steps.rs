//! Counts work, so that tests can show that time is linear without timing anything.
//!
//! The fast walk needs no count: whenever it reads in vain, the plain walk reads the same again.

#[cfg(feature = "count-steps")]
std::thread_local!(static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

#[inline(always)]
pub fn count(_steps: usize) {
    #[cfg(feature = "count-steps")]
    STEPS.set(STEPS.get().wrapping_add(_steps));
}

/// How many bytes, moves and copies `work` goes through.
#[cfg(feature = "count-steps")]
pub fn steps_of(work: impl FnOnce()) -> usize {
    STEPS.set(0);
    work();
    STEPS.get()
}

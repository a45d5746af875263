//! Counts work, so that tests can show that time is linear, and which way a token took, without
//! timing anything. What a short cut reads needs no count unless it is read in vain.

#[cfg(feature = "count-steps")]
std::thread_local! {
    static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
    static SCAN_STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
pub fn count(_steps: usize) {
    #[cfg(feature = "count-steps")]
    STEPS.set(STEPS.get().wrapping_add(_steps));
}

/// For a scan's move, and the bytes of the run that it has `passed` with it.
#[inline(always)]
pub fn count_in_scan(_passed: usize) {
    count(1 + _passed);
    #[cfg(feature = "count-steps")]
    SCAN_STEPS.set(SCAN_STEPS.get().wrapping_add(1 + _passed / 16));
}

/// How many bytes, moves and copies `work` goes through.
#[cfg(feature = "count-steps")]
pub fn steps_of(work: impl FnOnce()) -> usize {
    STEPS.set(0);
    work();
    STEPS.get()
}

/// How many moves and blocks `work` goes through in scans, and so off the walk.
#[cfg(feature = "count-steps")]
pub fn scan_steps_of(work: impl FnOnce()) -> usize {
    SCAN_STEPS.set(0);
    work();
    SCAN_STEPS.get()
}

//! Whether held text is hidden from a guard with `let`.
//!
//! What the guard binds may borrow the lexer and live on in the action, so the hiding must be able
//! to end through a shared reference.

use crate::support::shared::{Ordering::Relaxed, SharedBool, SharedUsize};

/// In place of an offset, while nothing is hidden.
const NOT_HIDING: usize = usize::MAX;

pub struct Hiding {
    guard_start: SharedUsize,
    /// When a guard was last asked. The held text may be empty, so the span cannot tell.
    was_held: SharedBool,
}

impl Default for Hiding {
    #[inline(always)]
    fn default() -> Self {
        Self { guard_start: SharedUsize::new(NOT_HIDING), was_held: SharedBool::new(false) }
    }
}

impl Hiding {
    #[inline(always)]
    pub(super) fn note_asked(&self, is_held: bool) {
        self.was_held.store(is_held, Relaxed);
    }

    /// Hides the text before `start`, if any was held when the guard was asked.
    #[inline(always)]
    pub(super) fn begin(&self, start: usize) {
        if self.was_held.load(Relaxed) {
            self.guard_start.store(start, Relaxed);
        }
    }

    #[inline(always)]
    pub(super) fn end(&self) {
        self.guard_start.store(NOT_HIDING, Relaxed);
    }

    #[inline(always)]
    pub(super) fn guard_start(&self) -> Option<usize> {
        Some(self.guard_start.load(Relaxed)).filter(|&it| it != NOT_HIDING)
    }
}

//! A mark that can be moved on through a shared reference, so that a lexer is `Sync`.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicUsize, fence};

use super::Position;
use super::mark::Mark;

/// In place of the offset, while the position is being written.
const BUSY: usize = usize::MAX;

/// A sequence lock. The offset is the sequence: while shared, it only grows.
pub struct SharedMark {
    offset: AtomicUsize,
    line: AtomicUsize,
    column: AtomicUsize,
    /// Where writers cannot exclude each other, there must be only one thread.
    #[cfg(not(target_has_atomic = "ptr"))]
    not_sync: core::marker::PhantomData<core::cell::Cell<()>>,
}

impl SharedMark {
    #[inline(always)]
    pub const fn new(mark: Mark) -> Self {
        Self {
            offset: AtomicUsize::new(mark.offset),
            line: AtomicUsize::new(mark.position.line),
            column: AtomicUsize::new(mark.position.column),
            #[cfg(not(target_has_atomic = "ptr"))]
            not_sync: core::marker::PhantomData,
        }
    }

    /// Only a hint.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.offset.load(Relaxed)
    }

    #[inline(always)]
    pub fn get(&self) -> Mark {
        loop {
            let offset = self.offset.load(Acquire);
            let (line, column) = (self.line.load(Relaxed), self.column.load(Relaxed));
            fence(Acquire);
            if offset != BUSY && self.offset() == offset {
                return Mark { offset, position: Position { line, column } };
            }
            // Another thread is storing three words.
            core::hint::spin_loop();
        }
    }

    pub fn set(&mut self, mark: Mark) {
        *self = Self::new(mark);
    }

    /// Does nothing unless `mark` is further on.
    pub fn advance(&self, mark: Mark) {
        let offset = self.offset();
        if offset < mark.offset && self.lock(offset) {
            fence(Release);
            self.line.store(mark.position.line, Relaxed);
            self.column.store(mark.position.column, Relaxed);
            self.offset.store(mark.offset, Release);
        }
    }

    #[cfg(target_has_atomic = "ptr")]
    fn lock(&self, offset: usize) -> bool {
        self.offset.compare_exchange(offset, BUSY, Acquire, Relaxed).is_ok()
    }

    #[cfg(not(target_has_atomic = "ptr"))]
    fn lock(&self, _: usize) -> bool {
        true
    }
}

impl Default for SharedMark {
    #[inline(always)]
    fn default() -> Self {
        Self::new(Mark::start(0))
    }
}

impl Clone for SharedMark {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self::new(self.get())
    }
}

//! A mark that can be moved on through a shared reference, so that a lexer is `Sync`.

use super::Position;
use super::mark::Mark;
use crate::support::shared::Ordering::{Acquire, Relaxed, Release};
use crate::support::shared::{SharedUsize, fence};

/// In place of the offset, while the position is being written.
const BUSY: usize = usize::MAX;

/// A sequence lock. The offset is the sequence: while shared, it only grows.
pub struct SharedMark {
    offset: SharedUsize,
    line: SharedUsize,
    column: SharedUsize,
}

impl SharedMark {
    #[inline(always)]
    pub const fn new(mark: Mark) -> Self {
        Self {
            offset: SharedUsize::new(mark.offset),
            line: SharedUsize::new(mark.position.line),
            column: SharedUsize::new(mark.position.column),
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
        if offset < mark.offset
            && self.offset.compare_exchange(offset, BUSY, Acquire, Relaxed).is_ok()
        {
            fence(Release);
            self.line.store(mark.position.line, Relaxed);
            self.column.store(mark.position.column, Relaxed);
            self.offset.store(mark.offset, Release);
        }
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

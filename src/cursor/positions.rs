//! Finds the position of the current match, in time that is linear over a whole run.

use super::{Cursor, MaybeEdits, Parts};
use crate::input::Input;
use crate::position::{Mark, Position};

/// How far a mark may lag behind a clone or an emitted part. Each may have to count that much.
const MOST_LAG: usize = 1024;

impl<I: Input + ?Sized, P: Parts> Cursor<'_, I, P> {
    #[allow(missing_docs)]
    pub fn position(&self) -> Position {
        // The cursor's own mark stays with the start of held text and of an emitting match, since
        // those will be asked about again.
        let mut mark = self.advance_mark(self.oldest_offset());
        if let Some(edits) = self.edits.get().filter(|_| mark.offset < self.start) {
            let nearest = edits.nearest_mark(self.start, mark);
            mark = self.moved(nearest, self.lasting(self.start).max(nearest.offset));
            edits.ahead.advance(mark);
        }
        self.moved(mark, self.start).position
    }

    /// Counts up to the current match if that is far. Otherwise each of many clones would.
    #[inline(always)]
    pub(super) fn catch_up_marks(&self) {
        if self.start.wrapping_sub(self.mark.offset()) > MOST_LAG {
            self.catch_up_marks_now();
        }
    }

    #[cold]
    #[inline(never)]
    fn catch_up_marks_now(&self) {
        self.position();
    }

    /// Brings the mark back to the current match, if it is further on.
    pub(super) fn rewind_mark(&mut self) {
        let mark = self.mark.get();
        if mark.offset > self.start {
            self.mark.set(self.moved(mark, self.start));
        }
    }

    /// Makes sure that a mark lies near `offset`, where an emitted part of the match begins.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn mark_part(&mut self, offset: usize) {
        if offset - self.start > MOST_LAG {
            self.extend_part_marks(offset);
        }
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn extend_part_marks(&mut self, offset: usize) {
        let Some(edits) = self.edits.get_mut() else { return };
        let mut marks = core::mem::take(&mut edits.part_marks);
        if marks.first().is_none_or(|first| first.offset != self.start) {
            marks = [self.moved(self.advance_mark(self.oldest_offset()), self.start)].into();
        }
        while let Some(&last) = marks.last().filter(|last| last.offset + MOST_LAG < offset) {
            marks.push(self.moved(last, last.offset + MOST_LAG));
        }
        if let Some(edits) = self.edits.get_mut() {
            edits.part_marks = marks;
        }
    }

    /// The mark at `target`, or at its nearest that can be kept.
    pub(crate) fn advance_mark(&self, target: usize) -> Mark {
        let (mark, target) = (self.mark.get(), self.lasting(target));
        if target <= mark.offset {
            return mark;
        }
        let mark = self.moved(mark, target);
        self.mark.advance(mark);
        mark
    }

    fn oldest_offset(&self) -> usize {
        let emitter = self.edits.get().and_then(|edits| edits.emitter.as_ref());
        let start = emitter.map_or(self.start, |emitter| emitter.start);
        self.held().map_or(start, |held| held.min(start))
    }

    /// At the end of a stream's window, a CR may yet turn out to be half of a CRLF.
    fn lasting(&self, offset: usize) -> usize {
        offset.min(self.window_end().saturating_sub(1))
    }

    fn moved(&self, from: Mark, target: usize) -> Mark {
        let bytes = self.source.raw();
        if target >= from.offset {
            from.advanced(target, bytes, self.origin, I::IS_TEXT)
        } else {
            let floor = self.origin.max(self.floor.into());
            from.rewound(target, &bytes[floor - self.origin..], floor, I::IS_TEXT)
        }
    }
}

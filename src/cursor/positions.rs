//! Finds the position of the current match, in time that is linear over a whole run.

use core::ops::Range;

use super::{Cursor, MaybeEdits, Parts};
use crate::support::shared::Ordering;
use crate::text::input::Input;
use crate::text::position::{Mark, Position};

/// How far a mark may lag behind a clone, which may have to count that much.
const MOST_LAG: usize = 256;
/// So many clones may lag further. A lexer that has jumped, and is cloned only a few times, then
/// never counts the lines that it jumped over.
const MOST_LAGGING_CLONES: u8 = 32;

impl<I: Input + ?Sized, P: Parts> Cursor<'_, I, P> {
    #[allow(missing_docs)]
    pub fn position(&self) -> Position {
        self.mark_at(self.span().start).position
    }

    pub(crate) fn end_position(&self) -> Position {
        let Range { start, end } = self.span();
        if start == self.oldest_offset() {
            // Held text grows, so keep a mark at its end.
            self.mark_at(end).position
        } else {
            // The start may be asked about next, so leave no mark past it.
            self.moved(self.mark_at(start), end).position
        }
    }

    /// The known position that is best to count the current match's from. It counts nothing.
    pub(super) fn nearest_mark(&self) -> Mark {
        let (mark, start) = (self.mark.get(), self.bounds.start());
        let ahead = self.edits.get().map(|edits| edits.ahead.get());
        ahead.filter(|ahead| mark.offset < ahead.offset && ahead.offset <= start).unwrap_or(mark)
    }

    /// For an offset in the current match, or at its end.
    pub(crate) fn mark_at(&self, offset: usize) -> Mark {
        // The cursor's own mark stays with the start of held text and of an emitting match, since
        // those will be asked about again.
        let mut mark = self.advance_mark(self.oldest_offset());
        if let Some(edits) = self.edits.get().filter(|_| mark.offset < offset) {
            let ahead =
                Some(edits.ahead.get()).filter(|it| mark.offset < it.offset && it.offset <= offset);
            let nearest = ahead.unwrap_or(mark);
            mark = self.moved(nearest, self.keepable(offset).max(nearest.offset));
            edits.ahead.advance(mark);
        }
        self.moved(mark, offset)
    }

    /// Counts up to the current match if that is far. Otherwise each of many clones would.
    #[inline(always)]
    pub(super) fn catch_up_marks(&self) {
        if self.bounds.start().wrapping_sub(self.mark.offset()) > MOST_LAG {
            self.catch_up_marks_now();
        }
    }

    #[cold]
    #[inline(never)]
    fn catch_up_marks_now(&self) {
        match self.lagging_clones.load(Ordering::Relaxed) {
            MOST_LAGGING_CLONES.. => _ = self.position(),
            clones => self.lagging_clones.store(clones + 1, Ordering::Relaxed),
        }
    }

    /// Brings the marks back to the current match, if they are further on.
    #[inline]
    pub(super) fn rewind_marks(&mut self) {
        let start = self.bounds.start();
        if self.mark.offset() > start {
            self.mark.set(self.moved(self.mark.get(), start));
        }
        if let Some(edits) = self.edits.get_mut().filter(|edits| edits.ahead.offset() > start) {
            edits.ahead = Default::default();
        }
    }

    /// The mark at `target`, or at its nearest that can be kept.
    pub(crate) fn advance_mark(&self, target: usize) -> Mark {
        let (mark, target) = (self.mark.get(), self.keepable(target));
        if target <= mark.offset {
            return mark;
        }
        let mark = self.moved(mark, target);
        self.mark.advance(mark);
        mark
    }

    fn oldest_offset(&self) -> usize {
        let start = self.whole_match().start;
        self.held().map_or(start, |held| held.min(start))
    }

    /// At the end of a stream's window, a CR may yet turn out to be half of a CRLF.
    fn keepable(&self, offset: usize) -> usize {
        offset.min(self.bounds.window_end().saturating_sub(1))
    }

    pub(crate) fn moved(&self, from: Mark, target: usize) -> Mark {
        let (bytes, origin) = (self.bounds.source().raw(), self.bounds.origin());
        if target >= from.offset {
            from.advanced(target, bytes, origin, I::IS_TEXT)
        } else {
            let text_start = origin.max(self.text_start.into());
            from.rewound(target, &bytes[text_start - origin..], text_start, I::IS_TEXT)
        }
    }
}

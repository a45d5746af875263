//! What `more`, `less` and `emit` leave behind. Only a lexer whose actions can reach them has it.

use core::ops::Range;

use crate::position::{Mark, SharedMark};

#[allow(missing_docs)]
#[derive(Default)]
pub struct Edits {
    /// After `more`: where the next token starts.
    pub(crate) held: Option<usize>,
    /// While emitted tokens are handed out, the match that emitted them. The span is theirs.
    pub(crate) emitter: Option<Range<usize>>,
    /// The offset that `less` last went back to, and how often in a row.
    pub(crate) stall: (usize, usize),
    /// The furthest position found while the cursor's own mark had to stay behind.
    pub(crate) ahead: SharedMark,
    /// Positions at even distances within a long match, for its emitted parts.
    #[cfg(feature = "alloc")]
    pub(crate) part_marks: alloc::vec::Vec<Mark>,
}

impl Edits {
    /// The best mark to count from to `offset`, given one that is no worse.
    pub(crate) fn nearest_mark(&self, offset: usize, mut best: Mark) -> Mark {
        #[cfg(feature = "alloc")]
        let of_part = {
            let marks = &self.part_marks;
            marks[..marks.partition_point(|mark| mark.offset <= offset)].last().copied()
        };
        #[cfg(not(feature = "alloc"))]
        let of_part: Option<Mark> = None;
        for mark in [self.ahead.get()].into_iter().chain(of_part) {
            if best.offset < mark.offset && mark.offset <= offset {
                best = mark;
            }
        }
        best
    }
}

impl Clone for Edits {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            emitter: self.emitter.clone(),
            ahead: self.ahead.clone(),
            #[cfg(feature = "alloc")]
            part_marks: if self.emitter.is_some() { self.part_marks.clone() } else { [].into() },
            ..*self
        }
    }
}

/// [`Edits`], or `()`.
#[allow(missing_docs)]
pub trait MaybeEdits: Clone + Default {
    const IS_PRESENT: bool;

    fn get(&self) -> Option<&Edits>;
    fn get_mut(&mut self) -> Option<&mut Edits>;
}

impl MaybeEdits for Edits {
    const IS_PRESENT: bool = true;

    #[inline(always)]
    fn get(&self) -> Option<&Edits> {
        Some(self)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut Edits> {
        Some(self)
    }
}

impl MaybeEdits for () {
    const IS_PRESENT: bool = false;

    #[inline(always)]
    fn get(&self) -> Option<&Edits> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut Edits> {
        None
    }
}

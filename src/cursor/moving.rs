//! `bump`, `less` and `seek`: what moves the end of the match from outside the matcher.

use super::{Cursor, Interrupts, MaybeEdits, Modes, Parts};
use crate::text::input::Input;

/// How often `less` may go back to one offset, besides once for each mode that could be left there.
const MOST_STALLS: u32 = 256;

/// What became of the emitted tokens that were still to be handed out.
#[derive(Clone, Copy, PartialEq, Eq)]
#[must_use]
pub enum Waiting {
    Kept,
    /// The caller empties the queue.
    Dropped,
}

#[allow(missing_docs)]
impl<I: Input + ?Sized, P: Parts> Cursor<'_, I, P> {
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        if self.is_interrupted_by(Interrupts::STREAM.with(Interrupts::HANDING_OUT)) {
            self.bump_interrupted(len);
        } else if !self.bounds.try_end(self.bounds.end().saturating_add(len)) {
            refuse("bump", len, "input");
        }
    }

    #[cold]
    #[track_caller]
    fn bump_interrupted(&mut self, len: usize) {
        if self.require_whole_input() {
            let end = self.whole_match().end.saturating_add(len);
            if !self.bounds.try_end(end) {
                refuse("bump", len, "input");
            }
            self.edits.get_mut().into_iter().for_each(|edits| edits.other_span.end = end);
        }
    }

    #[inline]
    #[track_caller]
    pub fn give_back(&mut self, len: usize) -> Waiting {
        if !self.text().is_boundary(len) {
            refuse("less", len, "the match");
        }
        let (old_end, end) = (self.whole_match().end, self.bounds.start() + len);
        self.bounds.try_end(end);
        self.scan_if_after_bom();
        if let Some(edits) = self.edits.get_mut() {
            edits.hold(edits.held().filter(|&held| held <= end));
        }
        self.set_stalls(end, self.edits.stalls().at(end) + 1);
        if self.edits.stalls().at(end) > MOST_STALLS + P::Modes::LIMIT {
            self.interrupt(Interrupts::NO_PROGRESS);
        }
        if end == old_end
            || !self.is_interrupted_by(Interrupts::ENDED.with(Interrupts::HANDING_OUT))
        {
            return Waiting::Kept;
        }
        // What is given back is lexed again, also after the end, and no emitted token repeats it.
        if self.take_interrupts(Interrupts::ENDED) {
            self.take_interrupts(Interrupts::STOPPED);
        }
        self.stop_handing_out()
    }

    #[inline]
    #[track_caller]
    pub(crate) fn seek(&mut self, offset: usize, method: &str) -> Waiting {
        if !self.require_whole_input() {
            return Waiting::Kept;
        } else if !self.bounds.is_boundary(offset) {
            refuse(method, offset, "input");
        }
        let offset = offset.max(self.text_start.into());
        self.bounds.set(offset, offset);
        self.rewind_marks();
        if let Some(edits) = self.edits.get_mut() {
            edits.hold(None);
        }
        self.set_stalls(0, 0);
        let waiting = self.stop_handing_out();
        self.interrupts = self.interrupts.only(Interrupts::QUEUED.with(Interrupts::TOO_MANY_MODES));
        self.scan_if_after_bom();
        self.go_on();
        waiting
    }

    #[inline(always)]
    pub(crate) fn set_stalls(&mut self, offset: usize, count: u32) {
        if let Some(stalls) = self.edits.stalls_mut() {
            stalls.set(offset, count);
        }
    }

    fn stop_handing_out(&mut self) -> Waiting {
        if !self.take_interrupts(Interrupts::HANDING_OUT) {
            return Waiting::Kept;
        }
        self.take_interrupts(Interrupts::QUEUED);
        Waiting::Dropped
    }
}

#[cold]
#[track_caller]
fn refuse(method: &str, argument: usize, whole: &str) -> ! {
    panic!("`{method}({argument})` passes the end of {whole} or splits a character")
}

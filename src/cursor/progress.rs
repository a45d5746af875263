//! What a checkpoint must know of a cursor, besides its offset and its modes.

use super::{Cursor, Interrupts, MaybeEdits, Parts, Waiting};
use crate::text::input::Input;

/// All of it is zero between most tokens.
#[derive(Clone, Copy, Eq)]
pub struct Progress {
    interrupts: Interrupts,
    /// The length of the match whose push is still to be reported.
    overflowing_len: usize,
    /// How often `less` has gone back to this offset. It only times an error, so two checkpoints
    /// that differ in it are still equal.
    stalls: u32,
}

impl PartialEq for Progress {
    fn eq(&self, other: &Self) -> bool {
        (self.interrupts, self.overflowing_len) == (other.interrupts, other.overflowing_len)
    }
}

impl<I: Input + ?Sized, P: Parts> Cursor<'_, I, P> {
    /// `has_eof_rules` is whether reaching the end has left anything to remember.
    pub(crate) fn progress(&self, has_eof_rules: bool) -> Progress {
        let matched = self.whole_match();
        let is_just_used_up = self.interrupts.has(Interrupts::ENDED) && !has_eof_rules;
        let errors = Interrupts::TOO_MANY_MODES.with(Interrupts::NO_PROGRESS);
        let kept = if is_just_used_up {
            errors
        } else {
            errors.with(Interrupts::ENDED).with(Interrupts::STOPPED)
        };
        let is_overflowing = self.interrupts.has(Interrupts::TOO_MANY_MODES);
        Progress {
            interrupts: self.interrupts.only(kept),
            overflowing_len: if is_overflowing { matched.len() } else { 0 },
            stalls: self.edits.stalls().at(matched.end),
        }
    }

    /// Goes to a checkpoint. Of all that has happened since, only marks and past scans are kept.
    #[inline]
    #[track_caller]
    pub(crate) fn rewind(&mut self, offset: usize, progress: Progress) -> Waiting {
        let has_emitted = self.is_interrupted_by(Interrupts::QUEUED);
        _ = self.seek(offset, "rewind");
        // A seek keeps what its own action has done.
        if self.take_interrupts(Interrupts::QUEUED.with(Interrupts::TOO_MANY_MODES)) {
            self.go_on();
        }
        self.restore(progress);
        if has_emitted { Waiting::Dropped } else { Waiting::Kept }
    }

    /// For a cursor without interrupts that has been brought to the checkpoint's offset.
    pub(crate) fn restore(
        &mut self,
        Progress { mut interrupts, overflowing_len, stalls }: Progress,
    ) {
        let end = self.bounds.end();
        // The input may have grown since it ended.
        if interrupts.has(Interrupts::ENDED) && end < self.bounds.window_end() {
            interrupts = interrupts.without(Interrupts::ENDED.with(Interrupts::STOPPED));
        }
        if !interrupts.is(Interrupts::NONE) {
            self.interrupt(interrupts);
        }
        self.bounds.try_start(end.saturating_sub(overflowing_len).max(self.text_start.into()));
        self.set_stalls(end, stalls);
    }
}

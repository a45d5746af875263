//! What a checkpoint must know of a cursor, besides its offset and its modes.

use super::{Cursor, Interrupts, MaybeEdits, Parts};
use crate::input::Input;

/// All of it is zero between most tokens.
#[derive(Clone, Copy, Eq)]
pub struct Progress {
    interrupts: Interrupts,
    /// The length of the match whose push is still to be reported.
    overflowing_len: usize,
    /// How often `less` has gone back to this offset. It only times an error, so two checkpoints
    /// that differ in it are still equal.
    stalls: usize,
}

impl PartialEq for Progress {
    fn eq(&self, other: &Self) -> bool {
        (self.interrupts, self.overflowing_len) == (other.interrupts, other.overflowing_len)
    }
}

impl<I: Input + ?Sized, P: Parts> Cursor<'_, I, P> {
    /// `has_eof_rules` is whether reaching the end has left anything to remember.
    pub(crate) fn progress(&self, has_eof_rules: bool) -> Progress {
        let end = self.match_end();
        let is_just_used_up = self.interrupts.has(Interrupts::ENDED) && !has_eof_rules;
        let errors = Interrupts::TOO_MANY_MODES.with(Interrupts::NO_PROGRESS);
        let kept = if is_just_used_up {
            errors
        } else {
            errors.with(Interrupts::ENDED).with(Interrupts::STOPPED)
        };
        let is_overflowing = self.interrupts.has(Interrupts::TOO_MANY_MODES);
        let stall = self.edits.get().map(|edits| edits.stall).filter(|stall| stall.0 == end);
        Progress {
            interrupts: self.interrupts.only(kept),
            overflowing_len: if is_overflowing { end - self.match_start() } else { 0 },
            stalls: stall.map_or(0, |stall| stall.1),
        }
    }

    /// For a new cursor that has been brought to the checkpoint's offset.
    pub(crate) fn restore(
        &mut self,
        Progress { mut interrupts, overflowing_len, stalls }: Progress,
    ) {
        // The input may have grown since it ended.
        if interrupts.has(Interrupts::ENDED) && self.end < self.window_end() {
            interrupts.set(Interrupts::ENDED.with(Interrupts::STOPPED), false);
        }
        self.interrupts = self.interrupts.with(interrupts);
        let start = self.end.saturating_sub(overflowing_len).max(self.floor.into());
        if self.source.is_boundary(start) {
            self.start = start;
        }
        if let Some(edits) = self.edits.get_mut().filter(|_| stalls > 0) {
            edits.stall = (self.end, stalls);
        }
    }

    fn match_start(&self) -> usize {
        self.edits.get().and_then(|edits| edits.emitter.as_ref()).map_or(self.start, |it| it.start)
    }
}

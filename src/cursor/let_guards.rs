//! Hides held text from a guard with `let`, when that is evaluated again before its action.
//!
//! By then the match includes the held text. What the guard binds may borrow the lexer and live on
//! in the action, so the hiding must be able to end through a shared reference.

use super::{Cursor, Edits, MaybeEdits, Parts};
use crate::support::shared::{Ordering::Relaxed, SharedBool, SharedUsize};
use crate::text::input::Input;

/// In place of an offset, while nothing is hidden.
const NOT_HIDING: usize = usize::MAX;

/// In place of [`Edits`], for a lexer that also has such a guard. No other pays for the test.
pub struct EditsWithLet {
    edits: Edits,
    hiding: Hiding,
}

pub struct Hiding {
    guard_start: SharedUsize,
    /// When a guard was last asked. The held text may be empty, so the span cannot tell.
    was_held: SharedBool,
}

impl EditsWithLet {
    #[inline(always)]
    fn new(edits: Edits) -> Self {
        let (guard_start, was_held) = (SharedUsize::new(NOT_HIDING), SharedBool::new(false));
        Self { edits, hiding: Hiding { guard_start, was_held } }
    }
}

impl Default for EditsWithLet {
    #[inline(always)]
    fn default() -> Self {
        Self::new(Edits::default())
    }
}

/// No guard is running on the copy.
impl Clone for EditsWithLet {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self::new(self.edits.clone())
    }
}

impl MaybeEdits for EditsWithLet {
    const IS_PRESENT: bool = true;
    const CAN_HIDE: bool = true;

    #[inline(always)]
    fn get(&self) -> Option<&Edits> {
        Some(&self.edits)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut Edits> {
        Some(&mut self.edits)
    }

    #[inline(always)]
    fn without_marks(&self) -> Self {
        Self::new(self.edits.without_marks())
    }

    #[inline(always)]
    fn hiding(&self) -> Option<&Hiding> {
        Some(&self.hiding)
    }
}

impl<I: Input + ?Sized, P: Parts> Cursor<'_, I, P> {
    /// Has the match seem to begin at `start`, where the rule's own does. While the guard
    /// `is_only_asked`, it does begin there.
    #[inline(always)]
    pub fn hide_held_text(&self, start: usize, is_only_asked: bool) {
        let Some(Hiding { guard_start, was_held }) = self.edits.hiding() else { return };
        if is_only_asked {
            was_held.store(self.held().is_some(), Relaxed);
        } else if was_held.load(Relaxed) {
            guard_start.store(start, Relaxed);
        }
    }

    /// Ends that.
    #[inline(always)]
    pub fn show_held_text(&self) {
        if let Some(hiding) = self.edits.hiding() {
            hiding.guard_start.store(NOT_HIDING, Relaxed);
        }
    }

    /// Where the match seems to begin, while held text is hidden.
    #[inline(always)]
    pub(crate) fn guard_start(&self) -> Option<usize> {
        Some(self.edits.hiding()?.guard_start.load(Relaxed)).filter(|&it| it != NOT_HIDING)
    }

    /// Makes a copy of a cursor that hides text as it was when the guard was first asked.
    #[inline(always)]
    pub(super) fn hold_text_before(&mut self, start: usize) {
        self.hold_match();
        self.bounds.try_start(start);
    }
}

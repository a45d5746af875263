//! Hides held text from a guard with `let`, when that is evaluated again before its action.
//!
//! By then the match includes the held text. What the guard binds may borrow the lexer and live on
//! in the action, so the hiding must be able to end through a shared reference.

use super::{Cursor, Edits, MaybeEdits, Parts};
use crate::input::Input;
use crate::shared::{Ordering, SharedUsize};

/// In place of an offset, while nothing is hidden. Held text would have to lie before it.
const NOT_HIDING: usize = 0;

/// In place of [`Edits`], for a lexer that also has such a guard. No other pays for the test.
pub struct EditsWithLet {
    edits: Edits,
    guard_start: SharedUsize,
}

impl EditsWithLet {
    #[inline(always)]
    fn new(edits: Edits) -> Self {
        Self { edits, guard_start: SharedUsize::new(NOT_HIDING) }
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
    fn guard_start(&self) -> Option<&SharedUsize> {
        Some(&self.guard_start)
    }
}

impl<I: Input + ?Sized, P: Parts> Cursor<'_, I, P> {
    /// Has the match seem to begin at `start`, where the rule's own does.
    #[inline(always)]
    pub fn hide_held_text(&self, start: usize) {
        if let Some(shared) = self.edits.guard_start().filter(|_| start > self.bounds.start()) {
            shared.store(start, Ordering::Relaxed);
        }
    }

    /// Ends that.
    #[inline(always)]
    pub fn show_held_text(&self) {
        if let Some(shared) = self.edits.guard_start() {
            shared.store(NOT_HIDING, Ordering::Relaxed);
        }
    }

    /// Where the match seems to begin, while held text is hidden.
    #[inline(always)]
    pub(crate) fn guard_start(&self) -> Option<usize> {
        Some(self.edits.guard_start()?.load(Ordering::Relaxed)).filter(|&it| it != NOT_HIDING)
    }

    /// Makes a copy of a cursor that hides text as it was when the guard was first asked.
    #[inline(always)]
    pub(super) fn hold_text_before(&mut self, start: usize) {
        self.more();
        self.bounds.try_start(start);
    }
}

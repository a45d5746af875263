//! Hides held text from a guard with `let`, when that is evaluated again before its action.
//! By then the match includes the held text.

use super::edits::{Edits, MaybeEdits};
use super::hiding::Hiding;
use super::{Cursor, Parts};
use crate::text::input::Input;

/// In place of [`Edits`], for a lexer that also has such a guard. No other pays for the test.
pub struct EditsWithLet {
    edits: Edits,
    hiding: Hiding,
}

impl EditsWithLet {
    #[inline(always)]
    fn new(edits: Edits) -> Self {
        Self { edits, hiding: Hiding::default() }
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

/// Lets the hiding end in the middle of an expression.
pub struct Shown;

impl Shown {
    #[inline(always)]
    pub fn then<T>(self, value: T) -> T {
        value
    }
}

impl<I: Input + ?Sized, P: Parts> Cursor<'_, I, P> {
    /// Has the match seem to begin at `start`, where the rule's own does. While the guard
    /// `is_only_asked`, it does begin there.
    #[inline(always)]
    pub fn hide_held_text(&self, start: usize, is_only_asked: bool) {
        match self.edits.hiding() {
            Some(hiding) if is_only_asked => hiding.note_asked(self.held().is_some()),
            Some(hiding) => hiding.begin(start),
            None => {}
        }
    }

    /// Ends that.
    #[inline(always)]
    pub fn show_held_text(&self) -> Shown {
        if let Some(hiding) = self.edits.hiding() {
            hiding.end();
        }
        Shown
    }

    /// Where the match seems to begin, while held text is hidden.
    #[inline(always)]
    pub(crate) fn guard_start(&self) -> Option<usize> {
        self.edits.hiding()?.guard_start()
    }

    /// Makes a copy of a cursor that hides text as it was when the guard was first asked.
    #[inline(always)]
    pub(super) fn hold_text_before(&mut self, start: usize) {
        self.hold_match();
        self.bounds.try_start(start);
    }
}

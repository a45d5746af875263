//! What `more`, `less` and `emit` leave behind. Only a lexer whose actions can reach them has it.

use core::ops::Range;

use super::hiding::Hiding;
use crate::text::position::SharedMark;

/// In place of an offset, while no text is held.
const NOT_HELD: usize = usize::MAX;

#[allow(missing_docs)]
#[derive(Clone)]
pub struct Edits {
    held: usize,
    /// The span of the first emitted token. Once the tokens are being handed out, the current match
    /// is theirs, and this is the match that emitted them.
    pub(crate) other_span: Range<usize>,
    stalls: Stalls,
    /// The furthest position found while the cursor's own mark had to stay behind.
    pub(crate) ahead: SharedMark,
}

impl Default for Edits {
    #[inline(always)]
    fn default() -> Self {
        Self {
            held: NOT_HELD,
            other_span: 0..0,
            stalls: Stalls::default(),
            ahead: SharedMark::default(),
        }
    }
}

impl Edits {
    /// After `more`: where the next token starts.
    #[inline(always)]
    pub(crate) fn held(&self) -> Option<usize> {
        if self.held == NOT_HELD { None } else { Some(self.held) }
    }

    #[inline(always)]
    pub(crate) fn hold(&mut self, start: Option<usize>) {
        self.held = start.unwrap_or(NOT_HELD);
    }
}

/// How often in a row `less` has gone back to one offset. It is all that a lexer under `#[no_emit]`
/// has of [`Edits`].
#[derive(Clone, Copy, Default)]
pub struct Stalls {
    /// Its low bits.
    offset: u32,
    count: u32,
}

impl Stalls {
    #[inline(always)]
    pub(crate) fn at(self, offset: usize) -> u32 {
        if self.offset == offset as u32 { self.count } else { 0 }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, offset: usize, count: u32) {
        *self = Self { offset: offset as u32, count };
    }
}

/// [`Edits`], `EditsWithLet`, [`Stalls`], or `()`.
#[allow(missing_docs)]
pub trait MaybeEdits: Clone + Default {
    /// Whether it has all of [`Edits`].
    const IS_PRESENT: bool = false;
    /// Whether it has [`hiding`](Self::hiding).
    const CAN_HIDE: bool = false;

    #[inline(always)]
    fn get(&self) -> Option<&Edits> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut Edits> {
        None
    }

    /// A copy that has forgotten the positions that were found, which is quicker to make.
    #[inline(always)]
    fn without_marks(&self) -> Self {
        self.clone()
    }

    #[inline(always)]
    fn stalls(&self) -> Stalls {
        self.get().map_or(Stalls::default(), |edits| edits.stalls)
    }

    #[inline(always)]
    fn stalls_mut(&mut self) -> Option<&mut Stalls> {
        Some(&mut self.get_mut()?.stalls)
    }

    #[inline(always)]
    fn hiding(&self) -> Option<&Hiding> {
        None
    }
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

    #[inline(always)]
    fn without_marks(&self) -> Self {
        Self { other_span: self.other_span.clone(), ahead: SharedMark::default(), ..*self }
    }
}

impl MaybeEdits for Stalls {
    #[inline(always)]
    fn stalls(&self) -> Stalls {
        *self
    }

    #[inline(always)]
    fn stalls_mut(&mut self) -> Option<&mut Stalls> {
        Some(self)
    }
}

impl MaybeEdits for () {}

//! The text in memory and the offsets into it, kept so that a match can be cut without a check.

// Checking both ends of each token costs real lexers up to a fifth. See docs/performance.md.
#![allow(unsafe_code)]

use core::ops::Range;
use core::ptr::read_volatile;

use lexgen_tables::{Outcome, out_of_range};

use crate::matcher::grammar::Mode;
use crate::matcher::walk::{Found, Walker, walk};
use crate::support::steps;
use crate::text::input::{Input, bom_len};
use crate::text::window::whole_characters;

/// `start..end` is always a part of `source` that splits no character. `limit` is within `source`
/// and splits none either, and is 0 unless `origin` is.
//
// `start` and `end` are stored one by one. Side by side, a caller that copies the span would load both
// at once, and stall.
#[repr(C)]
pub struct Bounds<'s, I: ?Sized> {
    /// Where the current match begins. All offsets count from the start of the whole input.
    start: usize,
    /// The input, or a stream's window.
    source: &'s I,
    /// The offset of `source`.
    origin: usize,
    /// How far `Iterator::next` may walk. At 0, it must first see what has interrupted it.
    limit: usize,
    end: usize,
}

impl<I: ?Sized> Clone for Bounds<'_, I> {
    #[inline(always)]
    fn clone(&self) -> Self {
        // Plain reads would be merged into vectors, which stall on the span's two recent stores.
        // SAFETY: these are references.
        let [start, end] = unsafe { [read_volatile(&self.start), read_volatile(&self.end)] };
        Self { start, end, ..*self }
    }
}

impl<'s, I: Input + ?Sized> Bounds<'s, I> {
    /// An empty match at the start of `source`, or after its byte-order mark.
    #[inline(always)]
    pub fn new(source: &'s I, keep_bom: bool) -> Self {
        let start = if I::IS_TEXT && !keep_bom { bom_len(source.raw()) } else { 0 };
        Self { source, origin: 0, start, end: start, limit: source.raw().len() }
    }

    /// For a stream, whose window begins at `origin`.
    pub fn in_window(source: &'s I, origin: usize, span: Range<usize>) -> Self {
        let mut bounds = Self { source, origin, start: origin, end: origin, limit: 0 };
        bounds.set(span.start, span.end);
        bounds
    }

    #[inline(always)]
    pub fn source(&self) -> &'s I {
        self.source
    }

    #[inline(always)]
    pub fn origin(&self) -> usize {
        self.origin
    }

    #[inline(always)]
    pub fn start(&self) -> usize {
        self.start
    }

    #[inline(always)]
    pub fn end(&self) -> usize {
        self.end
    }

    #[inline(always)]
    pub fn window_end(&self) -> usize {
        self.origin + self.source.raw().len()
    }

    #[inline(always)]
    pub fn is_boundary(&self, offset: usize) -> bool {
        self.source.is_boundary(offset.wrapping_sub(self.origin))
    }

    #[inline(always)]
    pub fn text(&self) -> &'s I {
        // SAFETY: the invariant.
        unsafe { self.cut(self.start, self.end) }
    }

    /// All that is in memory after the match.
    #[inline(always)]
    pub fn rest(&self) -> &'s I {
        // SAFETY: the invariant, and the end of `source` splits no character.
        unsafe { self.cut(self.end, self.window_end()) }
    }

    /// # Safety
    /// `start..end` must be a part of `source` that splits no character.
    #[inline(always)]
    unsafe fn cut(&self, start: usize, end: usize) -> &'s I {
        debug_assert!(start <= end && self.is_boundary(start) && self.is_boundary(end));
        // With arithmetic that could overflow, LLVM will not share one cut among the arms of a
        // `match`, which then cannot become a table.
        let from = self.source.raw().as_ptr().wrapping_add(start.wrapping_sub(self.origin));
        // SAFETY: the caller's promise.
        unsafe { I::from_raw(core::slice::from_raw_parts(from, end.wrapping_sub(start))) }
    }

    /// # Panics
    /// If that is no part of the text in memory.
    #[inline(never)]
    pub fn set(&mut self, start: usize, end: usize) {
        if start > end || !self.is_boundary(start) || !self.is_boundary(end) {
            out_of_range();
        }
        (self.start, self.end) = (start, end);
    }

    /// False if the match cannot end there.
    #[inline(always)]
    pub fn try_end(&mut self, end: usize) -> bool {
        let fits = end >= self.start && self.is_boundary(end);
        if fits {
            self.end = end;
        }
        fits
    }

    /// Has the match begin at `start`, if it can.
    #[inline(always)]
    pub fn try_start(&mut self, start: usize) {
        if start <= self.end && self.is_boundary(start) {
            self.start = start;
        }
    }

    /// Makes the match the character at its start, if there is one in memory.
    #[inline(always)]
    pub fn keep_one_character(&mut self) {
        self.end = self.origin + self.len_up_to(Some(self.start + 1));
    }

    /// Makes the match empty, at its end.
    #[inline(always)]
    pub fn close(&mut self) {
        self.start = self.end;
    }

    /// Walks from the end of the match, and makes what is found the match. `None` if there was no text
    /// to walk, or only blanks: the match then ends where a token is to be looked for. A stream gives
    /// how many bytes of its `window` may be read.
    #[inline(always)]
    pub fn walk<W: Walker, M: Mode>(&mut self, mode: M, window: Option<usize>) -> Option<Outcome> {
        let (text, origin) = match window {
            None => (self.walkable(), 0),
            Some(len) if len >= self.source.raw().len() => (self.source.raw(), self.origin),
            Some(len) => (self.source.part(0, len)?.raw(), self.origin),
        };
        let is_open = || window.is_some() || self.is_limited();
        let (plan, from) = (mode.plan(), self.end);
        if I::IS_TEXT && !plan.get().classes.utf8 {
            out_of_range();
        }
        // These offsets keep the invariant: `text` begins `source` and splits no character, and see `Walked`.
        let outcome = match walk::<I, W, M>(mode, plan, text, from - origin, is_open) {
            Ok(Found { outcome, start, end }) => {
                self.start = start + origin;
                self.end = end + origin;
                Some(outcome)
            }
            Err(at) => {
                self.end = at + origin;
                None
            }
        };
        steps::count(self.end - from);
        outcome
    }

    /// What `Iterator::next` may walk. It is empty in a stream.
    #[inline(always)]
    fn walkable(&self) -> &'s [u8] {
        debug_assert!(self.limit <= self.source.raw().len());
        // SAFETY: the invariant. In a debug build, `get_unchecked` would be four calls.
        unsafe { &*core::ptr::slice_from_raw_parts(self.source.raw().as_ptr(), self.limit) }
    }

    /// Whether there is more than is [`walkable`](Self::walkable).
    #[inline(always)]
    pub fn is_limited(&self) -> bool {
        self.limit != self.source.raw().len()
    }

    #[inline(always)]
    pub fn bar_walking(&mut self) {
        self.limit = 0;
    }

    /// Lets a walk go as far as the character at `bound`, or to the end.
    #[inline(always)]
    pub fn allow_walking(&mut self, bound: Option<usize>) {
        if self.origin == 0 {
            self.limit = self.len_up_to(bound);
        }
    }

    /// How many bytes of `source` make up the characters that begin before `bound`.
    #[inline(always)]
    pub fn len_up_to(&self, bound: Option<usize>) -> usize {
        let len = bound.map_or(usize::MAX, |bound| bound.wrapping_sub(self.origin));
        whole_characters(self.source.raw(), len, I::IS_TEXT)
    }
}

//! A lexer without its actions: the input, the current match and the modes.

mod edits;
mod interrupts;
mod modes;
mod positions;
pub(crate) mod progress;

use core::fmt;
use core::ops::Range;
use core::sync::atomic::{AtomicBool, Ordering};

use lexgen_tables::ModeId;

use crate::input::{Input, bom_len};
use crate::position::{Mark, SharedMark};
use crate::scan::Memo;
use crate::window::{Beyond, Window};
pub use edits::{Edits, MaybeEdits};
pub(crate) use interrupts::Interrupts;
pub use modes::{ModeStack, Modes};

/// How often `less` may go back to one offset, besides once for each mode that could be left there.
const MOST_STALLS: usize = 256;

/// The parts of a cursor whose size depends on its grammar. Generated code names them as a tuple.
#[allow(missing_docs)]
pub trait Parts {
    type Modes: Modes;
    type Memo: Memo;
    type Edits: MaybeEdits;
}

impl<S: Modes, M: Memo, E: MaybeEdits> Parts for (S, M, E) {
    type Modes = S;
    type Memo = M;
    type Edits = E;
}

/// What a generated struct wraps. Its methods are documented there.
pub struct Cursor<'s, I: ?Sized, P: Parts> {
    /// The input, or a stream's window.
    pub(crate) source: &'s I,
    /// The offset of `source`. All offsets count from the start of the whole input.
    pub(crate) origin: usize,
    /// The current match.
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) interrupts: Interrupts,
    /// The length of the byte-order mark that was stepped over, or 0.
    pub(crate) floor: u8,
    /// Set by a stream, and cleared if an action asks for input that only a whole text has.
    pub(crate) can_stream: AtomicBool,
    /// Positions are counted from here.
    pub(crate) mark: SharedMark,
    pub(crate) modes: P::Modes,
    pub(crate) memo: P::Memo,
    pub(crate) edits: P::Edits,
}

#[allow(missing_docs)]
impl<'s, I: Input + ?Sized, P: Parts> Cursor<'s, I, P> {
    #[inline(always)]
    pub fn new(source: &'s I, keep_bom: bool) -> Self {
        let floor = if I::IS_TEXT && !keep_bom { bom_len(source.raw()) } else { 0 };
        Self {
            source,
            origin: 0,
            start: floor,
            end: floor,
            interrupts: if floor > 0 { Interrupts::NEEDS_SCAN } else { Interrupts::NONE },
            floor: floor as u8,
            can_stream: AtomicBool::new(false),
            mark: SharedMark::new(Mark::start(floor)),
            modes: Default::default(),
            memo: Default::default(),
            edits: Default::default(),
        }
    }

    /// A copy that is to find one item and then be dropped.
    #[inline(always)]
    pub fn fork(&self) -> Self {
        self.reach_outside_match();
        Self {
            can_stream: AtomicBool::new(false),
            mark: self.mark.clone(),
            modes: self.modes.clone(),
            memo: self.memo.clone(),
            edits: self.edits.clone(),
            ..*self
        }
    }

    /// The same lexer on another window. It borrows nothing from the old one.
    pub fn rebind<'new>(self, source: &'new I) -> Cursor<'new, I, P> {
        let Self { origin, start, end, interrupts, floor, can_stream, .. } = self;
        let Self { mark, modes, memo, edits, .. } = self;
        Cursor {
            source,
            origin,
            start,
            end,
            interrupts,
            floor,
            can_stream,
            mark,
            modes,
            memo,
            edits,
        }
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    #[inline(always)]
    pub fn text(&self) -> &'s I {
        self.part(self.start, self.end)
    }

    /// The current match, less the text before `start` that `more` has held.
    #[inline(always)]
    pub fn text_from(&self, start: usize) -> &'s I {
        self.part(start, self.end)
    }

    /// Moves the start of the current match, and gives the old one.
    #[inline(always)]
    pub fn start_at(&mut self, start: usize) -> usize {
        core::mem::replace(&mut self.start, start)
    }

    #[inline(always)]
    pub fn source(&self) -> &'s I {
        self.reach_outside_match();
        self.source
    }

    #[inline(always)]
    pub fn remainder(&self) -> &'s I {
        self.reach_outside_match();
        self.part(self.match_end(), self.window_end())
    }

    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        if self.reach_outside_match() {
            let end = self.match_end().saturating_add(len);
            if !self.source.is_boundary(end) {
                refuse("bump", len, "input");
            }
            self.end = end;
            if let Some(Edits { emitter: Some(emitter), .. }) = self.edits.get_mut() {
                emitter.end = end;
            }
        }
    }

    #[inline]
    #[track_caller]
    pub fn less(&mut self, len: usize) {
        if !self.text().is_boundary(len) {
            refuse("less", len, "the match");
        }
        self.end = self.start + len;
        self.scan_if_at_floor();
        if let Some(edits) = self.edits.get_mut() {
            if let Some(emitter) = &mut edits.emitter {
                emitter.end = self.end;
            }
            let (offset, count) = edits.stall;
            edits.stall = (self.end, if offset == self.end { count + 1 } else { 1 });
            if edits.stall.1 > MOST_STALLS + P::Modes::LIMIT {
                self.interrupts.set(Interrupts::NO_PROGRESS, true);
            }
        }
    }

    /// Gives whether emitted tokens were being handed out. The caller then drops the rest.
    #[track_caller]
    pub(crate) fn seek(&mut self, offset: usize, method: &str) -> bool {
        if !self.reach_outside_match() {
            return false;
        } else if !self.source.is_boundary(offset) {
            refuse(method, offset, "input");
        }
        let offset = offset.max(self.floor.into());
        self.set_span(offset, offset);
        self.rewind_mark();
        let was_emitting = self.edits.get_mut().is_some_and(|edits| {
            (edits.held, edits.stall) = (None, (0, 0));
            edits.emitter.take().is_some()
        });
        let queued = if was_emitting { Interrupts::NONE } else { Interrupts::QUEUED };
        self.interrupts = self.interrupts.only(queued.with(Interrupts::TOO_MANY_MODES));
        self.interrupts.set(Interrupts::NEEDS_SCAN, !self.memo.is_empty());
        self.scan_if_at_floor();
        was_emitting
    }

    #[inline(always)]
    pub fn more(&mut self) {
        if let Some(edits) = self.edits.get_mut() {
            edits.held = Some(self.start);
        }
    }

    /// For `break` in an action.
    #[inline]
    pub fn stop(&mut self) {
        self.interrupts.set(Interrupts::STOPPED, true);
    }

    #[inline(always)]
    pub fn mode(&self) -> ModeId {
        self.modes.current()
    }

    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.modes.depth()
    }

    #[inline(always)]
    pub fn switch(&mut self, mode: ModeId) {
        self.modes.switch(mode);
    }

    #[inline(always)]
    pub fn push(&mut self, mode: ModeId) {
        if !self.modes.push(mode) {
            self.interrupts.set(Interrupts::TOO_MANY_MODES, true);
        }
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<ModeId> {
        self.modes.pop()
    }

    /// Formats the lexer called `name`. Its state need not be `Debug`, so that is left out.
    pub fn debug(
        &self,
        name: &str,
        mode: &dyn fmt::Debug,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        f.debug_struct(name).field("span", &self.span()).field("mode", mode).finish_non_exhaustive()
    }

    #[inline(always)]
    pub(crate) fn set_span(&mut self, start: usize, end: usize) {
        self.start = start;
        self.end = end;
    }

    /// Where `more` has begun the next token.
    #[inline(always)]
    pub(crate) fn held(&self) -> Option<usize> {
        self.edits.get()?.held
    }

    #[inline(always)]
    pub(crate) fn take_held(&mut self) -> Option<usize> {
        let edits = self.edits.get_mut()?;
        // Not `Option::take`, which would write for each token.
        edits.held.inspect(|_| edits.held = None)
    }

    /// Where the next token is looked for.
    #[inline(always)]
    pub(crate) fn match_end(&self) -> usize {
        match self.edits.get() {
            Some(Edits { emitter: Some(emitter), .. }) => emitter.end,
            _ => self.end,
        }
    }

    #[inline(always)]
    pub(crate) fn window_end(&self) -> usize {
        self.origin + self.source.raw().len()
    }

    pub(crate) fn window(&self, beyond: Beyond) -> Window<'s> {
        Window { bytes: self.source.raw(), origin: self.origin, floor: self.floor.into(), beyond }
    }

    /// The end of the character at `offset`, or `offset` at the end of the window.
    pub(crate) fn char_end(&self, offset: usize) -> usize {
        let is_boundary = |end: &usize| self.source.is_boundary(end - self.origin);
        (offset + 1..=self.window_end()).find(is_boundary).unwrap_or(offset)
    }

    /// The walk would take a byte-order mark for the character before the token.
    #[inline(always)]
    pub(crate) fn scan_if_at_floor(&mut self) {
        if self.floor > 0 && self.end == usize::from(self.floor) {
            self.interrupts.set(Interrupts::NEEDS_SCAN, true);
        }
    }

    /// Whether the whole input is there. If not, the stream will end with an error.
    #[inline(always)]
    pub(crate) fn reach_outside_match(&self) -> bool {
        let is_stream = self.interrupts.has(Interrupts::STREAM);
        if is_stream {
            self.can_stream.store(false, Ordering::Relaxed);
        }
        !is_stream
    }

    #[inline(always)]
    pub(crate) fn part(&self, start: usize, end: usize) -> &'s I {
        match self.source.part(start.wrapping_sub(self.origin), end.wrapping_sub(self.origin)) {
            Some(part) => part,
            None => I::EMPTY,
        }
    }
}

impl<I: Input + ?Sized, P: Parts> Clone for Cursor<'_, I, P> {
    #[inline(always)]
    fn clone(&self) -> Self {
        self.catch_up_marks();
        self.fork()
    }
}

#[cold]
#[track_caller]
fn refuse(method: &str, argument: usize, whole: &str) -> ! {
    panic!("`{method}({argument})` passes the end of {whole} or splits a character")
}

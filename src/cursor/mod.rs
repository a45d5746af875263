//! A lexer without its actions: the input, the current match and the modes.

mod bounds;
mod edits;
mod hiding;
mod interrupts;
mod let_guards;
mod modes;
mod morphing;
mod moving;
mod positions;
pub(crate) mod progress;

use core::fmt;
use core::ops::Range;

use lexgen_tables::ModeId;

use crate::matcher::scan::{Memo, walk_bound};
use crate::support::shared::{Ordering, SharedBool, SharedU8};
use crate::text::input::Input;
use crate::text::position::{Mark, SharedMark};
use crate::text::window::{Beyond, Window};
pub(crate) use bounds::Bounds;
pub use edits::{Edits, MaybeEdits, Stalls};
pub(crate) use interrupts::Interrupts;
pub use let_guards::EditsWithLet;
pub use modes::{ModeStack, Modes};
pub use moving::Waiting;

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
    pub(crate) bounds: Bounds<'s, I>,
    /// While there is any, walking is barred.
    interrupts: Interrupts,
    /// The length of the byte-order mark that was stepped over, or 0.
    pub(crate) text_start: u8,
    /// Set by a stream, and cleared if an action asks for input that only a whole text has.
    pub(crate) can_stream: SharedBool,
    /// How many clones have been made while the mark lagged far behind.
    lagging_clones: SharedU8,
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
        let bounds = Bounds::new(source, keep_bom);
        let mut cursor = Self {
            interrupts: Interrupts::NONE,
            text_start: bounds.start() as u8,
            can_stream: SharedBool::new(false),
            lagging_clones: SharedU8::new(0),
            mark: SharedMark::new(Mark::start(bounds.start())),
            bounds,
            modes: Default::default(),
            memo: Default::default(),
            edits: Default::default(),
        };
        cursor.scan_if_after_bom();
        cursor
    }

    /// A copy that is to find one item and then be dropped. Without its marks it is quicker to make,
    /// but would count each position from the start.
    #[inline(always)]
    pub fn fork(&self, keeps_marks: bool) -> Self {
        let mut copy = Self {
            bounds: self.bounds.clone(),
            can_stream: SharedBool::new(false),
            lagging_clones: SharedU8::new(0),
            mark: if keeps_marks {
                self.mark.clone()
            } else {
                SharedMark::new(Mark::start(self.text_start.into()))
            },
            modes: self.modes.clone(),
            memo: self.memo.clone(),
            edits: if keeps_marks { self.edits.clone() } else { self.edits.without_marks() },
            ..*self
        };
        if let Some(start) = self.guard_start() {
            copy.hold_text_before(start);
        }
        copy
    }

    /// The part of a clone that may make a call. It comes first, so that the clone is built in place.
    #[inline(always)]
    pub fn prepare_clone(&self) {
        self.require_whole_input();
        self.catch_up_marks();
    }

    #[inline(always)]
    pub fn prepared_clone(&self) -> Self {
        let mut copy = self.fork(true);
        copy.lagging_clones = SharedU8::new(self.lagging_clones.load(Ordering::Relaxed));
        copy
    }

    /// The same lexer on a stream's window, with an empty match at its start. It borrows nothing
    /// from the old one.
    pub fn rebind<'new>(self, source: &'new I) -> Cursor<'new, I, P> {
        let Self {
            interrupts,
            text_start,
            can_stream,
            lagging_clones,
            mark,
            modes,
            memo,
            edits,
            ..
        } = self;
        let bounds = Bounds::in_window(source, 0, 0..0);
        Cursor {
            bounds,
            interrupts,
            text_start,
            can_stream,
            lagging_clones,
            mark,
            modes,
            memo,
            edits,
        }
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        // The constant spares a debug build the calls.
        if const { P::Edits::CAN_HIDE } {
            if let Some(start) = self.guard_start() {
                return start..self.bounds.end();
            }
        }
        self.bounds.start()..self.bounds.end()
    }

    #[inline(always)]
    pub fn text(&self) -> &'s I {
        if const { P::Edits::CAN_HIDE } {
            if let Some(start) = self.guard_start() {
                return self.part(start, self.bounds.end());
            }
        }
        self.bounds.text()
    }

    /// Where `part` lies, if it is a slice of the text in memory.
    #[inline]
    pub(crate) fn span_of(&self, part: &I) -> Option<Range<usize>> {
        let (whole, part) = (self.bounds.source().raw(), part.raw());
        let before = part.as_ptr().addr().checked_sub(whole.as_ptr().addr())?;
        // An empty text may have any address, even one inside a character.
        self.bounds.source().part(before, before + part.len())?;
        let start = self.bounds.origin() + before;
        Some(start..start + part.len())
    }

    #[inline(always)]
    pub fn source(&self) -> &'s I {
        self.require_whole_input();
        self.bounds.source()
    }

    #[inline(always)]
    pub fn remainder(&self) -> &'s I {
        if self.is_interrupted_by(Interrupts::STREAM.with(Interrupts::HANDING_OUT)) {
            self.require_whole_input();
            return self.part(self.whole_match().end, self.bounds.window_end());
        }
        self.bounds.rest()
    }

    #[inline(always)]
    pub fn hold_match(&mut self) {
        if let Some(edits) = self.edits.get_mut() {
            edits.hold(Some(self.bounds.start()));
        }
    }

    /// After this, the cursor owns no memory.
    #[inline(always)]
    pub fn forget_past_scans(&mut self) {
        self.memo.truncate(0);
    }

    /// For `break` in an action.
    #[inline]
    pub fn stop(&mut self) {
        self.interrupt(Interrupts::STOPPED);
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
            self.interrupt(Interrupts::TOO_MANY_MODES);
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
}

impl<'s, I: Input + ?Sized, P: Parts> Cursor<'s, I, P> {
    #[inline(always)]
    pub(crate) fn interrupts(&self) -> Interrupts {
        self.interrupts
    }

    #[inline(always)]
    pub(crate) fn is_interrupted_by(&self, any: Interrupts) -> bool {
        self.interrupts.has(any)
    }

    #[inline(always)]
    pub(crate) fn interrupt(&mut self, with: Interrupts) {
        self.interrupts = self.interrupts.with(with);
        self.bounds.bar_walking();
    }

    /// Whether it had any of them. Walking stays barred until [`go_on`](Self::go_on).
    #[inline(always)]
    pub(crate) fn take_interrupts(&mut self, these: Interrupts) -> bool {
        let had = self.interrupts.has(these);
        self.interrupts = self.interrupts.without(these);
        had
    }

    /// Allows walking again, unless something interrupts it.
    #[inline(always)]
    pub(crate) fn go_on(&mut self) {
        if self.interrupts.is(Interrupts::NONE) {
            let bound = self.walk_bound();
            self.bounds.allow_walking(bound);
        }
    }

    /// How far the next walks may read, if past scans set a bound.
    #[inline(always)]
    pub(crate) fn walk_bound(&mut self) -> Option<usize> {
        if self.memo.is_empty() { None } else { walk_bound(&mut self.memo, self.bounds.end()) }
    }

    /// Where `more` has begun the next token.
    #[inline(always)]
    pub(crate) fn held(&self) -> Option<usize> {
        self.edits.get()?.held()
    }

    #[inline(always)]
    pub(crate) fn take_held(&mut self) -> Option<usize> {
        let edits = self.edits.get_mut()?;
        let held = edits.held()?;
        edits.hold(None);
        Some(held)
    }

    /// The last match of a rule, also while the span is that of a token that it has emitted. The
    /// next token is looked for at its end.
    #[inline(always)]
    pub(crate) fn whole_match(&self) -> Range<usize> {
        match self.edits.get() {
            Some(edits) if self.is_interrupted_by(Interrupts::HANDING_OUT) => {
                edits.other_span.clone()
            }
            _ => self.bounds.start()..self.bounds.end(),
        }
    }

    #[inline(always)]
    pub(crate) fn window(&self, beyond: Beyond) -> Window<'s> {
        let (bytes, origin) = (self.bounds.source().raw(), self.bounds.origin());
        Window { bytes, origin, text_start: self.text_start.into(), beyond }
    }

    /// The walk would take a byte-order mark for the character before the token.
    #[inline(always)]
    pub(crate) fn scan_if_after_bom(&mut self) {
        if self.is_after_bom() {
            self.interrupt(Interrupts::NEEDS_SCAN);
        }
    }

    /// Whether the match ends just after a byte-order mark that was stepped over.
    #[inline(always)]
    pub(crate) fn is_after_bom(&self) -> bool {
        self.text_start > 0 && self.bounds.end() == usize::from(self.text_start)
    }

    /// Has a stream end with an error, since it lacks the whole input. False for a stream.
    #[inline(always)]
    pub(crate) fn require_whole_input(&self) -> bool {
        let is_stream = self.is_interrupted_by(Interrupts::STREAM);
        if is_stream {
            self.can_stream.store(false, Ordering::Relaxed);
        }
        !is_stream
    }

    #[inline(always)]
    pub(crate) fn part(&self, start: usize, end: usize) -> &'s I {
        let origin = self.bounds.origin();
        match self.bounds.source().part(start.wrapping_sub(origin), end.wrapping_sub(origin)) {
            Some(part) => part,
            None => I::EMPTY,
        }
    }
}

//! A lexer without its actions: the input, the current match and the modes.

use core::cell::Cell;
use core::fmt;
use core::ops::Range;

use super::room::Storage;
use crate::engine::{Engine, Failure, Step};
use crate::input::{Input, bom_len};
use crate::position::{Mark, Position};
use crate::tables::Program;
use crate::tables::dfa::ModeId;
use crate::tuned::Vectors;
use crate::window::{Beyond, Frame, Window};
use crate::{Error, ErrorKind};

/// What a generated struct wraps. Its methods are documented there.
pub struct Cursor<'s, I: ?Sized, R> {
    pub(crate) source: &'s I,
    pub(crate) program: &'s Program<'s>,
    pub(crate) track: Track,
    pub(crate) engine: Engine,
    pub(crate) room: R,
}

/// The bookkeeping that matching itself does not need.
#[derive(Clone)]
pub(crate) struct Track {
    pub frame: Frame,
    /// How many modes lie below the current one.
    depth: usize,
    /// After `more`: where the next token starts.
    pub held: Option<usize>,
    /// The last match that emitted tokens. The span is theirs while they are handed out.
    emitter: Range<usize>,
    /// No position before this one will be asked for again.
    pub anchor: Cell<Mark>,
    /// The position that was asked for last.
    latest: Cell<Mark>,
}

impl Track {
    #[inline(always)]
    pub fn new(floor: usize, beyond: Beyond) -> Self {
        let mark = Cell::new(Mark::start(floor));
        let frame = Frame { origin: 0, floor, beyond };
        Self { frame, depth: 0, held: None, emitter: 0..0, anchor: mark.clone(), latest: mark }
    }
}

#[allow(missing_docs)]
impl<'s, I: Input + ?Sized, R: Storage> Cursor<'s, I, R> {
    #[inline(always)]
    pub fn new(program: &'s Program<'s>, source: &'s I, room: R) -> Self {
        let floor = if I::IS_TEXT && !program.dfa.keep_bom { bom_len(source.raw()) } else { 0 };
        Self {
            source,
            program,
            track: Track::new(floor, Beyond::End),
            engine: Engine::new(floor),
            room,
        }
    }

    /// The way on when the batch has no token that is sure.
    #[inline(always)]
    pub fn advance(&mut self) -> Step {
        let window = Window { bytes: self.source.raw(), frame: self.track.frame };
        self.engine.advance(self.program, &window, &mut self.room)
    }

    /// Settles a [`Step::Ask`]. Gives the step that follows, if that is known at once.
    #[inline]
    pub fn answer(&mut self, holds: bool) -> Option<Step> {
        self.engine.answer(&self.program.dfa, holds)
    }

    #[inline]
    pub fn error<E>(&self, failure: Failure) -> Error<E> {
        let stuck_at = self.engine.stuck_at;
        match failure {
            Failure::NoMatch => {
                Error::no_match(self.span(), stuck_at, stuck_at == self.window_end())
            }
            Failure::TooManyModes => Error::new(ErrorKind::TooManyModes, self.span()),
        }
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.engine.start..self.engine.end
    }

    #[inline(always)]
    pub fn text(&self) -> &'s I {
        self.part(self.span()).unwrap_or(I::EMPTY)
    }

    #[inline(always)]
    pub fn source(&self) -> &'s I {
        self.source
    }

    #[inline]
    pub fn remainder(&self) -> &'s I {
        self.part(self.match_end()..self.window_end()).unwrap_or(I::EMPTY)
    }

    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        assert!(
            self.remainder().part(0..len).is_some(),
            "`bump({len})` passes the end of input or splits a character"
        );
        if len > 0 {
            self.engine.end = self.match_end() + len;
            self.engine.restart(self.engine.end);
        }
    }

    pub fn position(&self) -> Position {
        let (track, start) = (&self.track, self.engine.start);
        let oldest = track.held.unwrap_or(start).min(if start <= track.emitter.end {
            track.emitter.start
        } else {
            start
        });
        track.anchor.set(self.advanced(track.anchor.get(), oldest));
        let (anchor, latest) = (track.anchor.get(), track.latest.get());
        let mark = self.advanced(
            if (anchor.offset..=start).contains(&latest.offset) { latest } else { anchor },
            start,
        );
        // At the end of a stream's window, a CR may yet turn out to be half of a CRLF.
        if start < self.window_end() {
            track.latest.set(mark);
        }
        mark.position
    }

    #[inline]
    pub fn mode(&self) -> ModeId {
        self.engine.mode
    }

    pub fn switch(&mut self, mode: ModeId) {
        if mode != self.engine.mode {
            self.engine.mode = mode;
            self.engine.restart(self.match_end());
        }
    }

    pub fn push(&mut self, mode: ModeId) {
        if self.track.depth >= self.program.mode_depth {
            self.engine.failure = Some(Failure::TooManyModes);
            return self.engine.restart(self.match_end());
        }
        if let Some(slot) = self.room.stack().get_mut(self.track.depth) {
            *slot = self.engine.mode;
        }
        self.track.depth += 1;
        self.switch(mode);
    }

    pub fn pop(&mut self) -> Option<ModeId> {
        self.track.depth = self.track.depth.checked_sub(1)?;
        let (left, below) = (self.engine.mode, self.room.stack().get(self.track.depth).copied());
        self.switch(below.unwrap_or(ModeId::MAIN));
        Some(left)
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.track.depth
    }

    #[inline]
    pub fn more(&mut self) {
        self.track.held = Some(self.engine.start);
    }

    /// For tests: how many bytes and moves the lexer has worked through.
    pub fn steps(&self) -> usize {
        self.engine.steps
    }

    /// For tests: keeps the tuned path to vectors of this width at most.
    pub fn limit_vectors(&mut self, widest: Vectors) {
        self.engine.widest = widest;
    }

    /// Makes `span`, which is within the match `emitter`, the current one.
    #[inline]
    pub(crate) fn show(&mut self, span: Range<usize>, emitter: Range<usize>) {
        self.engine.set_span(span);
        self.track.emitter = emitter;
    }

    pub(crate) fn advanced(&self, from: Mark, target: usize) -> Mark {
        from.advanced(target, self.source.raw(), self.track.frame.origin, I::IS_TEXT)
    }

    #[inline(always)]
    pub(crate) fn window_end(&self) -> usize {
        self.track.frame.origin + self.source.raw().len()
    }

    #[inline(always)]
    fn match_end(&self) -> usize {
        self.engine.end.max(self.track.emitter.end)
    }

    #[inline(always)]
    fn part(&self, span: Range<usize>) -> Option<&'s I> {
        let origin = self.track.frame.origin;
        self.source.part(span.start.wrapping_sub(origin)..span.end.wrapping_sub(origin))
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

impl<I: ?Sized, R: Clone> Clone for Cursor<'_, I, R> {
    fn clone(&self) -> Self {
        Self {
            track: self.track.clone(),
            engine: self.engine.clone(),
            room: self.room.clone(),
            ..*self
        }
    }
}

//! Moves a stream's window on: drops the text that is done with, and adds what has arrived.

use alloc::vec::Vec;
use core::ops::Range;

use super::Streamable;
use super::buffer::Buffer;
use super::held::Held;
use crate::glue::cursor::Cursor;
use crate::glue::room::Storage;
use crate::input::{Input, bom_len};
use crate::position::Mark;
use crate::tables::classes::is_continuation;
use crate::window::Beyond;
use crate::{Error, ErrorKind};

/// How much is read, and added to the window, at a time: all that a pipe holds, and half a page.
/// Some processors copy several times slower between buffers that lie whole pages apart.
pub const CHUNK: usize = 66 * 1024;

/// Why a stream ends early.
#[derive(Clone, Copy)]
pub enum Fault {
    TokenTooLong,
    /// With the length of the bad sequence.
    InvalidUtf8(usize),
    #[cfg(feature = "std")]
    Io(std::io::ErrorKind),
}

/// Why there is no item.
pub enum Halt {
    NeedsInput,
    Ended,
    Failed(Fault, Range<usize>),
}

impl Halt {
    pub fn into_error<E>(self) -> Option<Error<E>> {
        let Self::Failed(fault, span) = self else { return None };
        Some(match fault {
            Fault::TokenTooLong => Error::new(ErrorKind::TokenTooLong, span),
            Fault::InvalidUtf8(len) => {
                Error::new(ErrorKind::InvalidUtf8, span.end..span.end.saturating_add(len))
            }
            #[cfg(feature = "std")]
            Fault::Io(kind) => Error::new(ErrorKind::Io(kind), span),
        })
    }
}

pub struct Supply {
    /// `bytes[waiting]` have arrived, but are not in the window yet.
    pub bytes: Vec<u8>,
    pub waiting: Range<usize>,
    /// No more bytes will arrive.
    pub closed: bool,
    /// To be reported after the tokens before it.
    pub fault: Option<Fault>,
    pub token_limit: usize,
    pub ended: bool,
}

impl Supply {
    pub fn new() -> Self {
        Self {
            bytes: Vec::new(),
            waiting: 0..0,
            closed: false,
            fault: None,
            token_limit: 16 << 20,
            ended: false,
        }
    }

    /// Makes room for `len` more bytes after the waiting ones.
    pub fn room(&mut self, len: usize) -> &mut [u8] {
        if self.waiting.start >= self.waiting.len() {
            self.bytes.copy_within(self.waiting.clone(), 0);
            self.waiting = 0..self.waiting.len();
        }
        if self.bytes.len() < self.waiting.end + len {
            self.bytes.resize(self.waiting.end + len, 0);
        }
        &mut self.bytes[self.waiting.end..][..len]
    }

    /// Serves a lexer that has no item. `None` if it should try again.
    pub fn serve<L: Streamable>(&mut self, held: &mut Held<L>) -> Option<Halt> {
        let (pending, finished) = held.with(|lexer, _| {
            let cursor = L::parts(lexer).0;
            (
                cursor.track.held.unwrap_or(cursor.engine.start)..cursor.window_end(),
                cursor.engine.is_finished(),
            )
        });
        // Offsets must not wrap, which only a 32-bit target can bring about.
        let limit = self.token_limit.min((usize::MAX - 2 * CHUNK).saturating_sub(pending.start));
        if self.ended || finished || pending.len() > limit {
            let fault = if finished { self.fault } else { Some(Fault::TokenTooLong) };
            held.with_mut(|lexer, _| L::parts_mut(lexer).0.engine.finish());
            let is_news = !core::mem::replace(&mut self.ended, true);
            return Some(
                fault.filter(|_| is_news).map_or(Halt::Ended, |fault| Halt::Failed(fault, pending)),
            );
        }
        if self.waiting.is_empty() && !self.closed {
            return Some(Halt::NeedsInput);
        }

        // Stopping one character past the limit makes it fall alike however the input is cut.
        let waiting = &self.bytes[self.waiting.clone()];
        let mut len = waiting.len().min(CHUNK).min(limit - pending.len() + 1);
        if L::Input::IS_TEXT {
            len += waiting[len..].iter().take(3).take_while(|&&byte| is_continuation(byte)).count();
        }
        let done_with = held.with_mut(|lexer, _| L::parts_mut(lexer).0.release(pending.start));
        let appended = held.change_buffer(|buffer| {
            L::Input::discard(buffer, done_with);
            // A character's first byte alone cannot show that the byte after it is wrong.
            let appended = L::Input::append(buffer, &waiting[..len]);
            if appended.len == 0 {
                L::Input::append(buffer, &waiting[..waiting.len().min(len + 1)])
            } else {
                appended
            }
        });
        self.waiting.start += appended.len;

        let cut_short = (self.closed && appended.len == 0 && self.fault.is_none())
            .then_some(self.waiting.len());
        if let Some(len) = appended.invalid.or(cut_short).filter(|&len| len > 0) {
            (self.fault, self.closed, self.waiting) = (Some(Fault::InvalidUtf8(len)), true, 0..0);
        }
        let beyond = match self.fault {
            _ if !self.closed || appended.len > 0 && !self.waiting.is_empty() => Beyond::More,
            Some(_) => Beyond::Fault,
            None => Beyond::End,
        };
        held.with_mut(|lexer, _| L::parts_mut(lexer).0.reframe(done_with, beyond));
        (appended.len == 0 && beyond == Beyond::More).then_some(Halt::NeedsInput)
    }
}

impl<I: Input + ?Sized, R: Storage> Cursor<'_, I, R> {
    /// The same lexer on another window. It borrows nothing from the old one.
    pub fn rebind<'new>(
        self,
        program: &'new crate::tables::Program<'new>,
        source: &'new I,
    ) -> Cursor<'new, I, R> {
        Cursor { source, program, track: self.track, engine: self.engine, room: self.room }
    }

    /// How many bytes the window can lose, if all from `needed` on must stay.
    fn release(&mut self, needed: usize) -> usize {
        let window = self.source.raw();
        // Assertions look back one character.
        let before = &window[..needed - self.track.frame.origin];
        let len =
            before.iter().rposition(|&byte| !I::IS_TEXT || !is_continuation(byte)).unwrap_or(0);
        // Moving more than is freed would make a long token quadratic.
        if len < window.len() - len {
            return 0;
        }
        self.track
            .anchor
            .set(self.advanced(self.track.anchor.get(), self.track.frame.origin + len));
        len
    }

    fn reframe(&mut self, released: usize, beyond: Beyond) {
        let frame = &mut self.track.frame;
        (frame.origin, frame.beyond) = (frame.origin + released, beyond);
        let floor = bom_len(self.source.raw());
        if self.engine.end == 0 && floor > 0 && I::IS_TEXT && !self.program.dfa.keep_bom {
            frame.floor = floor;
            self.track.anchor.set(Mark::start(floor));
            self.engine.set_span(floor..floor);
            self.engine.restart(floor);
        }
    }
}

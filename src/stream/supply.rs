//! Moves a stream's window on: drops the text that is done with, and adds what has arrived.

use core::ops::Range;

use super::Streamable;
use super::buffer::{Buffer, Piecewise};
use super::held::Held;
use super::source::{Arrival, Source};
use super::utf8::Prefix;
use crate::glue::cursor::Cursor;
use crate::glue::room::Storage;
use crate::input::{Input, bom_len};
use crate::position::Mark;
use crate::tables::classes::is_continuation;
use crate::window::Beyond;
use crate::{Error, ErrorKind};

// How much is asked for at a time. It doubles while the source gives it all, so a short input needs
// little memory, and a long one few calls.
const FIRST_READ: usize = 8 << 10;
const MOST_READ: usize = 256 << 10;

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

pub struct Supply<R> {
    pub source: R,
    read_len: usize,
    /// No more bytes will join the window.
    closed: bool,
    /// To be reported after the tokens before it.
    pub fault: Option<Fault>,
    #[cfg(feature = "std")]
    pub io_error: Option<std::io::Error>,
    pub token_limit: usize,
    pub ended: bool,
}

impl<R> Supply<R> {
    pub fn new(source: R) -> Self {
        Self {
            source,
            read_len: FIRST_READ,
            closed: false,
            fault: None,
            #[cfg(feature = "std")]
            io_error: None,
            token_limit: 16 << 20,
            ended: false,
        }
    }

    fn fail(&mut self, fault: Fault) {
        (self.fault, self.closed) = (Some(fault), true);
    }
}

impl<R: Source> Supply<R> {
    /// Serves a lexer that has no item. `None` if it should try again.
    #[cold]
    #[inline(never)]
    pub fn serve<L: Streamable>(&mut self, held: &mut Held<L>) -> Option<Halt> {
        let (pending, finished) = held.with(|lexer, _| {
            let cursor = L::parts(lexer).0;
            (
                cursor.track.held.unwrap_or(cursor.engine.start)..cursor.window_end(),
                cursor.engine.is_finished(),
            )
        });
        // Offsets must not wrap, which only a 32-bit target can bring about.
        let limit =
            self.token_limit.min((usize::MAX - 2 * MOST_READ).saturating_sub(pending.start));
        if self.ended || finished || pending.len() > limit {
            let fault = if finished { self.fault } else { Some(Fault::TokenTooLong) };
            held.with_mut(|lexer, _| L::parts_mut(lexer).0.engine.finish());
            let is_news = !core::mem::replace(&mut self.ended, true);
            return Some(
                fault.filter(|_| is_news).map_or(Halt::Ended, |fault| Halt::Failed(fault, pending)),
            );
        }
        if self.source.room_wanted().is_none() && !held.has_waiting_bytes() {
            return Some(Halt::NeedsInput);
        }

        let done_with = held.with_mut(|lexer, _| L::parts_mut(lexer).0.release(pending.start));
        let has_news = held.change_buffer(|buffer| {
            buffer.discard(done_with);
            // Stopping one character past the limit makes it fall alike however the input is cut.
            self.widen(buffer, limit - pending.len() + 1)
        });
        let beyond = match self.fault {
            Some(_) => Beyond::Fault,
            None if self.closed => Beyond::End,
            None => Beyond::More,
        };
        held.with_mut(|lexer, _| L::parts_mut(lexer).0.reframe(done_with, beyond));
        (!has_news).then_some(Halt::NeedsInput)
    }

    /// Adds characters that begin in the next `most` bytes to the window, or finds that none will
    /// come. False if the source has no news.
    fn widen<I: Piecewise + ?Sized>(&mut self, buffer: &mut Buffer<I>, most: usize) -> bool {
        while !self.closed {
            match buffer.admit(most) {
                Prefix { invalid: Some(len), .. } => self.fail(Fault::InvalidUtf8(len)),
                Prefix { len: 1.., .. } => break,
                _ => match self.source.room_wanted() {
                    Some(wanted) => self.receive(buffer, wanted.min(self.read_len)),
                    None => return false,
                },
            }
        }
        true
    }

    /// All that waits in `buffer` is at most an unfinished character.
    fn receive<I: Piecewise + ?Sized>(&mut self, buffer: &mut Buffer<I>, len: usize) {
        match self.source.deliver(buffer.room(len)) {
            Arrival::Bytes(arrived) => {
                assert!(arrived <= len, "the reader claims more bytes than it had room for");
                buffer.keep(arrived);
                if arrived == self.read_len {
                    self.read_len = MOST_READ.min(2 * arrived);
                }
            }
            Arrival::End if buffer.waiting().is_empty() => self.closed = true,
            Arrival::End => self.fail(Fault::InvalidUtf8(buffer.waiting().len())),
            #[cfg(feature = "std")]
            Arrival::Failure(error) => {
                self.fail(Fault::Io(error.kind()));
                self.io_error = Some(error);
            }
        }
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

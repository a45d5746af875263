//! Moves a stream's window on: drops the text that is done with, and adds what has arrived.

use core::ops::Range;

use lexgen_tables::is_continuation;

use super::buffer::Buffer;
use super::next::has_overreached;
use super::owner::Owner;
use super::source::{Arrival, Source};
use super::streamable::Streamable;
use super::utf8::Prefix;
use crate::cursor::{Cursor, Interrupts, Parts};
use crate::matcher::scan::advance;
use crate::next::generated::Generated;
use crate::text::input::{Input, bom_len};
use crate::text::position::Mark;
use crate::text::window::Beyond;
use crate::{Error, ErrorKind};

// How much is asked for at a time. It doubles while the source gives it all, so a short input needs
// little memory, and a long one few calls.
const FIRST_READ: usize = 8 << 10;
const MOST_READ: usize = 256 << 10;
/// Offsets must not wrap, which only a 32-bit target can bring about.
const LAST_OFFSET: usize = usize::MAX - 2 * MOST_READ;

/// Why a stream ends early.
#[derive(Clone, Copy)]
pub enum Fault {
    TokenTooLong,
    InputTooLong,
    NeedsWholeInput,
    /// With the length of the bad sequence.
    InvalidUtf8(usize),
    #[cfg(feature = "std")]
    Io(std::io::ErrorKind),
}

/// Why there is no item.
pub enum Halt {
    NeedsInput,
    Ended,
    /// With the text whose token is undecided.
    Failed(Fault, Range<usize>),
}

impl Halt {
    #[inline]
    pub fn into_error<E>(self) -> Option<Error<E>> {
        let Self::Failed(fault, span) = self else { return None };
        Some(match fault {
            Fault::TokenTooLong => Error::new(ErrorKind::TokenTooLong, span),
            Fault::InputTooLong => Error::new(ErrorKind::InputTooLong, span),
            Fault::NeedsWholeInput => Error::new(ErrorKind::NeedsWholeInput, span),
            Fault::InvalidUtf8(len) => Error::new(ErrorKind::InvalidUtf8, span.end..span.end + len),
            #[cfg(feature = "std")]
            Fault::Io(kind) => Error::new(ErrorKind::Io(kind), span.end..span.end),
        })
    }
}

pub struct Refill<R> {
    pub source: R,
    read_len: usize,
    /// No more bytes will join the window.
    closed: bool,
    /// To be reported after the tokens that are decided without it.
    pub fault: Option<Fault>,
    #[cfg(feature = "std")]
    pub io_error: Option<std::io::Error>,
    pub token_limit: usize,
    pub ended: bool,
}

impl<R> Refill<R> {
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

    /// How the stream ends, if it does so now. `pending` is the text that has no token yet.
    fn ending<I: Input + ?Sized, P: Parts>(
        &self,
        cursor: &mut Cursor<'_, I, P>,
        pending: Range<usize>,
    ) -> Option<Halt> {
        Some(if self.ended {
            Halt::Ended
        } else if has_overreached(cursor) {
            Halt::Failed(Fault::NeedsWholeInput, cursor.span())
        } else if cursor.is_interrupted_by(Interrupts::STOPPED) {
            Halt::Ended
        } else if pending.len() > self.token_limit {
            Halt::Failed(Fault::TokenTooLong, pending)
        } else if pending.end > LAST_OFFSET {
            Halt::Failed(Fault::InputTooLong, pending)
        } else {
            Halt::Failed(self.fault?, pending)
        })
    }
}

impl<R: Source> Refill<R> {
    /// Serves a lexer that has no item. `None` if it should try again.
    #[cold]
    #[inline(never)]
    pub fn serve<L: Streamable>(&mut self, owner: &mut Owner<L>) -> Option<Halt> {
        let cursor = owner.cursor();
        let pending = cursor.held().unwrap_or(cursor.bounds.start())..cursor.bounds.window_end();
        if let Some(halt) = owner.change_cursor(|cursor| self.ending(cursor, pending.clone())) {
            if matches!(halt, Halt::Ended) && !self.ended {
                release(owner, pending.start);
            }
            self.ended = true;
            owner.change_cursor(|cursor| {
                cursor.take_interrupts(cursor.interrupts());
                cursor.interrupt(Interrupts::STREAM.with(Interrupts::STOPPED));
                cursor.take_held();
            });
            return Some(halt);
        }
        release(owner, pending.start);
        if self.source.room_wanted().is_none() && !owner.has_waiting_bytes() {
            return Some(Halt::NeedsInput);
        }

        // Stopping one character past a limit makes it fall alike however the input is cut.
        let most = (self.token_limit - pending.len()).min(LAST_OFFSET - pending.end) + 1;
        let has_news = owner.change_buffer(|buffer| self.widen(buffer, most));
        let beyond = match self.fault {
            Some(Fault::InvalidUtf8(_)) => Beyond::Invalid,
            None if self.closed => Beyond::End,
            _ => Beyond::Unknown,
        };
        let is_full = owner.cursor().bounds.window_end() - pending.end >= most;
        owner.set_beyond(beyond, self.closed || is_full);
        if pending.end == 0
            && L::Input::IS_TEXT
            && !owner.with(|lexer, _| lexer.__lexgen_program().keep_bom)
        {
            owner.change_cursor(step_over_bom);
        }
        (!has_news).then_some(Halt::NeedsInput)
    }

    /// Adds characters that begin in the next `most` bytes to the window, or finds that none will
    /// come. False if the source has no news.
    fn widen<I: Input + ?Sized>(&mut self, buffer: &mut Buffer<I>, most: usize) -> bool {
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
    fn receive<I: Input + ?Sized>(&mut self, buffer: &mut Buffer<I>, len: usize) {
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

/// Drops the text before `needed` from the window, once its lines are counted.
fn release<L: Streamable>(owner: &mut Owner<L>, needed: usize) {
    let (grammar, cursor) = (owner.with(|lexer, _| lexer.__lexgen_program()), owner.cursor());
    // Assertions look back one character.
    let before = &cursor.bounds.source().raw()[..needed - cursor.bounds.origin()];
    let is_start = |&byte: &u8| !L::Input::IS_TEXT || !is_continuation(byte);
    if let Some(len @ 1..) = before.iter().rposition(is_start) {
        cursor.advance_mark(cursor.bounds.origin() + len);
        owner.change_cursor(|cursor| {
            advance(grammar, &cursor.window(Beyond::Unknown), &mut cursor.memo, needed, false);
        });
        owner.change_buffer(|buffer| buffer.discard(len));
    }
}

fn step_over_bom<I: Input + ?Sized, P: Parts>(cursor: &mut Cursor<'_, I, P>) {
    let text_start = bom_len(cursor.bounds.source().raw());
    cursor.text_start = text_start as u8;
    cursor.mark.set(Mark::start(text_start));
    cursor.bounds.set(text_start, text_start);
    cursor.scan_if_after_bom();
}

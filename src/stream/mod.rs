//! Lexing input that arrives in pieces.

pub(crate) mod buffer;
mod held;
mod source;
mod supply;
mod utf8;

use alloc::boxed::Box;
use core::fmt;
use core::ops::Range;

use crate::glue::cursor::Cursor;
use crate::glue::room::Storage;
use crate::tables::dfa::ModeId;
use crate::window::Beyond;
use crate::{Error, Position};
use buffer::Piecewise;
use held::Held;
pub use source::Fed;
use supply::Supply;

/// A generated lexer, for every lifetime of its input at once.
#[allow(missing_docs, clippy::type_complexity)]
pub trait Streamable {
    type Input: Piecewise + ?Sized;
    type Room: Storage;
    type State;
    type Mode;
    type Lexer<'s>;
    type Token<'s>;
    type Error<'s>;

    fn next<'a, 's: 'a>(lexer: &'a mut Self::Lexer<'s>) -> Option<Item<'a, Self>>;
    fn parts<'a, 's>(
        lexer: &'a Self::Lexer<'s>,
    ) -> (&'a Cursor<'s, Self::Input, Self::Room>, &'a Self::State);
    fn parts_mut<'a, 's>(
        lexer: &'a mut Self::Lexer<'s>,
    ) -> (&'a mut Cursor<'s, Self::Input, Self::Room>, &'a mut Self::State);
    fn rebind<'new>(lexer: Self::Lexer<'_>, window: &'new Self::Input) -> Self::Lexer<'new>;
    fn mode_id(mode: Self::Mode) -> ModeId;
    fn mode_of(id: ModeId) -> Self::Mode;
}

type Item<'a, L> = Result<<L as Streamable>::Token<'a>, Error<<L as Streamable>::Error<'a>>>;

/// From `Name::stream(reader)`: a lexer that holds only the text that it still needs.
///
/// Its items, offsets and positions are those that the whole input would give. An item may borrow
/// the stream's buffer, so this is not an `Iterator`: call `next_token` in a loop.
///
/// ```
/// lexgen::lexer! {
///     struct Words<'s> -> &'s str;
///     r"\s+" => continue,
///     word @ r"\S+" => word,
/// }
///
/// let mut words = Words::stream("one\ntwo".as_bytes());
/// assert_eq!(words.next_token(), Some(Ok("one")));
/// assert_eq!(words.next_token(), Some(Ok("two")));
/// assert_eq!((words.span(), words.position().line), (4..7, 2));
/// assert_eq!(words.next_token(), None);
/// ```
pub struct Stream<L: Streamable, R> {
    held: Held<L>,
    /// Boxed, so that no call needs the address of the stream, and `held` can stay in a register.
    supply: Box<Supply<R>>,
}

/// From `Name::chunks()`: a [`Stream`] that is handed its input, for async code.
///
/// ```
/// lexgen::lexer! {
///     struct Words<'s> -> &'s str;
///     r"\s+" => continue,
///     word @ r"\S+" => word,
/// }
///
/// let mut words = Words::chunks();
/// words.feed("one tw");
/// assert_eq!(words.next_token(), Some(Ok("one")));
/// assert_eq!(words.next_token(), None); // "tw" may go on.
/// words.feed("o");
/// words.finish();
/// assert_eq!(words.next_token(), Some(Ok("two")));
/// ```
pub type Chunks<L> = Stream<L, Fed>;

/// `lexer` has an empty input, and has not been used.
pub fn stream<L: Streamable, R>(mut lexer: L::Lexer<'static>, reader: R) -> Stream<L, R> {
    L::parts_mut(&mut lexer).0.track.frame.beyond = Beyond::More;
    Stream { held: Held::new(lexer), supply: Box::new(Supply::new(reader)) }
}

impl<L: Streamable> Chunks<L> {
    /// Adds a chunk of input. It may end anywhere, even inside a character. Take the tokens
    /// between chunks to keep memory bounded. Once the stream has failed, chunks are ignored.
    ///
    /// # Panics
    /// After [`finish`](Self::finish).
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) {
        let supply = &mut *self.supply;
        assert!(!supply.source.is_finished, "`feed` was called after `finish`");
        if supply.fault.is_none() && !supply.ended {
            supply.source.inbox.extend(chunk.as_ref());
        }
    }

    /// Says that the input ends here.
    pub fn finish(&mut self) {
        self.supply.source.is_finished = true;
    }

    /// The next item. `None` means "feed me" until [`is_ended`](Self::is_ended).
    #[inline]
    pub fn next_token(&mut self) -> Option<Item<'_, L>> {
        self.held.next_or_else(|held| self.supply.serve(held))
    }
}

#[cfg(feature = "std")]
impl<L: Streamable, R: std::io::Read> Stream<L, R> {
    /// The next item, reading as much as it takes. `None` is final.
    ///
    /// # Panics
    /// If the reader does. Any further use of the stream may then panic too.
    #[inline]
    pub fn next_token(&mut self) -> Option<Item<'_, L>> {
        self.held.next_or_else(|held| self.supply.serve(held))
    }

    /// The reader's own error, once an item has reported [`ErrorKind::Io`](crate::ErrorKind::Io).
    pub fn io_error(&self) -> Option<&std::io::Error> {
        self.supply.io_error.as_ref()
    }
}

impl<L: Streamable, R> Stream<L, R> {
    /// Sets how many bytes one token may take, with all that must be read to find its end. Past
    /// that, the stream ends with [`TokenTooLong`](crate::ErrorKind::TokenTooLong). The default is
    /// 16 MiB.
    #[must_use]
    pub fn with_token_limit(mut self, bytes: usize) -> Self {
        self.supply.token_limit = bytes;
        self
    }

    /// Whether the last item has been handed out, and `next_token` has found that no more can come.
    pub fn is_ended(&self) -> bool {
        self.supply.ended
    }

    /// The byte range of the last match, from the start of the whole input.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.held.with(|lexer, _| L::parts(lexer).0.span())
    }

    /// The text of the last match.
    #[inline]
    pub fn text(&self) -> &L::Input {
        self.held.with(|lexer, _| L::parts(lexer).0.text())
    }

    /// The line and column where the last match starts.
    pub fn position(&self) -> Position {
        self.held.with(|lexer, _| L::parts(lexer).0.position())
    }

    /// The lexer's state.
    pub fn state(&self) -> &L::State {
        self.held.with(|lexer, _| L::parts(lexer).1)
    }

    /// The lexer's state, to change.
    pub fn state_mut(&mut self) -> &mut L::State {
        self.held.with_mut(|lexer, _| L::parts_mut(lexer).1)
    }

    /// The current mode.
    pub fn mode(&self) -> L::Mode {
        L::mode_of(self.held.with(|lexer, _| L::parts(lexer).0.mode()))
    }

    /// How many modes lie below the current one.
    pub fn depth(&self) -> usize {
        self.held.with(|lexer, _| L::parts(lexer).0.depth())
    }

    /// Enters `mode`, and remembers the current one.
    pub fn push(&mut self, mode: L::Mode) {
        self.held.with_mut(|lexer, _| L::parts_mut(lexer).0.push(L::mode_id(mode)));
    }

    /// Goes back to the mode below, and gives the one that it left. `None` at the bottom.
    pub fn pop(&mut self) -> Option<L::Mode> {
        self.held.with_mut(|lexer, _| L::parts_mut(lexer).0.pop()).map(L::mode_of)
    }

    /// Replaces the current mode.
    pub fn switch(&mut self, mode: L::Mode) {
        self.held.with_mut(|lexer, _| L::parts_mut(lexer).0.switch(L::mode_id(mode)));
    }
}

impl<L: Streamable, R> fmt::Debug for Stream<L, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("span", &self.span()).finish_non_exhaustive()
    }
}

/// For tests: how many bytes and moves the stream's lexer has worked through.
pub fn stream_steps<L: Streamable, R>(stream: &Stream<L, R>) -> usize {
    stream.held.with(|lexer, _| L::parts(lexer).0.steps())
}

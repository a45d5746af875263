//! Lexing input that arrives in pieces.

mod buffer;
mod ext;
mod next;
mod owner;
mod refill;
mod source;
mod streamable;
mod utf8;

use alloc::boxed::Box;
use core::fmt;
use core::ops::Range;

use crate::Position;
use crate::cursor::Interrupts;
use crate::next::generated::Generated;
pub use ext::LexStreamExt;
pub use next::{Streaming, next_in_stream};
use owner::Owner;
use refill::Refill;
pub use source::Fed;
use source::Source;
use streamable::Item;
pub use streamable::{HasState, Streamable};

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
    owner: Owner<L>,
    /// Boxed, so that no call needs the address of the stream, and `owner` can stay in a register.
    refill: Box<Refill<R>>,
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
    let cursor = lexer.__lexgen_cursor_mut();
    cursor.interrupt(Interrupts::STREAM);
    *cursor.can_stream.get_mut() = true;
    Stream { owner: Owner::new(lexer), refill: Box::new(Refill::new(reader)) }
}

impl<L: Streamable> Chunks<L> {
    /// Adds a chunk of input. It may end anywhere, even inside a character. Take the tokens
    /// between chunks to keep memory bounded. Once the stream has failed, chunks are ignored.
    ///
    /// # Panics
    /// After [`finish`](Self::finish).
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) {
        let refill = &mut *self.refill;
        assert!(!refill.source.is_finished, "`feed` was called after `finish`");
        if refill.fault.is_none() && !refill.ended {
            refill.source.inbox.extend(chunk.as_ref());
        }
    }

    /// Says that the input ends here.
    pub fn finish(&mut self) {
        self.refill.source.is_finished = true;
    }

    /// The next item. `None` means "feed me" until [`is_ended`](Self::is_ended).
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token(&mut self) -> Option<Item<'_, L>> {
        self.next_item()
    }
}

#[cfg(feature = "std")]
impl<L: Streamable, R: std::io::Read> Stream<L, R> {
    /// The next item, reading as much as it takes. `None` is final.
    ///
    /// # Panics
    /// If the reader does. Any further use of the stream may then panic too.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token(&mut self) -> Option<Item<'_, L>> {
        self.next_item()
    }

    /// The reader's own error, once an item has reported [`ErrorKind::Io`](crate::ErrorKind::Io).
    pub fn io_error(&self) -> Option<&std::io::Error> {
        self.refill.io_error.as_ref()
    }
}

impl<L: Streamable, R> Stream<L, R> {
    #[inline(always)]
    fn next_item(&mut self) -> Option<Item<'_, L>>
    where
        R: Source,
    {
        match self.owner.next_or_else(|owner| self.refill.serve(owner)) {
            Ok(item) => Some(item),
            Err(halt) => halt.into_error().map(Err),
        }
    }

    /// Sets how many bytes one token may take, with all that must be read to find its end. Past
    /// that, the stream ends with [`TokenTooLong`](crate::ErrorKind::TokenTooLong). The default is
    /// 16 MiB.
    #[must_use]
    pub fn with_token_limit(mut self, bytes: usize) -> Self {
        self.refill.token_limit = bytes;
        self
    }

    /// Whether the last item has been handed out, and `next_token` has found that no more can come.
    pub fn is_ended(&self) -> bool {
        self.refill.ended
    }

    /// The byte range of the last match, from the start of the whole input.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.owner.cursor().span()
    }

    /// The text of the last match.
    #[inline]
    pub fn text(&self) -> &L::Input {
        self.owner.cursor().text()
    }

    /// The line and column where the last match starts.
    pub fn position(&self) -> Position {
        self.owner.cursor().position()
    }

    /// The lexer's state.
    pub fn state<S>(&self) -> &S
    where
        L: HasState<S>,
    {
        self.owner.with(|lexer, _| L::state(lexer))
    }

    /// The lexer's state, to change.
    pub fn state_mut<S>(&mut self) -> &mut S
    where
        L: HasState<S>,
    {
        self.owner.with_mut(|lexer, _| L::state_mut(lexer))
    }

    /// The current mode.
    pub fn mode(&self) -> L::Mode {
        L::Lexer::<'static>::__lexgen_mode(self.owner.cursor().mode())
    }

    /// How many modes lie below the current one.
    pub fn depth(&self) -> usize {
        self.owner.cursor().depth()
    }

    /// Enters `mode`, and remembers the current one.
    pub fn push(&mut self, mode: L::Mode) {
        self.owner.change_cursor(|cursor| cursor.push(L::Lexer::<'static>::__lexgen_mode_id(mode)));
    }

    /// Goes back to the mode below, and gives the one that it left. `None` at the bottom.
    pub fn pop(&mut self) -> Option<L::Mode> {
        self.owner.change_cursor(|cursor| cursor.pop()).map(L::Lexer::<'static>::__lexgen_mode)
    }

    /// Replaces the current mode.
    pub fn switch(&mut self, mode: L::Mode) {
        self.owner
            .change_cursor(|cursor| cursor.switch(L::Lexer::<'static>::__lexgen_mode_id(mode)));
    }
}

impl<L: Streamable, R> fmt::Debug for Stream<L, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("span", &self.span()).finish_non_exhaustive()
    }
}

//! Owns a lexer together with the buffer that it borrows.

// The actions are written once, for a lexer that borrows its input, and a stream must keep that
// lexer alive between calls. Moving it in and out for each token is safe, but slow. See
// docs/performance.md.
#![allow(unsafe_code)]

use alloc::boxed::Box;

use super::buffer::Buffer;
use super::next::Streaming;
use super::streamable::{Item, Streamable};
use crate::cursor::{Bounds, Cursor};
use crate::next::generated::Generated;
use crate::text::input::Input;
use crate::text::window::Beyond;

/// The lexer's `'static` stands for "until the buffer next changes". It never leaks, because all
/// code that sees the lexer is generic over that lifetime, and gives back only what is cut down to
/// a borrow of `self`.
///
/// It is `None` only after a panic. With the test on the pointer, and not behind it, the optimiser
/// takes it out of the caller's loop.
pub struct Owner<L: Streamable>(Option<Box<Owned<L>>>);

/// Once used, it must stay in its box: passing it by value would assert that the lexer's references
/// last for the whole call.
struct Owned<L: Streamable> {
    /// Declared first, so that it is dropped first.
    lexer: L::Lexer<'static>,
    buffer: Buffer<L::Input>,
    streaming: Streaming,
}

const POISONED: &str = "the stream was left broken by a panic";

impl<L: Streamable> Owner<L> {
    pub fn new(lexer: L::Lexer<'static>) -> Self {
        Self(Some(Box::new(Owned { lexer, buffer: Buffer::new(), streaming: Streaming::new() })))
    }

    #[inline(always)]
    fn owned(&self) -> &Owned<L> {
        self.0.as_deref().expect(POISONED)
    }

    #[inline(always)]
    fn owned_mut(&mut self) -> &mut Owned<L> {
        self.0.as_deref_mut().expect(POISONED)
    }

    #[inline(always)]
    pub fn with<'a, T>(
        &'a self,
        read: impl for<'s> FnOnce(&'a L::Lexer<'s>, &'a &'s ()) -> T,
    ) -> T {
        read(&self.owned().lexer, &&())
    }

    #[inline(always)]
    pub fn with_mut<'a, T>(
        &'a mut self,
        write: impl for<'s> FnOnce(&'a mut L::Lexer<'s>, &'a &'s ()) -> T,
    ) -> T {
        write(&mut self.owned_mut().lexer, &&())
    }

    #[inline(always)]
    pub fn cursor(&self) -> &Cursor<'_, L::Input, L::Parts> {
        self.owned().lexer.__lexgen_cursor()
    }

    #[inline(always)]
    pub fn change_cursor<T>(
        &mut self,
        change: impl FnOnce(&mut Cursor<'_, L::Input, L::Parts>) -> T,
    ) -> T {
        change(self.owned_mut().lexer.__lexgen_cursor_mut())
    }

    pub fn set_beyond(&mut self, beyond: Beyond, is_last_chance: bool) {
        let Owned { lexer, streaming, .. } = self.owned_mut();
        streaming.set_beyond(beyond, is_last_chance);
        streaming.allow_walking(lexer.__lexgen_cursor_mut());
    }

    pub fn has_waiting_bytes(&self) -> bool {
        !self.owned().buffer.waiting().is_empty()
    }

    /// Lets `change` edit the buffer, then points the lexer at the result.
    pub fn change_buffer<T>(&mut self, change: impl FnOnce(&mut Buffer<L::Input>) -> T) -> T {
        let mut owned = self.0.take().expect(POISONED);
        let span = owned.lexer.__lexgen_cursor().span();
        // `rebind` is generic over both lifetimes, so its result cannot borrow the old buffer.
        let detached: L::Lexer<'static> = L::rebind(owned.lexer, L::Input::EMPTY);
        let result = change(&mut owned.buffer);
        let window: *const L::Input = owned.buffer.window();
        // SAFETY: the text is on the heap, and stays there unchanged until the next call of this
        // function or the drop of `self`. Both need every borrow of `self` to have ended, and both
        // get rid of the lexer first.
        let window = unsafe { &*window };
        owned.lexer = L::rebind(detached, window);
        let cursor = owned.lexer.__lexgen_cursor_mut();
        cursor.bounds = Bounds::in_window(window, owned.buffer.origin(), span);
        owned.streaming.allow_walking(cursor);
        self.0 = Some(owned);
        result
    }

    /// The lexer's next item. While it has none, `refill` may change the buffer and have it try
    /// again, or else give up with a value of its own.
    #[inline(always)]
    pub fn next_or_else<T>(
        &mut self,
        mut refill: impl FnMut(&mut Self) -> Option<T>,
    ) -> Result<Item<'_, L>, T> {
        loop {
            let this: *mut Self = self;
            // SAFETY: this borrow is either returned, or has ended before `self` is used again:
            // `None` holds nothing. The borrow checker cannot yet see that in a loop.
            let Owned { lexer, streaming, .. } = unsafe { &mut *this }.owned_mut();
            if let Some(item) = L::next(lexer, streaming) {
                return Ok(item);
            }
            // If `self` went to the call, the pointer could not stay in a register.
            let mut lent = Self(self.0.take());
            let halt = refill(&mut lent);
            self.0 = Some(lent.0.expect(POISONED));
            if let Some(halt) = halt {
                return Err(halt);
            }
        }
    }
}

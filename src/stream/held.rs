//! A lexer together with the buffer that it borrows.

// The actions are written once, for a lexer that borrows its input, and a stream must keep that
// lexer alive between calls. Moving it in and out for each token is safe, but copies kilobytes.
#![allow(unsafe_code)]

use alloc::boxed::Box;

use super::buffer::Buffer;
use super::supply::Halt;
use super::{Item, Streamable};
use crate::input::Input;

/// The lexer's `'static` stands for "until the buffer next changes". It never leaks, because all
/// code that sees the lexer is generic over that lifetime, and gives back only what is cut down to
/// a borrow of `self`.
///
/// It is `None` only after a panic. With the test on the pointer, and not behind it, the optimiser
/// takes it out of the caller's loop.
pub struct Held<L: Streamable>(Option<Box<Pair<L>>>);

/// Once used, it must stay in its box: passing it by value would assert that the lexer's references
/// last for the whole call.
struct Pair<L: Streamable> {
    /// Declared first, so that it is dropped first.
    lexer: L::Lexer<'static>,
    buffer: Buffer<L::Input>,
}

const POISONED: &str = "the stream was left broken by a panic";

impl<L: Streamable> Held<L> {
    pub fn new(lexer: L::Lexer<'static>) -> Self {
        Self(Some(Box::new(Pair { lexer, buffer: Buffer::new() })))
    }

    #[inline(always)]
    pub fn with<'a, T>(
        &'a self,
        read: impl for<'s> FnOnce(&'a L::Lexer<'s>, &'a &'s ()) -> T,
    ) -> T {
        read(&self.0.as_deref().expect(POISONED).lexer, &&())
    }

    #[inline(always)]
    pub fn with_mut<'a, T>(
        &'a mut self,
        write: impl for<'s> FnOnce(&'a mut L::Lexer<'s>, &'a &'s ()) -> T,
    ) -> T {
        write(&mut self.0.as_deref_mut().expect(POISONED).lexer, &&())
    }

    pub fn has_waiting_bytes(&self) -> bool {
        !self.0.as_deref().expect(POISONED).buffer.waiting().is_empty()
    }

    /// Lets `change` edit the buffer, then points the lexer at the result.
    pub fn change_buffer<T>(&mut self, change: impl FnOnce(&mut Buffer<L::Input>) -> T) -> T {
        let mut pair = self.0.take().expect(POISONED);
        // `rebind` is generic over both lifetimes, so its result cannot borrow the old buffer.
        let detached: L::Lexer<'static> = L::rebind(pair.lexer, L::Input::EMPTY);
        let result = change(&mut pair.buffer);
        let window: *const L::Input = pair.buffer.window();
        // SAFETY: the text is on the heap, and stays there unchanged until the next call of this
        // function or the drop of `self`. Both need every borrow of `self` to have ended, and both
        // get rid of the lexer first.
        pair.lexer = L::rebind(detached, unsafe { &*window });
        self.0 = Some(pair);
        result
    }

    /// The lexer's next item. While it has none, `refill` may change the buffer and try again.
    #[inline(always)]
    pub fn next_or_else(
        &mut self,
        mut refill: impl FnMut(&mut Self) -> Option<Halt>,
    ) -> Option<Item<'_, L>> {
        loop {
            let this: *mut Self = self;
            // SAFETY: this borrow is either returned, or has ended before `self` is used again:
            // `None` holds nothing. The borrow checker cannot yet see that in a loop.
            if let Some(item) = unsafe { &mut *this }.with_mut(|lexer, _| L::next(lexer)) {
                return Some(item);
            }
            // If `self` went to the call, the pointer could not stay in a register.
            let mut lent = Self(self.0.take());
            let halt = refill(&mut lent);
            self.0 = Some(lent.0.expect(POISONED));
            if let Some(halt) = halt {
                return halt.into_error().map(Err);
            }
        }
    }
}

//! A lexer together with the buffer that it borrows.

// The actions are written once, for a lexer that borrows its input, and a stream must keep that
// lexer alive between calls. Moving it in and out for each token is safe, but copies kilobytes.
#![allow(unsafe_code)]

use super::buffer::Buffer;
use super::parts::Parts;
use super::supply::Halt;
use super::{Item, Streamable};
use crate::input::Input;

/// The lexer's `'static` stands for "until the buffer next changes". It never leaks, because all
/// code that sees the lexer is generic over that lifetime, and gives back only what is cut down to
/// a borrow of `self`.
///
/// Once used, it must stay in the stream's box: passing it by value would assert that the lexer's
/// references last for the whole call.
pub struct Held<L: Streamable> {
    /// Declared first, so that it is dropped first. `None` only if a panic interrupted
    /// `change_buffer`.
    lexer: Option<L::Lexer<'static>>,
    buffer: <L::Input as Buffer>::Owned,
}

const POISONED: &str = "the stream was left broken by a panic";

impl<L: Streamable> Held<L> {
    pub fn new(lexer: L::Lexer<'static>) -> Self {
        Self { lexer: Some(lexer), buffer: Default::default() }
    }

    #[inline(always)]
    pub fn with<'a, T>(
        &'a self,
        read: impl for<'s> FnOnce(&'a L::Lexer<'s>, &'a &'s ()) -> T,
    ) -> T {
        read(Option::as_ref(&self.lexer).expect(POISONED), &&())
    }

    #[inline(always)]
    pub fn with_mut<'a, T>(
        &'a mut self,
        write: impl for<'s> FnOnce(&'a mut L::Lexer<'s>, &'a &'s ()) -> T,
    ) -> T {
        write(Option::as_mut(&mut self.lexer).expect(POISONED), &&())
    }

    /// Lets `change` edit the buffer, then points the lexer at the result.
    pub fn change_buffer<T>(
        &mut self,
        change: impl FnOnce(&mut <L::Input as Buffer>::Owned) -> T,
    ) -> T {
        // `rebind` is generic over both lifetimes, so its result cannot borrow the old buffer.
        let detached: L::Lexer<'static> =
            L::rebind(self.lexer.take().expect(POISONED), L::Input::EMPTY);
        let result = change(&mut self.buffer);
        let window: *const L::Input = L::Input::window(&self.buffer);
        // SAFETY: the text is on the heap, and stays there unchanged until the next call of this
        // function or the drop of `self`. Both need every borrow of `self` to have ended, and both
        // get rid of the lexer first.
        self.lexer = Some(L::rebind(detached, unsafe { &*window }));
        result
    }
}

impl<L: Streamable, R> Parts<L, R> {
    /// The lexer's next item. While it has none, `refill` may change the buffer and try again.
    #[inline(always)]
    pub fn next_or_else(
        &mut self,
        refill: impl Fn(&mut Self) -> Option<Halt>,
    ) -> Option<Item<'_, L>> {
        loop {
            let held: *mut Held<L> = &mut self.held;
            // SAFETY: this borrow is either returned, or has ended before `self` is used again:
            // `None` holds nothing. The borrow checker cannot yet see that in a loop.
            if let Some(item) = unsafe { &mut *held }.with_mut(|lexer, _| L::next(lexer)) {
                return Some(item);
            }
            if let Some(halt) = refill(self) {
                return halt.into_error().map(Err);
            }
        }
    }
}

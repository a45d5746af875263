//! The bytes that a stream holds: the lexer's window, and after it what has arrived since.

// A `String` would have each byte copied once more, and checked by slower code. See
// docs/performance.md.
#![allow(unsafe_code)]

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use super::utf8::{self, Prefix};
use crate::text::input::Input;

/// Whether so much room is left over from a long token, and should be given back.
pub fn is_oversized(capacity: usize, needed: usize) -> bool {
    capacity > 2 * needed + (320 << 10)
}

pub struct Buffer<I: ?Sized> {
    bytes: Vec<u8>,
    /// The offset of the window in the whole input.
    origin: usize,
    /// For `str`, this part of `bytes` is UTF-8.
    window: Range<usize>,
    /// How many bytes after the window have arrived.
    waiting: usize,
    input: PhantomData<fn(&I)>,
}

impl<I: Input + ?Sized> Buffer<I> {
    pub fn new() -> Self {
        Self { bytes: Vec::new(), origin: 0, window: 0..0, waiting: 0, input: PhantomData }
    }

    pub fn window(&self) -> &I {
        // SAFETY: the window gains only what `admit` has checked, and loses only whole characters.
        // `room` moves it as a whole, and lends only bytes after it.
        unsafe { I::from_raw(&self.bytes[self.window.clone()]) }
    }

    pub fn origin(&self) -> usize {
        self.origin
    }

    pub fn waiting(&self) -> &[u8] {
        &self.bytes[self.window.end..][..self.waiting]
    }

    /// Drops the first `len` bytes of the window.
    pub fn discard(&mut self, len: usize) {
        assert!(self.window().is_boundary(len), "only whole characters are dropped");
        self.window.start += len;
        self.origin += len;
        let kept = self.window.start..self.window.end + self.waiting;
        if is_oversized(self.bytes.capacity(), kept.len()) {
            (self.bytes, self.window) = (self.bytes[kept].to_vec(), 0..self.window.len());
        }
    }

    /// Adds the whole, valid characters that begin in the first `most` waiting bytes to the window.
    pub fn admit(&mut self, most: usize) -> Prefix {
        let waiting = self.waiting();
        let prefix = if I::IS_TEXT {
            utf8::prefix_within(waiting, most)
        } else {
            Prefix { len: waiting.len().min(most), invalid: None }
        };
        self.window.end += prefix.len;
        self.waiting -= prefix.len;
        prefix
    }

    /// Adds the first `len` bytes of the [`room`](Self::room) to the waiting ones.
    pub fn keep(&mut self, len: usize) {
        self.waiting += len;
    }

    /// Makes room for `len` bytes after the waiting ones.
    pub fn room(&mut self, len: usize) -> &mut [u8] {
        let kept = self.window.start..self.window.end + self.waiting;
        // Moving more than is freed would make a long token quadratic.
        if kept.start >= kept.len() {
            self.bytes.copy_within(kept, 0);
            self.window = 0..self.window.len();
        }
        let end = self.window.end + self.waiting;
        if self.bytes.len() < end + len {
            // Doubling would overshoot, and an eighth keeps a long token linear.
            if self.bytes.capacity() < end + len {
                self.bytes.reserve_exact(end + len + end / 8 - self.bytes.len());
            }
            self.bytes.resize(end + len, 0);
        }
        &mut self.bytes[end..][..len]
    }
}

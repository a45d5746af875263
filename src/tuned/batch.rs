//! The tokens that the tuned path has found ahead of the iterator.

// Zeroing the buffer would cost more than lexing a short input. See docs/performance.md.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use super::table::Report;

pub const CAPACITY: usize = 128;

/// A token, with offsets from the start of its batch.
#[derive(Clone, Copy)]
pub struct Found {
    pub start: u32,
    pub end: u32,
    pub report: Report,
}

#[derive(Clone)]
pub struct Batch {
    taken: usize,
    /// At most `CAPACITY`, and that many slots are initialised.
    len: usize,
    slots: [MaybeUninit<Found>; CAPACITY],
}

impl Batch {
    #[inline(always)]
    pub fn new() -> Self {
        Self { taken: 0, len: 0, slots: [const { MaybeUninit::uninit() }; CAPACITY] }
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<Found> {
        // SAFETY: the slots below `len` exist and are initialised.
        (self.taken < self.len)
            .then(|| unsafe { self.slots.get_unchecked(self.taken).assume_init() })
    }

    #[inline(always)]
    pub fn advance(&mut self) {
        self.taken += 1;
    }

    #[inline]
    pub fn clear(&mut self) {
        (self.taken, self.len) = (0, 0);
    }

    #[inline(always)]
    pub fn tokens_mut(&mut self) -> &mut [Found] {
        // SAFETY: the slots below `len` exist and are initialised.
        unsafe { self.slots.get_unchecked_mut(..self.len).assume_init_mut() }
    }

    /// Replaces the tokens with those that `write` keeps.
    #[inline(always)]
    pub fn refill<R>(&mut self, write: impl FnOnce(&mut Writer<'_>) -> R) -> R {
        self.clear();
        let mut writer = Writer { slots: &mut self.slots, len: 0 };
        let result = write(&mut writer);
        self.len = writer.len.min(CAPACITY);
        result
    }
}

pub struct Writer<'a> {
    slots: &'a mut [MaybeUninit<Found>; CAPACITY],
    /// That many slots are initialised, or all of them.
    len: usize,
}

impl Writer<'_> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Adds `token` if `keep`, without a branch. The caller leaves room: a full batch wraps around.
    #[inline(always)]
    pub fn push_if(&mut self, keep: bool, token: Found) {
        self.slots[self.len % CAPACITY].write(token);
        self.len += usize::from(keep);
    }
}

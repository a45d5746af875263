//! The two kinds of input.

// For text that is cut without a check. See docs/performance.md.
#![allow(unsafe_code)]

use core::fmt::Debug;

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

/// `str` or `[u8]`.
pub trait Input: sealed::Sealed + AsRef<[u8]> + Debug + Eq + 'static {
    /// Whether it is `str`.
    const IS_TEXT: bool;
    /// No input.
    const EMPTY: &'static Self;

    /// Its bytes.
    fn raw(&self) -> &[u8];
    /// The input with these bytes.
    ///
    /// # Safety
    /// For `str`, they must be UTF-8.
    unsafe fn from_raw(bytes: &[u8]) -> &Self;
    /// `None` if the range is out of bounds or splits a character.
    fn part(&self, start: usize, end: usize) -> Option<&Self>;
    /// Whether `offset` is the start of a character, or the end.
    fn is_boundary(&self, offset: usize) -> bool;
}

impl Input for str {
    const IS_TEXT: bool = true;
    const EMPTY: &'static Self = "";

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    unsafe fn from_raw(bytes: &[u8]) -> &str {
        // SAFETY: the caller's promise.
        unsafe { core::str::from_utf8_unchecked(bytes) }
    }

    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> Option<&Self> {
        self.get(start..end)
    }

    #[inline(always)]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Input for [u8] {
    const IS_TEXT: bool = false;
    const EMPTY: &'static Self = &[];

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    unsafe fn from_raw(bytes: &[u8]) -> &[u8] {
        bytes
    }

    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> Option<&Self> {
        self.get(start..end)
    }

    #[inline(always)]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}

/// The length of the byte-order mark at the start of `text`, or 0.
#[inline(always)]
pub fn bom_len(text: &[u8]) -> usize {
    if let [0xEF, 0xBB, 0xBF, ..] = text { 3 } else { 0 }
}

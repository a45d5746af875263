//! The two kinds of input.

use core::ops::Range;

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

/// `str` or `[u8]`.
pub trait Input: sealed::Sealed + 'static {
    /// Whether it is `str`.
    const IS_TEXT: bool;
    /// No input.
    const EMPTY: &'static Self;

    /// Its bytes.
    fn raw(&self) -> &[u8];
    /// `None` if `range` is out of bounds or splits a character.
    fn part(&self, range: Range<usize>) -> Option<&Self>;
}

impl Input for str {
    const IS_TEXT: bool = true;
    const EMPTY: &'static Self = "";

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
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
    fn part(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }
}

/// The length of the byte-order mark at the start of `text`, or 0.
#[inline(always)]
pub fn bom_len(text: &[u8]) -> usize {
    if let [0xEF, 0xBB, 0xBF, ..] = text { 3 } else { 0 }
}

//! The part of the input that is in memory: all of it, unless it is a stream.

use lexgen_tables::{Char, Classes, Context, is_continuation};

/// What comes after the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub enum Beyond {
    /// Nothing.
    End,
    /// Input that has not arrived, and perhaps never will.
    Unknown,
    /// Bytes that are not UTF-8. No match goes on into them, but they are not the end of input.
    Invalid,
}

/// How many of `bytes` make up the characters that begin in the first `len`.
#[inline(always)]
pub fn whole_characters(bytes: &[u8], len: usize, is_text: bool) -> usize {
    let mut len = bytes.len().min(len);
    while is_text && len < bytes.len() && is_continuation(bytes[len]) {
        len += 1;
    }
    len
}

/// Its methods take offsets from the start of the whole input.
#[derive(Clone, Copy)]
pub struct Window<'s> {
    pub bytes: &'s [u8],
    /// The offset of the window's first byte.
    pub origin: usize,
    /// Where the text begins: after the byte-order mark, if there is one.
    pub text_start: usize,
    pub beyond: Beyond,
}

impl Window<'_> {
    #[inline]
    pub fn end(&self) -> usize {
        self.origin + self.bytes.len()
    }

    #[inline]
    pub fn is_open(&self) -> bool {
        self.beyond != Beyond::End
    }

    /// How many bytes make up the characters that begin before `offset`.
    #[inline(always)]
    pub fn len_up_to(&self, offset: usize, is_text: bool) -> usize {
        whole_characters(self.bytes, offset - self.origin, is_text)
    }

    #[inline(always)]
    pub fn char_at(&self, classes: &Classes<'_>, at: usize) -> Option<Char> {
        classes.char_at(self.bytes, at - self.origin)
    }

    #[inline(always)]
    pub fn context_before(&self, classes: &Classes<'_>, at: usize) -> Context {
        if at == self.text_start {
            Context::Edge
        } else {
            classes.context_before(self.bytes, at - self.origin)
        }
    }
}

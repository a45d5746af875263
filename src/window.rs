//! The part of the input that is in memory: all of it, unless it is a stream.

use crate::tables::classes::{Char, Context};
use crate::tables::dfa::Dfa;

/// What comes after the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Beyond {
    /// More input, which has not arrived yet.
    More,
    /// Nothing.
    End,
    /// A fault of the stream. It ends a token as the end of input does, but runs no `eof` rule.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    Fault,
}

/// Where a window lies in the input.
#[derive(Clone, Copy)]
pub struct Frame {
    /// The offset of the window's first byte.
    pub origin: usize,
    /// Where the text begins: after the byte-order mark, if there is one.
    pub floor: usize,
    pub beyond: Beyond,
}

/// Its methods take offsets from the start of the whole input.
#[derive(Clone, Copy)]
pub struct Window<'s> {
    pub bytes: &'s [u8],
    pub frame: Frame,
}

impl Window<'_> {
    #[inline]
    pub fn end(&self) -> usize {
        self.frame.origin + self.bytes.len()
    }

    #[inline]
    pub fn is_open(&self) -> bool {
        self.frame.beyond == Beyond::More
    }

    #[inline]
    pub fn char_at(&self, dfa: &Dfa<'_>, at: usize) -> Option<Char> {
        dfa.classes.char_at(self.bytes, at - self.frame.origin)
    }

    #[inline]
    pub fn context_before(&self, dfa: &Dfa<'_>, at: usize) -> Context {
        if !dfa.looks_behind {
            Context::OTHER
        } else if at == self.frame.floor {
            Context::EDGE
        } else {
            dfa.classes.context_before(self.bytes, at - self.frame.origin)
        }
    }
}

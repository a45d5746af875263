//! The map from characters to classes.

use crate::context::Context;
use crate::numbers::{Numbers, item};

/// Characters that the grammar treats alike: a column of a transition table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class(pub usize);

/// A character of the input.
#[derive(Clone, Copy)]
pub struct Char {
    pub class: Class,
    /// In bytes.
    pub len: usize,
}

/// A two-level table with shared leaves, and a sorted list for the code points past its end.
#[derive(Clone, Copy)]
pub struct Classes<'t> {
    /// Whether the input is `str`. On byte input, each byte is a character.
    pub utf8: bool,
    /// For each [`LEAF`](Self::LEAF) code points, the number of their leaf.
    pub index: Numbers<'t>,
    /// Those for ASCII, or for all bytes, come first and in order, so they need no index.
    pub leaves: Numbers<'t>,
    /// Past the index, ranges of one class: where each starts, and its class.
    pub range_starts: Numbers<'t>,
    pub range_classes: Numbers<'t>,
    /// For each class.
    pub contexts: &'t [Context],
}

impl Classes<'_> {
    /// A leaf holds the characters that differ only in their last byte.
    pub const LEAF: usize = 64;

    #[inline(always)]
    pub const fn count(&self) -> usize {
        self.contexts.len()
    }

    /// The character that starts at `at`, or `None` at the end.
    #[inline]
    pub const fn char_at(&self, input: &[u8], at: usize) -> Option<Char> {
        if at >= input.len() {
            None
        } else if input[at] < 0x80 || !self.utf8 {
            Some(self.one_byte_char(input[at]))
        } else {
            Some(self.decode(input, at))
        }
    }

    /// The character that is one byte.
    #[inline(always)]
    pub const fn one_byte_char(&self, byte: u8) -> Char {
        Char { class: Class(self.leaves.get(byte as usize)), len: 1 }
    }

    /// [`non_ascii_char_at`](Self::non_ascii_char_at), for callers that seldom need it.
    #[inline(never)]
    pub const fn decode(&self, input: &[u8], at: usize) -> Char {
        self.non_ascii_char_at(input, at)
    }

    /// The character that starts at `at`, which is outside ASCII.
    #[inline(always)]
    pub const fn non_ascii_char_at(&self, input: &[u8], at: usize) -> Char {
        let lead = item(input, at) as usize;
        // Most grammars treat all such characters alike.
        if self.index.count() == 0x80 / Self::LEAF && self.range_classes.count() == 1 {
            let len = non_ascii_len(lead as u8);
            return Char { class: Class(self.range_classes.get(0)), len };
        }
        let second = item(input, at + 1) as usize & 0x3F;
        let (leaf, last, len) = if lead < 0xE0 {
            (lead & 0x1F, second, 2)
        } else if lead < 0xF0 {
            ((lead & 0xF) << 6 | second, item(input, at + 2) as usize & 0x3F, 3)
        } else {
            let third = item(input, at + 2) as usize & 0x3F;
            ((lead & 7) << 12 | second << 6 | third, item(input, at + 3) as usize & 0x3F, 4)
        };
        let class = if leaf < self.index.count() {
            self.leaves.get(self.index.get(leaf) * Self::LEAF + last)
        } else if self.range_classes.count() == 1 {
            self.range_classes.get(0)
        } else {
            self.search(leaf as u32 * Self::LEAF as u32 + last as u32)
        };
        Char { class: Class(class), len }
    }

    const fn search(&self, point: u32) -> usize {
        let (mut low, mut high) = (0, self.range_starts.count());
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.range_starts.get_u32(middle) <= point { low = middle } else { high = middle }
        }
        self.range_classes.get(low)
    }

    #[inline]
    pub const fn context(&self, character: Option<Char>) -> Context {
        match character {
            Some(character) => self.contexts[character.class.0],
            None => Context::Edge,
        }
    }

    /// The context of the character that ends at `at`.
    pub const fn context_before(&self, input: &[u8], mut at: usize) -> Context {
        while at > 0 {
            at -= 1;
            if !self.utf8 || !is_continuation(input[at]) {
                return self.context(self.char_at(input, at));
            }
        }
        Context::Edge
    }

    pub const fn size_in_bytes(&self) -> usize {
        let ranges = self.range_starts.bytes.len() + self.range_classes.bytes.len();
        self.index.bytes.len() + self.leaves.bytes.len() + ranges + self.contexts.len()
    }
}

/// Whether `byte` is part of a UTF-8 character, but not its first.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// How many bytes the character has that begins with `first`, which is outside ASCII.
#[inline(always)]
pub const fn non_ascii_len(first: u8) -> usize {
    if first < 0xE0 {
        2
    } else if first < 0xF0 {
        3
    } else {
        4
    }
}

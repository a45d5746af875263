//! The map from characters to classes.

use super::blob::{Blob, Numbers, half};

/// Characters that the grammar treats alike: a column of the DFA.
#[derive(Clone, Copy)]
pub struct Class(pub usize);

/// What assertions see of a neighbouring character. The compiler's `Context` lists the kinds.
#[derive(Clone, Copy)]
pub struct Context(pub u8);

impl Context {
    pub const OTHER: Self = Self(0);
    /// The start or the end of input.
    pub const EDGE: Self = Self(1);
    pub const COUNT: usize = 6;
}

#[derive(Clone, Copy)]
pub struct Char {
    pub class: Class,
    pub len: usize,
}

/// Code points a leaf.
const LEAF: usize = 64;

pub struct Classes<'t> {
    /// Whether the input is `str`. On byte input, each byte is a character.
    pub utf8: bool,
    index: &'t [[u8; 2]],
    leaves: Numbers<'t>,
    /// Past the index, runs of one class: where each starts, and its class.
    run_starts: Numbers<'t>,
    run_classes: Numbers<'t>,
    contexts: &'t [u8],
}

impl<'t> Classes<'t> {
    pub const fn read(blob: &mut Blob<'t>, utf8: bool) -> Self {
        Self {
            utf8,
            index: blob.items(),
            leaves: blob.numbers(),
            run_starts: blob.numbers(),
            run_classes: blob.numbers(),
            contexts: blob.bytes(),
        }
    }

    pub const fn count(&self) -> usize {
        self.contexts.len()
    }

    /// The character that starts at `at`, or `None` at the end.
    #[inline]
    pub const fn char_at(&self, input: &[u8], at: usize) -> Option<Char> {
        if at >= input.len() {
            None
        } else if input[at] < 0x80 || !self.utf8 {
            Some(Char { class: Class(self.leaves.get(input[at] as usize)), len: 1 })
        } else {
            Some(self.wide_char_at(input, at))
        }
    }

    /// The character that starts at `at`, which is outside ASCII.
    #[inline(always)]
    pub const fn wide_char_at(&self, input: &[u8], at: usize) -> Char {
        let (lead, second) = (input[at] as usize, input[at + 1] as usize % LEAF);
        // A leaf holds the characters that differ only in their last byte.
        let (leaf, last, len) = match lead {
            ..0xE0 => (lead & 0x1F, second, 2),
            0xE0..0xF0 => ((lead & 0xF) << 6 | second, input[at + 2] as usize % LEAF, 3),
            _ => {
                let third = input[at + 2] as usize % LEAF;
                ((lead & 7) << 12 | second << 6 | third, input[at + 3] as usize % LEAF, 4)
            }
        };
        let class = if leaf < self.index.len() {
            self.leaves.get(half(self.index[leaf]) * LEAF + last)
        } else {
            self.search(leaf * LEAF + last)
        };
        Char { class: Class(class), len }
    }

    const fn search(&self, point: usize) -> usize {
        let (mut low, mut high) = (0, self.run_starts.len());
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.run_starts.get(middle) <= point { low = middle } else { high = middle }
        }
        self.run_classes.get(low)
    }

    #[inline]
    pub const fn context(&self, character: Option<Char>) -> Context {
        match character {
            Some(character) => Context(self.contexts[character.class.0]),
            None => Context::EDGE,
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
        Context::EDGE
    }
}

/// Whether `byte` is part of a UTF-8 character, but not its first.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

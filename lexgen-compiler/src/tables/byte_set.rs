//! Sets of bytes, and their form as a run.

use lexgen_tables::{ByteRange, Run};

use super::classes::{Columns, FirstBytes};
use crate::alphabet::Alphabet;
use crate::automata::Symbol;

/// A run that would stop at more first bytes than this passes nothing outside ASCII.
const MOST_STOPPING_FIRST_BYTES: u32 = 6;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ByteSet([u128; 2]);

/// A guess at how often a byte turns up in text. It orders short cuts, and never changes a token.
pub fn frequency(byte: u8) -> u32 {
    match byte {
        b' ' => 40,
        b'"' => 25,
        b'\n' | b'\'' | b',' | b'#' => 8,
        b'a'..=b'z' | b'0'..=b'9' | b'\t' => 5,
        b'!'..=b'~' => 1,
        _ => 0,
    }
}

/// Whether a run in text passes `byte`, which is outside ASCII, if it must stop at `failing`. So
/// `[^\n\u{2028}]` stops at 0xE2, and passes all other such characters without decoding them.
pub fn passes_wide(failing: FirstBytes, byte: u8) -> bool {
    failing.count_ones() <= MOST_STOPPING_FIRST_BYTES
        && (byte < 0xC0 || failing >> (byte - 0xC0) & 1 == 0)
}

/// The place of `run` among `runs`, which it joins if it is new.
pub fn number_of<R: Copy + PartialEq>(run: R, runs: &mut Vec<R>) -> u32 {
    runs.iter().position(|&known| known == run).unwrap_or_else(|| {
        runs.push(run);
        runs.len() - 1
    }) as u32
}

impl ByteSet {
    pub fn of(test: impl Fn(u8) -> bool) -> Self {
        let mut set = Self::default();
        for byte in 0..=u8::MAX {
            set.0[usize::from(byte >> 7)] |= u128::from(test(byte)) << (byte & 0x7F);
        }
        set
    }

    /// The bytes of the symbols that pass. In text, see [`passes_wide`].
    pub fn passing(
        alphabet: &Alphabet,
        columns: &Columns,
        passes: impl Fn(Symbol) -> bool,
    ) -> Self {
        let failing = columns.first_bytes_failing(&passes);
        Self::of(|byte| match byte {
            0x80.. if alphabet.bytes => passes(alphabet.class_of(byte.into())),
            0x80.. => passes_wide(failing, byte),
            _ => passes(columns.ascii[usize::from(byte)]),
        })
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7)] >> (byte & 0x7F) & 1 != 0
    }

    pub fn bytes(self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(move |&byte| self.contains(byte))
    }

    fn ascii(self) -> Self {
        Self([self.0[0], 0])
    }

    pub fn frequency(self) -> u32 {
        self.bytes().map(frequency).sum()
    }

    /// As much of the set as a [`Run`] can test. The bytes outside ASCII go together, so that no
    /// character is split.
    pub fn trimmed(mut self) -> Self {
        while self.ranges().0.len() > Run::MAX_RANGES {
            let weight = |&(low, high): &(u8, u8)| (low..=high).map(frequency).sum::<u32>();
            let Some((low, high)) = self.spans().into_iter().min_by_key(weight) else { break };
            self = Self::of(|byte| self.contains(byte) && !(low..=high).contains(&byte));
            self = if high >= 0x80 { self.ascii() } else { self };
        }
        self
    }

    /// For a set that is [`trimmed`](Self::trimmed).
    pub fn run(self) -> Run {
        let (ranges, is_inverted) = self.ranges();
        let mut run = Run { len: ranges.len() as u8, is_inverted, ..Run::default() };
        run.ranges[..ranges.len()].copy_from_slice(&ranges);
        run
    }

    /// The fewest ranges that make up the set or its complement, and whether it is the latter.
    fn ranges(self) -> (Vec<ByteRange>, bool) {
        let (inside, outside) =
            (self.folded_ranges(), Self(self.0.map(|half| !half)).folded_ranges());
        if outside.len() < inside.len() { (outside, true) } else { (inside, false) }
    }

    fn folded_ranges(self) -> Vec<ByteRange> {
        let spans = self.spans();
        let is_upper = |(low, high): (u8, u8)| low >= 0x40 && high < 0x60;
        let range = |&(low, high): &(u8, u8)| {
            if is_upper((low, high)) && spans.contains(&(low | 0x20, high | 0x20)) {
                return None;
            }
            let upper = (low.wrapping_sub(0x20), high.wrapping_sub(0x20));
            let or = if is_upper(upper) && spans.contains(&upper) { 0x20 } else { 0 };
            Some(ByteRange { low, high, or })
        };
        spans.iter().filter_map(range).collect()
    }

    fn spans(self) -> Vec<(u8, u8)> {
        let mut spans: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match spans.last_mut() {
                Some(last) if last.1 + 1 == byte => last.1 = byte,
                _ => spans.push((byte, byte)),
            }
        }
        spans
    }
}

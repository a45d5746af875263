//! Sets of bytes, and their forms as a run and as stops.

use lexgen_tables::{ByteRange, Run, Stops};

use super::classes::Columns;
use crate::alphabet::Alphabet;
use crate::automata::Symbol;

/// A loop on fewer bytes of ASCII than this is mostly short, so the table passes it more quickly.
const LEAST_PASSED_ASCII: u32 = 64;
/// Stops may hold bytes that do not leave the loop, if together those are no more common than this.
const MOST_NEEDLESS_FREQUENCY: u32 = 5;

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

/// The place of `item` in `list`, which it joins if it is new.
pub fn number_of<T: Copy + PartialEq>(item: T, list: &mut Vec<T>) -> u32 {
    list.iter().position(|&known| known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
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

    /// The bytes of the symbols that pass. In text, those outside ASCII pass only if they all do.
    pub fn passing(
        alphabet: &Alphabet,
        columns: &Columns,
        passes: impl Fn(Symbol) -> bool,
    ) -> Self {
        let mut outside_ascii = (0..alphabet.class_count()).filter(|&it| columns.is_non_ascii[it]);
        let passes_all = outside_ascii.all(|symbol| passes(Symbol::new(symbol)));
        Self::of(|byte| match byte {
            0x80.. if alphabet.bytes => passes(alphabet.class_of(byte.into())),
            0x80.. => passes_all,
            _ => passes(columns.ascii[usize::from(byte)]),
        })
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7)] >> (byte & 0x7F) & 1 != 0
    }

    pub fn bytes(self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(move |&byte| self.contains(byte))
    }

    pub fn ascii(self) -> Self {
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

    /// For a loop on this set, if few bytes leave it. The range goes round all of those but two.
    pub fn stops(self) -> Option<Stops> {
        (self.0[0].count_ones() >= LEAST_PASSED_ASCII).then_some(())?;
        let leaving: Vec<u8> = self.complement().bytes().collect();
        let Some(&any) = leaving.first() else {
            return Some(Stops { bytes: [0; 2], low: 0, high: 0 });
        };
        let nth = |index: usize| leaving[index % leaving.len()];
        let singles = (leaving.len() - 1).min(2);
        // Of the bytes that leave, the singles are neighbours, so the range begins after them.
        let choice = |from: usize| Stops {
            bytes: if singles == 0 { [any; 2] } else { [nth(from), nth(from + singles - 1)] },
            low: nth(from + singles),
            high: nth(from + leaving.len() - 1),
        };
        let is_at_edge = |at: usize| nth(at + leaving.len() - 1).wrapping_add(1) != nth(at);
        let needless =
            |stops: &Stops| Self::of(|it| self.contains(it) && stops.contains(it)).frequency();
        let choices = (0..leaving.len()).filter(|&from| is_at_edge(from)).map(choice);
        choices.min_by_key(needless).filter(|it| needless(it) <= MOST_NEEDLESS_FREQUENCY)
    }

    fn complement(self) -> Self {
        Self(self.0.map(|half| !half))
    }

    /// The fewest ranges that make up the set or its complement, and whether it is the latter.
    fn ranges(self) -> (Vec<ByteRange>, bool) {
        let (inside, outside) = (self.folded_ranges(), self.complement().folded_ranges());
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

//! A perfect hash that tells keywords from names.

use crate::outcome::Outcome;

const ONES: u64 = u64::from_le_bytes([1; 8]);
const CASE_BIT: u8 = 0x20;

/// One keyword.
#[derive(Clone, Copy)]
pub struct Slot {
    /// Its first bytes, little-endian and padded with zeros. In lower case if it ignores case.
    pub words: [u64; 2],
    pub len: u8,
    /// It then has no byte above `_` but letters.
    pub ignores_case: bool,
    /// `UNSURE` if the slot cannot settle it: it is longer, shares the slot, or ignores case only in part.
    pub outcome: Outcome,
}

impl Slot {
    /// No token is empty, so none matches this.
    pub const EMPTY: Self =
        Self { words: [0; 2], len: 0, ignores_case: false, outcome: Outcome(0) };

    /// A table without long keys leaves out the last number.
    pub fn pack(self) -> [u64; 3] {
        let case_bit = if self.ignores_case { CASE_BIT } else { 0 };
        let facts =
            u64::from(self.len) | u64::from(case_bit) << 8 | u64::from(self.outcome.0) << 32;
        [facts, self.words[0], self.words[1]]
    }

    fn unpack(numbers: &[u64]) -> Self {
        let (facts, words) = (numbers[0], [numbers[1], numbers.get(2).copied().unwrap_or(0)]);
        Self {
            words,
            len: facts as u8,
            ignores_case: (facts >> 8) as u8 != 0,
            outcome: Outcome((facts >> 32) as u32),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Keywords<'t> {
    /// Whether 16 bytes of a token are compared, and not just 8.
    pub has_long_keys: bool,
    /// Whether any keyword does.
    pub ignores_case: bool,
    pub multiplier: u64,
    /// There are two to this power of slots.
    pub bits: u32,
    /// For each bucket, what to XOR into its slots. Empty if the multiplier alone parts them all.
    pub displacements: &'t [u16],
    /// Each as [`Slot::pack`] gives it.
    pub slots: &'t [u64],
}

impl Keywords<'_> {
    /// The only characters outside ASCII whose case folds into it: a long s and the Kelvin sign.
    pub const FOLDING_INTO_ASCII: [char; 2] = ['\u{17F}', '\u{212A}'];

    /// How many numbers a slot takes.
    #[inline(always)]
    pub const fn slot_len(&self) -> usize {
        if self.has_long_keys { 3 } else { 2 }
    }

    /// Those that hold a keyword.
    pub fn filled_slots(&self) -> impl Iterator<Item = Slot> {
        self.slots.chunks_exact(self.slot_len()).map(Slot::unpack).filter(|slot| slot.len > 0)
    }

    /// The words as they are hashed: keywords that agree in these, and in length, share a slot.
    #[inline(always)]
    pub const fn folded(&self, [low, high]: [u64; 2]) -> [u64; 2] {
        let case_bits = if self.ignores_case { ONES * CASE_BIT as u64 } else { 0 };
        [low | case_bits, high | case_bits]
    }

    /// A token's bucket, before it is cut to their number, and its slot before displacement.
    #[inline(always)]
    pub const fn hash(&self, words: [u64; 2], len: usize) -> (usize, usize) {
        let [low, high] = self.folded(words);
        let mixed = if self.has_long_keys {
            low ^ high.wrapping_add(len as u64).wrapping_mul(self.multiplier).rotate_left(32)
        } else {
            low
        };
        let hash = mixed.wrapping_mul(self.multiplier);
        ((hash >> 32) as u16 as usize, (hash >> (64 - self.bits)) as usize)
    }

    /// The outcome of the keyword that a token is, or else `name`. `words` are the token's first bytes,
    /// as in a [`Slot`].
    #[inline(always)]
    pub const fn look_up(&self, words: [u64; 2], len: usize, name: Outcome) -> Outcome {
        let (bucket, mut slot) = self.hash(words, len);
        if !self.displacements.is_empty() {
            slot ^= self.displacements[bucket & (self.displacements.len() - 1)] as usize;
            slot &= (1 << self.bits) - 1;
        }
        let at = slot * self.slot_len();
        let facts = self.slots[at];
        let case_bits = if self.ignores_case { (facts >> 8 & 0xFF) * ONES } else { 0 };
        let mut differs = (facts & 0xFF) ^ len as u64;
        differs |= difference(words[0], self.slots[at + 1], case_bits);
        if self.has_long_keys {
            differs |= difference(words[1], self.slots[at + 2], case_bits);
        }
        // A branch here would often be mispredicted, and the optimiser makes one if `name` is a constant.
        // So that gets bits of the slot, which are always 0.
        let name = name.0 | (facts as u32) >> 16;
        Outcome([name, (facts >> 32) as u32][(differs == 0) as usize])
    }
}

#[inline(always)]
const fn difference(word: u64, keyword: u64, case_bits: u64) -> u64 {
    // Of a keyword's bytes, only its letters have both the case bit and the one above it.
    (word | (keyword & keyword >> 1 & case_bits)) ^ keyword
}

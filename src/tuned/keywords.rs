//! Tells keywords from names after the walk, by a perfect hash.

use core::hint::select_unpredictable;

use super::batch::Found;
use super::table::Report;
use crate::tables::blob::{Blob, half};

/// How many bytes of a token are compared. The compiler leaves longer keywords to the exact path.
const WIDTH: usize = 16;
const CASE_BITS: u128 = u128::from_le_bytes([0x20; WIDTH]);

/// For each length up to one past `WIDTH`, the bits of that many bytes.
static MASKS: [u128; WIDTH + 2] = {
    let (mut masks, mut len) = ([u128::MAX; WIDTH + 2], 0);
    while len < WIDTH {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

pub struct Keywords<'t> {
    /// How many 8-byte words of a token the hash reads: none if there are no keywords.
    words: u8,
    ignores_case: bool,
    multiplier: u64,
    displacements: &'t [[u8; 2]],
    /// Each is a keyword's text, the case bits of its letters, its length and its report.
    slots: &'t [[u8; 2 * WIDTH + 4]],
}

impl<'t> Keywords<'t> {
    pub const fn read(blob: &mut Blob<'t>) -> Self {
        let [[words], [ignores_case]] = *blob.array();
        let [multiplier] = *blob.array();
        Self {
            words,
            ignores_case: ignores_case != 0,
            multiplier: u64::from_le_bytes(multiplier),
            displacements: blob.items(),
            slots: blob.items(),
        }
    }

    /// Corrects the report of each token that is a keyword.
    #[inline(always)]
    pub fn apply(&self, input: &[u8], tokens: &mut [Found]) {
        if self.words == 0 {
            return;
        }
        for token in tokens {
            let len = ((token.end - token.start) as usize).min(WIDTH + 1);
            let text = first_bytes(&input[token.start as usize..]) & MASKS[len];
            let slot = &self.slots[self.slot(text, len)];
            let ([own_text, case_bits], &[own_len, _, low, high]) = slot.as_chunks::<WIDTH>()
            else {
                unreachable!()
            };
            let differs = (text | u128::from_le_bytes(*case_bits)) ^ u128::from_le_bytes(*own_text);
            let is_keyword = (differs == 0) & (len == usize::from(own_len));
            token.report = select_unpredictable(
                is_keyword,
                Report(u16::from_le_bytes([low, high])),
                token.report,
            );
        }
    }

    /// The compiler's `keyword_hash` has the same function.
    #[inline(always)]
    fn slot(&self, text: u128, len: usize) -> usize {
        let text = if self.ignores_case { text | CASE_BITS } else { text };
        let mut hash = (text as u64).wrapping_add(len as u64).wrapping_mul(self.multiplier);
        if self.words > 1 {
            hash = (hash.rotate_left(32) ^ (text >> 64) as u64).wrapping_mul(self.multiplier);
        }
        let bits = self.slots.len().trailing_zeros();
        let (bucket, slot) = (hash >> (64 - bits), hash >> (64 - 2 * bits));
        slot as usize & (self.slots.len() - 1) ^ half(self.displacements[bucket as usize])
    }
}

#[inline(always)]
fn first_bytes(input: &[u8]) -> u128 {
    match input.first_chunk() {
        Some(&bytes) => u128::from_le_bytes(bytes),
        None => input.iter().rfold(0, |text, &byte| text << 8 | u128::from(byte)),
    }
}

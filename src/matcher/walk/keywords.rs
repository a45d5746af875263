//! Looks a name up among the keywords.

use lexgen_tables::{Outcome, Plan};

use crate::support::vector::chunk;

/// For each length below 64, the bits of that many bytes in the first word and in the second. A
/// longer token gets the wrong bits, but its length already tells it from every keyword.
const MASKS: &[[u64; 64]; 2] = &{
    let (mut masks, mut len) = ([[u64::MAX; 64]; 2], 0);
    while len < 16 {
        let mask = (1_u128 << (8 * len)) - 1;
        (masks[0][len], masks[1][len]) = (mask as u64, (mask >> 64) as u64);
        len += 1;
    }
    masks
};

/// The outcome of the token at `start..end`: that in its keyword's slot, or else `name`.
#[inline(always)]
pub fn keyword_or(
    name: Outcome,
    plan: &Plan<'_>,
    text: &[u8],
    start: usize,
    end: usize,
) -> Outcome {
    let Some(keywords) = &plan.keywords else { return name };
    let len = end - start;
    let low = word_at(text, start) & MASKS[0][len % 64];
    let high =
        if keywords.has_long_keys { word_at(text, start + 8) & MASKS[1][len % 64] } else { 0 };
    keywords.look_up([low, high], len, name)
}

/// The 8 bytes from `at`. Those past the end of the text are arbitrary.
#[inline(always)]
fn word_at(text: &[u8], at: usize) -> u64 {
    match chunk(text, at) {
        Some(&bytes) => u64::from_le_bytes(bytes),
        None => last_word_at(text, at),
    }
}

#[cold]
#[inline(never)]
fn last_word_at(text: &[u8], at: usize) -> u64 {
    match text.last_chunk() {
        Some(&last) => u64::from_le_bytes(last) >> ((at + 8 - text.len()) % 8 * 8),
        None => text.iter().skip(at).rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

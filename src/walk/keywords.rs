//! Looks a name up among the keywords.

use lexgen_tables::{Keywords, Outcome};

use super::runs::unlikely;

/// For each length below 32, the bits of that many bytes in the first word and in the second. A
/// longer token gets the wrong bits, but its length already tells it from every keyword.
const MASKS: &[[u64; 32]; 2] = &{
    let (mut masks, mut len) = ([[u64::MAX; 32]; 2], 0);
    while len < 16 {
        let mask = (1_u128 << (8 * len)) - 1;
        (masks[0][len], masks[1][len]) = (mask as u64, (mask >> 64) as u64);
        len += 1;
    }
    masks
};

/// The outcome of the token at `start..end`: its keyword's, or else `name`.
#[inline(always)]
pub fn keyword_or(
    name: Outcome,
    keywords: &Keywords<'_>,
    text: &[u8],
    start: usize,
    end: usize,
) -> Outcome {
    let len = end - start;
    let low = word_at(text, start) & MASKS[0][len % 32];
    let high = if keywords.is_wide { word_at(text, start + 8) & MASKS[1][len % 32] } else { 0 };
    let (keyword, is_keyword) = keywords.look_up([low, high], len);
    // An index, because a branch here would often be mispredicted.
    [name, keyword][is_keyword as usize]
}

/// The 8 bytes from `at`. Those past the end of the text are arbitrary.
#[inline(always)]
fn word_at(text: &[u8], at: usize) -> u64 {
    if let Some(last) = text.len().checked_sub(8) {
        let word =
            |at: usize| u64::from_le_bytes(*text[at..].first_chunk().expect("8 bytes are left"));
        if at <= last {
            return word(at);
        }
        unlikely();
        return word(last) >> ((at - last) % 8 * 8);
    }
    short_word_at(text, at)
}

#[cold]
fn short_word_at(text: &[u8], at: usize) -> u64 {
    text.iter().skip(at).rfold(0, |word, &byte| word << 8 | u64::from(byte))
}

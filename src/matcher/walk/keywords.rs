//! Looks a name up among the keywords.

use lexgen_tables::{Cell, Keywords, Outcome, Plan, Spelling};

use crate::support::vector::load_word;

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

/// What becomes of the `ENDS_NAME` cell `name` for the token at `start..end`: a plain ending, or the
/// move into the row from which a keyword goes on.
#[inline(always)]
pub fn name_ending(plan: &Plan<'_>, name: Cell, text: &[u8], start: usize, end: usize) -> Cell {
    let mut outcome = name.outcome();
    if let Some(keywords) = &plan.keywords {
        let found = keyword_or(outcome, keywords, text, start, end);
        match found.spelling() {
            Some(first) if !keywords.spellings.is_empty() => {
                if let Some(cell) = spelt(&keywords.spellings[first..], text, start, end - start) {
                    return cell;
                }
            }
            _ => outcome = found,
        }
    }
    Cell::ending(Cell::ENDS_BEFORE, outcome)
}

/// The cell of the spelling that the token has, among those of one slot. They all have its length.
#[inline(never)]
pub fn spelt(spellings: &[Spelling], text: &[u8], start: usize, len: usize) -> Option<Cell> {
    let padded: [u8; 64];
    let bytes = if let Some(bytes) = text[start..].first_chunk() {
        bytes
    } else {
        padded = pad(&text[start..]);
        &padded
    };
    let word = |at: usize| load_word(bytes, 8 * at).unwrap_or(0);
    // The end first, since keywords that share a slot begin alike.
    let last = (len - 1) / 8 % 8;
    let last_word = word(last) & MASKS[0][(len - 8 * last) % 64];
    for spelling in spellings {
        let agrees = |at: usize, word: u64| word | spelling.case_bits[at] == spelling.words[at];
        if agrees(last, last_word) && (0..last).all(|at| agrees(at, word(at))) {
            return Some(spelling.cell);
        } else if spelling.is_last_of_slot {
            break;
        }
    }
    None
}

#[cold]
fn pad(tail: &[u8]) -> [u8; 64] {
    let mut padded = [0; 64];
    padded[..tail.len()].copy_from_slice(tail);
    padded
}

/// The outcome of the token at `start..end`: that in its keyword's slot, or else `name`.
#[inline(always)]
pub fn keyword_or(
    name: Outcome,
    keywords: &Keywords<'_>,
    text: &[u8],
    start: usize,
    end: usize,
) -> Outcome {
    let len = end - start;
    let low = word_at(text, start) & MASKS[0][len % 64];
    let high = if keywords.is_wide { word_at(text, start + 8) & MASKS[1][len % 64] } else { 0 };
    let (keyword, is_keyword) = keywords.look_up([low, high], len);
    // An index, because a branch here would often be mispredicted.
    [name, keyword][is_keyword as usize]
}

/// The 8 bytes from `at`. Those past the end of the text are arbitrary.
#[inline(always)]
fn word_at(text: &[u8], at: usize) -> u64 {
    match load_word(text, at) {
        Some(word) => word,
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

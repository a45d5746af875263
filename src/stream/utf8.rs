//! Checks UTF-8 without a branch for each character, which would cost a third of lexing it.

use core::str;

use lexgen_tables::is_continuation;

/// How many bytes are checked in one go.
const PIECE: usize = 256;
/// How many bytes before a byte can bear on it.
const BACK: usize = 3;

/// The whole, valid characters at the start of some bytes.
#[derive(Debug, PartialEq, Eq)]
pub struct Prefix {
    /// In bytes.
    pub len: usize,
    /// The length of the invalid sequence that comes next, if one does.
    pub invalid: Option<usize>,
}

/// Looks only at what begins in the first `most` bytes, valid or not.
pub fn prefix_within(bytes: &[u8], most: usize) -> Prefix {
    let found = prefix(&bytes[..bytes.len().min(most.saturating_add(BACK))]);
    if found.len < most {
        return found;
    }
    let len = (most..found.len).find(|&at| !is_continuation(bytes[at])).unwrap_or(found.len);
    Prefix { len, invalid: None }
}

fn prefix(bytes: &[u8]) -> Prefix {
    let fitting = fitting_len(bytes);
    // The last character that began there may be unfinished.
    let sure = bytes[..fitting].iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0);
    match str::from_utf8(&bytes[sure..]) {
        Ok(_) => Prefix { len: bytes.len(), invalid: None },
        Err(error) => Prefix { len: sure + error.valid_up_to(), invalid: error.error_len() },
    }
}

/// A length within which no byte is a misfit. It stops up to a piece early.
fn fitting_len(bytes: &[u8]) -> usize {
    let Some(&[a, b, c]) = bytes.first_chunk::<BACK>() else { return 0 };
    if is_misfit([0, 0, 0], a) || is_misfit([0, 0, a], b) || is_misfit([0, a, b], c) {
        return 0;
    }
    let mut len = BACK;
    while let Some(piece) = bytes[len - BACK..].first_chunk::<{ BACK + PIECE }>() {
        let mut bits = piece[0] | piece[1] | piece[2];
        for byte in &piece[BACK..] {
            bits |= byte;
        }
        if !bits.is_ascii() {
            let mut misfits = 0_u8;
            for at in 0..PIECE {
                let before = [piece[at], piece[at + 1], piece[at + 2]];
                misfits |= u8::from(is_misfit(before, piece[at + BACK]));
            }
            if misfits != 0 {
                break;
            }
        }
        len += PIECE;
    }
    len
}

/// Whether `byte` cannot follow valid text that ends in these three, by table 3-7 of the Unicode
/// standard.
#[inline(always)]
fn is_misfit([third_last, second_last, last]: [u8; BACK], byte: u8) -> bool {
    let must_continue = (last >= 0xC0) | (second_last >= 0xE0) | (third_last >= 0xF0);
    let is_overlong =
        (byte & !1 == 0xC0) | (last == 0xE0) & (byte < 0xA0) | (last == 0xF0) & (byte < 0x90);
    let is_surrogate = (last == 0xED) & (byte >= 0xA0);
    let is_too_high = (byte > 0xF4) | (last == 0xF4) & (byte >= 0x90);
    (must_continue != is_continuation(byte)) | is_overlong | is_surrogate | is_too_high
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both ends of each range of bytes that UTF-8 treats alike.
    const EDGES: [u8; 24] = [
        0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xEC,
        0xED, 0xEE, 0xEF, 0xF0, 0xF1, 0xF3, 0xF4, 0xF5, 0xFF,
    ];

    fn by_core(bytes: &[u8]) -> Prefix {
        let error = str::from_utf8(bytes).err();
        let len = error.map_or(bytes.len(), |error| error.valid_up_to());
        Prefix { len, invalid: error.and_then(|error| error.error_len()) }
    }

    #[test]
    fn a_misfit_is_the_first_byte_that_core_refuses() {
        let mut beginnings = alloc::vec![alloc::vec![0; BACK]];
        while let Some(mut text) = beginnings.pop() {
            let before = *text.last_chunk().unwrap();
            for byte in 0..=u8::MAX {
                text.push(byte);
                let is_refused = by_core(&text).invalid.is_some();
                assert_eq!(is_misfit(before, byte), is_refused, "{text:02X?}");
                if !is_refused && text.len() < BACK + 5 && EDGES.contains(&byte) {
                    beginnings.push(text.clone());
                }
                text.pop();
            }
        }
    }

    #[test]
    fn damage_and_cuts_are_found_at_every_place() {
        for unit in ["a", "é", "€", "🦀", "aé€🦀b"] {
            let text = unit.repeat((2 * PIECE + 16) / unit.len()).into_bytes();
            assert_eq!(fitting_len(&text), BACK + 2 * PIECE);
            for at in 0..text.len() {
                assert_eq!(prefix(&text[..at]), by_core(&text[..at]), "{unit} cut at {at}");
                for byte in [b'a', 0x80, 0xC2, 0xED, 0xF0, 0xFF] {
                    let mut damaged = text.clone();
                    damaged[at] = byte;
                    assert_eq!(prefix(&damaged), by_core(&damaged), "{unit}: {byte:X} at {at}");
                }
            }
        }
    }
}

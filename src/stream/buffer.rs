//! The text that a stream holds, for both kinds of input.

use alloc::string::String;
use alloc::vec::Vec;

use crate::input::Input;

/// How the bytes that were offered to [`Buffer::append`] begin.
pub struct Appended {
    /// How many were taken.
    pub len: usize,
    /// The length of the invalid sequence that comes next, if one does.
    pub invalid: Option<usize>,
}

/// Input that can be collected piece by piece.
pub trait Buffer: Input {
    /// It keeps its contents on the heap.
    type Owned: Default;

    /// All that `buffer` holds.
    fn window(buffer: &Self::Owned) -> &Self;
    /// Drops the first `len` bytes.
    fn discard(buffer: &mut Self::Owned, len: usize);
    /// Takes the whole, valid characters at the start of `bytes`.
    fn append(buffer: &mut Self::Owned, bytes: &[u8]) -> Appended;
}

impl Buffer for str {
    type Owned = String;

    fn window(buffer: &String) -> &str {
        buffer
    }

    fn discard(buffer: &mut String, len: usize) {
        buffer.drain(..len);
    }

    fn append(buffer: &mut String, bytes: &[u8]) -> Appended {
        // Leaving a cut character out spares the valid part a second check.
        let lead = bytes.iter().rev().take(3).position(|&byte| byte >= 0xC0);
        let cut =
            lead.filter(|&back| bytes[bytes.len() - 1 - back].leading_ones() as usize > back + 1);
        let (body, tail) = bytes.split_at(bytes.len() - cut.map_or(0, |back| back + 1));
        let (text, invalid) = match str::from_utf8(body) {
            Ok(text) => (text, str::from_utf8(tail).err().and_then(|error| error.error_len())),
            Err(_) => bytes
                .utf8_chunks()
                .next()
                .map_or(("", None), |chunk| (chunk.valid(), Some(chunk.invalid().len()))),
        };
        buffer.push_str(text);
        Appended { len: text.len(), invalid }
    }
}

impl Buffer for [u8] {
    type Owned = Vec<u8>;

    fn window(buffer: &Vec<u8>) -> &[u8] {
        buffer
    }

    fn discard(buffer: &mut Vec<u8>, len: usize) {
        buffer.drain(..len);
    }

    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> Appended {
        buffer.extend_from_slice(bytes);
        Appended { len: bytes.len(), invalid: None }
    }
}

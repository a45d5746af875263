//! Sorts the bytes of a block into bit masks. This is the portable way; `x86` has faster ones.

use super::walk::Kit;
use crate::tables::blob::Blob;

pub const BLOCK: usize = 64;
pub type Block = [u8; BLOCK];

/// Three groups of ASCII bytes that come in runs, then the bytes that can end a long state.
pub struct ByteSets<'t> {
    /// For each set and low nibble, a bit for each high nibble.
    #[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(dead_code))]
    pub nibbles: &'t [[u8; 16]; 4],
    /// For each byte, a bit for each set.
    pub flags: &'t [[u8; 1]; 256],
    /// All ones if bytes outside ASCII are stops too, and else zero.
    pub stops_beyond_ascii: u64,
    /// All ones on `str` input, and else zero.
    pub is_text: u64,
}

impl<'t> ByteSets<'t> {
    pub const fn read(blob: &mut Blob<'t>) -> Self {
        let [[stops_beyond_ascii], [is_text]] = *blob.array();
        Self {
            nibbles: blob.array(),
            flags: blob.array(),
            stops_beyond_ascii: stops_beyond_ascii as u64 * u64::MAX,
            is_text: is_text as u64 * u64::MAX,
        }
    }
}

/// A bit for each byte of a block, the first byte lowest.
pub struct Masks {
    /// The bytes that are in the same group as the byte before them.
    pub repeats: u64,
    pub stops: u64,
    pub beyond_ascii: u64,
    /// The bytes from 0x80 to 0xBF.
    pub continuations: u64,
}

/// The bits of `ByteSets::flags` that stand for groups.
pub const GROUP_FLAGS: u8 = 0b111;

#[derive(Clone, Copy)]
pub struct Portable;

impl Kit for Portable {
    #[inline(always)]
    fn masks(self, sets: &ByteSets<'_>, block: &Block) -> Masks {
        portable(sets, block)
    }

    #[inline(always)]
    fn pad(self, rest: &[u8]) -> Block {
        pad(rest)
    }
}

const EACH: u64 = u64::from_le_bytes([1; 8]);

/// Gathers the lowest bit of each of eight bytes into one byte.
#[inline(always)]
fn gather_bits(word: u64) -> u64 {
    (word & EACH).wrapping_mul(0x0102_0408_1020_4080) >> 56
}

#[inline(never)]
fn portable(sets: &ByteSets<'_>, block: &Block) -> Masks {
    let mut masks = Masks { repeats: 0, stops: 0, beyond_ascii: 0, continuations: 0 };
    let mut last_flags = 0;
    for (index, &bytes) in block.as_chunks::<8>().0.iter().enumerate() {
        let flags = u64::from_le_bytes(bytes.map(|byte| sets.flags[usize::from(byte)][0]));
        let shared_groups = flags & (flags << 8 | last_flags) & (EACH * u64::from(GROUP_FLAGS));
        last_flags = flags >> 56;
        masks.repeats |= gather_bits((shared_groups + EACH * 7) >> 3) << (8 * index);
        masks.stops |= gather_bits(flags >> 3) << (8 * index);
        let bytes = u64::from_le_bytes(bytes);
        if bytes & (EACH << 7) != 0 {
            masks.beyond_ascii |= gather_bits(bytes >> 7) << (8 * index);
            masks.continuations |= gather_bits(bytes >> 7 & !bytes >> 6) << (8 * index);
        }
    }
    masks
}

#[inline]
pub fn pad(rest: &[u8]) -> Block {
    let mut block = [0; BLOCK];
    block[..rest.len()].copy_from_slice(rest);
    block
}

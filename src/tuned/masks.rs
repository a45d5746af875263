//! Sorts the bytes of a block into bit masks. This is the portable way; `x86` has faster ones.

use crate::tables::blob::Blob;

pub const BLOCK: usize = 64;
pub type Block = [u8; BLOCK];

/// Three groups of ASCII bytes that come in runs, then the bytes that can end a long state.
pub struct ByteSets<'t> {
    /// For each set and low nibble, a bit for each high nibble.
    #[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(dead_code))]
    pub nibbles: &'t [[u8; 16]; 4],
    /// For each byte, a bit for each set.
    flags: &'t [[u8; 1]; 256],
    /// Whether bytes outside ASCII are stops too.
    pub stops_beyond_ascii: bool,
}

impl<'t> ByteSets<'t> {
    pub const fn read(blob: &mut Blob<'t>) -> Self {
        Self {
            nibbles: blob.array(),
            flags: blob.array(),
            stops_beyond_ascii: blob.bytes()[0] != 0,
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

#[inline(always)]
pub fn portable(sets: &ByteSets<'_>, block: &Block) -> Masks {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    // Gathers the lowest bit of each of eight bytes into one byte.
    let gather = |word: u64| (word & EACH).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    let mut masks = Masks { repeats: 0, stops: 0, beyond_ascii: 0, continuations: 0 };
    let mut last_flags = 0;
    for (index, &bytes) in block.as_chunks::<8>().0.iter().enumerate() {
        let flags = u64::from_le_bytes(bytes.map(|byte| sets.flags[usize::from(byte)][0]));
        let shared_groups = flags & (flags << 8 | last_flags) & (EACH * 7);
        last_flags = flags >> 56;
        masks.repeats |= gather((shared_groups + EACH * 7) >> 3) << (8 * index);
        masks.stops |= gather(flags >> 3) << (8 * index);
        let bytes = u64::from_le_bytes(bytes);
        if bytes & (EACH << 7) != 0 {
            masks.beyond_ascii |= gather(bytes >> 7) << (8 * index);
            masks.continuations |= gather(bytes >> 7 & !bytes >> 6) << (8 * index);
        }
    }
    masks
}

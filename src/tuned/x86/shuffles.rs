//! The walk's steps with SSSE3 and AVX2, where byte shuffles look nibbles up.

use core::arch::x86_64::*;
use core::mem::transmute;

use crate::tuned::batch::GROUP;
use crate::tuned::masks::{self, BLOCK, Block, ByteSets, Masks};
use crate::tuned::table::Report;

/// For each high nibble of an ASCII byte, its bit in `ByteSets::nibbles`.
const HIGH_NIBBLE_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
pub const COUNTING: Block = {
    let (mut bytes, mut index) = ([0; BLOCK], 0);
    while index < BLOCK {
        bytes[index] = index as u8;
        index += 1;
    }
    bytes
};

#[inline]
#[target_feature(enable = "avx2")]
pub fn masks_avx2(sets: &ByteSets<'_>, block: &Block) -> Masks {
    let table = |bytes: &[u8; 16]| _mm256_broadcastsi128_si256(load(bytes));
    let bits = |vector: __m256i| u64::from(_mm256_movemask_epi8(vector) as u32);
    let mut raw = Raw::default();
    for (index, part) in block.as_chunks::<32>().0.iter().enumerate() {
        // SAFETY: `part` has 32 bytes, and this load needs no alignment.
        let bytes = unsafe { _mm256_loadu_si256(part.as_ptr().cast()) };
        let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(0xF));
        let high = _mm256_shuffle_epi8(table(&HIGH_NIBBLE_BITS), high);
        for (outside, nibbles) in raw.outside.iter_mut().zip(sets.nibbles) {
            let inside = _mm256_and_si256(_mm256_shuffle_epi8(table(nibbles), bytes), high);
            *outside |= bits(_mm256_cmpeq_epi8(inside, _mm256_setzero_si256())) << (32 * index);
        }
        raw.beyond_ascii |= bits(bytes) << (32 * index);
        raw.continuations |=
            bits(_mm256_cmpgt_epi8(_mm256_set1_epi8(-0x40), bytes)) << (32 * index);
    }
    raw.into_masks()
}

#[inline]
#[target_feature(enable = "ssse3")]
pub fn masks_ssse3(sets: &ByteSets<'_>, block: &Block) -> Masks {
    let bits = |vector: __m128i| u64::from(_mm_movemask_epi8(vector) as u32);
    let mut raw = Raw::default();
    for (index, part) in block.as_chunks::<16>().0.iter().enumerate() {
        let bytes = load(part);
        let high = _mm_and_si128(_mm_srli_epi16::<4>(bytes), _mm_set1_epi8(0xF));
        let high = _mm_shuffle_epi8(load(&HIGH_NIBBLE_BITS), high);
        for (outside, nibbles) in raw.outside.iter_mut().zip(sets.nibbles) {
            let inside = _mm_and_si128(_mm_shuffle_epi8(load(nibbles), bytes), high);
            *outside |= bits(_mm_cmpeq_epi8(inside, _mm_setzero_si128())) << (16 * index);
        }
        raw.beyond_ascii |= bits(bytes) << (16 * index);
        raw.continuations |= bits(_mm_cmpgt_epi8(_mm_set1_epi8(-0x40), bytes)) << (16 * index);
    }
    raw.into_masks()
}

// A load from narrower stores would stall, so each width pads with its own vectors.

#[inline]
#[target_feature(enable = "avx2")]
pub fn pad_avx2(rest: &[u8]) -> Block {
    let Some([a, b, c, d]) = quarters(rest) else { return masks::pad(rest) };
    // SAFETY: both types are plain bytes.
    unsafe { transmute([_mm256_set_m128i(b, a), _mm256_set_m128i(d, c)]) }
}

#[inline]
#[target_feature(enable = "ssse3")]
pub fn pad_ssse3(rest: &[u8]) -> Block {
    // SAFETY: both types are plain bytes.
    quarters(rest).map_or_else(|| masks::pad(rest), |quarters| unsafe { transmute(quarters) })
}

/// A block that begins with `rest`, if that holds a whole vector.
#[inline]
#[target_feature(enable = "ssse3")]
fn quarters(rest: &[u8]) -> Option<[__m128i; 4]> {
    let last = rest.len().checked_sub(16)?;
    let window =
        |bytes: &[u8], from: usize| load(bytes[from..][..16].as_array().expect("16 bytes"));
    let quarter = |at: usize| {
        let from = last.min(at);
        _mm_shuffle_epi8(window(rest, from), window(&COUNTING, at - from))
    };
    Some([window(rest, 0), quarter(16), quarter(32), quarter(48)])
}

/// A bit for each report from `first` to `last`.
#[inline(always)]
pub fn reports_within(reports: &[Report; GROUP], first: u16, last: u16) -> u32 {
    // SAFETY: this module is built only where SSE2 is on. `reports` is 64 plain bytes, and these
    // loads need no alignment.
    unsafe {
        let within = |part: usize| {
            let above = _mm_sub_epi16(
                _mm_loadu_si128(reports.as_ptr().cast::<__m128i>().add(part)),
                _mm_set1_epi16(first as i16),
            );
            _mm_cmpeq_epi16(
                _mm_subs_epu16(above, _mm_set1_epi16(last.wrapping_sub(first) as i16)),
                _mm_setzero_si128(),
            )
        };
        let bits =
            |at: usize| _mm_movemask_epi8(_mm_packs_epi16(within(at), within(at + 1))) as u32;
        bits(0) | bits(2) << 16
    }
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: `bytes` has 16 bytes, and this load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

#[derive(Default)]
struct Raw {
    /// For each set, the bytes that are not in it.
    outside: [u64; 4],
    beyond_ascii: u64,
    continuations: u64,
}

impl Raw {
    #[inline(always)]
    fn into_masks(self) -> Masks {
        let Self { outside: [first, second, third, stops], beyond_ascii, continuations } = self;
        let repeats = |outside: u64| !outside & !outside << 1;
        Masks {
            repeats: repeats(first) | repeats(second) | repeats(third),
            stops: !stops,
            beyond_ascii,
            continuations,
        }
    }
}

//! The walk with x86-64's byte shuffles, chosen at run time.

// Calling code for an instruction set, and a vector load, are `unsafe`. See docs/performance.md.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering};

use super::batch::Batch;
use super::masks::{Block, ByteSets, Masks};
use super::walk::{Job, Stop, walk};
use super::{Vectors, portable};

/// For each high nibble of an ASCII byte, its bit in `ByteSets::nibbles`.
const HIGH_NIBBLE_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

#[inline]
pub fn fill(job: &Job<'_>, batch: &mut Batch, widest: Vectors) -> Stop {
    match available().min(widest) {
        // SAFETY: the processor has AVX2, BMI1 and BMI2, and the system saves its registers.
        Vectors::Bytes32 => unsafe { fill_avx2(job, batch) },
        // SAFETY: the processor has SSSE3.
        Vectors::Bytes16 => unsafe { fill_ssse3(job, batch) },
        Vectors::None => portable(job, batch),
    }
}

/// Asks the processor once: under a hypervisor, that takes microseconds.
#[inline]
fn available() -> Vectors {
    static KNOWN: AtomicU8 = AtomicU8::new(u8::MAX);
    match KNOWN.load(Ordering::Relaxed) {
        2 => Vectors::Bytes32,
        1 => Vectors::Bytes16,
        0 => Vectors::None,
        _ => {
            let found = detect();
            KNOWN.store(found as u8, Ordering::Relaxed);
            found
        }
    }
}

#[cold]
fn detect() -> Vectors {
    const SSSE3: u32 = 1 << 9;
    const OSXSAVE_AVX: u32 = 1 << 27 | 1 << 28;
    const SAVES_XMM_YMM: u64 = 0b110;
    const BMI1_AVX2_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
    let features = __cpuid(1).ecx;
    if features & SSSE3 == 0 {
        return Vectors::None;
    }
    let has_avx2 = features & OSXSAVE_AVX == OSXSAVE_AVX
        // SAFETY: OSXSAVE says that the instruction is there and enabled.
        && unsafe { _xgetbv(0) } & SAVES_XMM_YMM == SAVES_XMM_YMM
        && __cpuid(0).eax >= 7
        && __cpuid_count(7, 0).ebx & BMI1_AVX2_BMI2 == BMI1_AVX2_BMI2;
    if has_avx2 { Vectors::Bytes32 } else { Vectors::Bytes16 }
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
fn fill_avx2(job: &Job<'_>, batch: &mut Batch) -> Stop {
    walk(job, batch, |sets, block| masks_avx2(sets, block))
}

#[target_feature(enable = "ssse3")]
fn fill_ssse3(job: &Job<'_>, batch: &mut Batch) -> Stop {
    walk(job, batch, |sets, block| masks_ssse3(sets, block))
}

#[inline]
#[target_feature(enable = "avx2")]
fn masks_avx2(sets: &ByteSets<'_>, block: &Block) -> Masks {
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
fn masks_ssse3(sets: &ByteSets<'_>, block: &Block) -> Masks {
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

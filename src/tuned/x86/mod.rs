//! The walk with x86-64's vector instructions, chosen at run time.

// Calling code for an instruction set, and a vector load, are `unsafe`. See docs/performance.md.
#![allow(unsafe_code)]

mod vectors;

use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};
use core::sync::atomic::{AtomicU8, Ordering};

use super::batch::Batch;
use super::walk::{Job, Stop, walk};
use super::{Vectors, portable};
pub use vectors::reports_within;
use vectors::{masks_avx2, masks_avx512, masks_ssse3, pad, pad_avx512};

const UNKNOWN: u8 = u8::MAX;
/// The widest [`Vectors`] that work here. Under a hypervisor, asking takes microseconds.
static AVAILABLE: AtomicU8 = AtomicU8::new(UNKNOWN);

#[inline(always)]
pub fn fill(job: &Job<'_>, batch: &mut Batch, widest: Vectors) -> Stop {
    let available = match AVAILABLE.load(Ordering::Relaxed) {
        UNKNOWN => detect(),
        known => known,
    };
    let width = available.min(widest as u8);
    // SAFETY: `detect` found the features that the function for each width enables.
    unsafe {
        if width == Vectors::Bytes64 as u8 {
            fill_avx512(job, batch)
        } else if width == Vectors::Bytes32 as u8 {
            fill_avx2(job, batch)
        } else if width == Vectors::Bytes16 as u8 {
            fill_ssse3(job, batch)
        } else {
            portable(job, batch)
        }
    }
}

#[cold]
fn detect() -> u8 {
    const SSSE3: u32 = 1 << 9;
    /// With what AVX implies: SSE3, FMA, SSE4.1, SSE4.2, F16C. Then OSXSAVE.
    const AVX: u32 = 1 << 28 | 1 | 1 << 12 | 1 << 19 | 1 << 20 | 1 << 29 | 1 << 27;
    const BMI1_AVX2_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
    const AVX512_F_BW: u32 = 1 << 16 | 1 << 30;
    const AVX512_VBMI: u32 = 1 << 1;
    const SAVES_YMM: u32 = 0b110;
    const SAVES_ZMM: u32 = 0b1110_0000;
    let has = |features: u32, wanted: u32| features & wanted == wanted;
    let basic = __cpuid(1).ecx;
    let mut width = if has(basic, SSSE3) { Vectors::Bytes16 } else { Vectors::None };
    if has(basic, SSSE3 | AVX) && __cpuid(0).eax >= 7 {
        // SAFETY: OSXSAVE says that the instruction is there and enabled.
        let (saved, extended) = (unsafe { _xgetbv(0) } as u32, __cpuid_count(7, 0));
        if has(saved, SAVES_YMM) && has(extended.ebx, BMI1_AVX2_BMI2) {
            let has_avx512 = has(saved, SAVES_ZMM) && has(extended.ebx, AVX512_F_BW) && has(extended.ecx, AVX512_VBMI);
            width = if has_avx512 { Vectors::Bytes64 } else { Vectors::Bytes32 };
        }
    }
    AVAILABLE.store(width as u8, Ordering::Relaxed);
    width as u8
}

#[target_feature(enable = "avx512bw,avx512vbmi,bmi1,bmi2")]
fn fill_avx512(job: &Job<'_>, batch: &mut Batch) -> Stop {
    walk(job, batch, |sets, block| masks_avx512(sets, block), |rest| pad_avx512(rest))
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
fn fill_avx2(job: &Job<'_>, batch: &mut Batch) -> Stop {
    walk(job, batch, |sets, block| masks_avx2(sets, block), |rest| pad(rest))
}

#[target_feature(enable = "ssse3")]
fn fill_ssse3(job: &Job<'_>, batch: &mut Batch) -> Stop {
    walk(job, batch, |sets, block| masks_ssse3(sets, block), |rest| pad(rest))
}

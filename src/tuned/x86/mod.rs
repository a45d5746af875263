//! The walk with x86-64's vector instructions, chosen at run time.

// Calling code for an instruction set, and a vector load, are `unsafe`. See docs/performance.md.
#![allow(unsafe_code)]

mod avx512;
mod shuffles;

use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};
use core::sync::atomic::{AtomicU8, Ordering};

use super::batch::Batch;
use super::masks::{Block, ByteSets, Masks};
use super::walk::{Kit, Place, walk};
use super::{Job, Vectors, portable};
pub use shuffles::reports_within;

const UNKNOWN: u8 = u8::MAX;
/// The widest [`Vectors`] that work here. Under a hypervisor, asking takes microseconds.
static AVAILABLE: AtomicU8 = AtomicU8::new(UNKNOWN);

type Walk = unsafe fn(&Job<'_>, Place, &mut Batch) -> Place;

/// In the order of [`Vectors`]. Through this table, every lexer of a program shares one copy.
static WALKS: [[Walk; 4]; 2] = [walks::<false>(), walks::<true>()];

const fn walks<const LAST: bool>() -> [Walk; 4] {
    [portable::<LAST>, walk_ssse3::<LAST>, walk_avx2::<LAST>, walk_avx512::<LAST>]
}

#[inline(always)]
pub fn walk_on(is_last: bool, job: &Job<'_>, place: Place, batch: &mut Batch) -> Place {
    let walk = WALKS[usize::from(is_last)][usize::from(available().min(job.widest as u8))];
    // SAFETY: `detect` found the features that the walk of this width enables.
    unsafe { walk(job, place, batch) }
}

/// Runs `work` as compiled for AVX2, where that works. Only what is inlined into it gains.
#[inline(always)]
pub fn with_wide_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[target_feature(enable = "avx2")]
    fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    // SAFETY: `detect` found AVX2.
    if available() >= Vectors::Bytes32 as u8 { unsafe { with_avx2(work) } } else { work() }
}

#[inline(always)]
fn available() -> u8 {
    match AVAILABLE.load(Ordering::Relaxed) {
        UNKNOWN => detect(),
        known => known,
    }
}

#[cold]
fn detect() -> u8 {
    const SSSE3: u32 = 1 << 9;
    /// With what AVX implies: SSE3, FMA, SSE4.1, SSE4.2, POPCNT, F16C. Then OSXSAVE.
    const AVX: u32 = 1 << 28 | 1 | 1 << 12 | 1 << 19 | 1 << 20 | 1 << 29 | 1 << 23 | 1 << 27;
    const BMI1_AVX2_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
    const AVX512_F_BW: u32 = 1 << 16 | 1 << 30;
    const VBMI: u32 = 1 << 1;
    const SAVES_YMM: u32 = 0b110;
    const SAVES_ZMM: u32 = 0b1110_0000;
    // Miri cannot ask the processor, and a user's tests should run under it.
    if cfg!(miri) {
        return Vectors::None as u8;
    }
    let has = |features: u32, wanted: u32| features & wanted == wanted;
    let basic = __cpuid(1).ecx;
    let mut width = if has(basic, SSSE3) { Vectors::Bytes16 } else { Vectors::None };
    if has(basic, SSSE3 | AVX) && __cpuid(0).eax >= 7 {
        // SAFETY: OSXSAVE says that the instruction is there and enabled.
        let (saved, extended) = (unsafe { _xgetbv(0) } as u32, __cpuid_count(7, 0));
        if has(saved, SAVES_YMM) && has(extended.ebx, BMI1_AVX2_BMI2) {
            let has_avx512 =
                has(saved, SAVES_ZMM) && has(extended.ebx, AVX512_F_BW) && has(extended.ecx, VBMI);
            width = if has_avx512 { Vectors::Bytes64 } else { Vectors::Bytes32 };
        }
    }
    AVAILABLE.store(width as u8, Ordering::Relaxed);
    width as u8
}

// A kit is made only here, in a function that enables all that its steps need.

#[target_feature(enable = "avx512bw,avx512vbmi,bmi1,bmi2")]
fn walk_avx512<const LAST: bool>(job: &Job<'_>, place: Place, batch: &mut Batch) -> Place {
    walk::<LAST>(Avx512, job, place, batch)
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
fn walk_avx2<const LAST: bool>(job: &Job<'_>, place: Place, batch: &mut Batch) -> Place {
    walk::<LAST>(Avx2, job, place, batch)
}

#[target_feature(enable = "ssse3")]
fn walk_ssse3<const LAST: bool>(job: &Job<'_>, place: Place, batch: &mut Batch) -> Place {
    walk::<LAST>(Ssse3, job, place, batch)
}

macro_rules! kit {
    ($name:ident, $masks:path, $pad:path) => {
        #[derive(Clone, Copy)]
        struct $name;

        impl Kit for $name {
            #[inline(always)]
            fn masks(self, sets: &ByteSets<'_>, block: &Block) -> Masks {
                // SAFETY: `self` shows that the instructions are there.
                unsafe { $masks(sets, block) }
            }

            #[inline(always)]
            fn pad(self, rest: &[u8]) -> Block {
                // SAFETY: as above.
                unsafe { $pad(rest) }
            }
        }
    };
}

kit!(Ssse3, shuffles::masks_ssse3, shuffles::pad_ssse3);
kit!(Avx2, shuffles::masks_avx2, shuffles::pad_avx2);
kit!(Avx512, avx512::masks, avx512::pad);

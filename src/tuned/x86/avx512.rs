//! The walk's steps with AVX-512, where one vector holds a block.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::shuffles::COUNTING;
use crate::tuned::masks::{BLOCK, Block, ByteSets, GROUP_FLAGS, Masks};

/// Byte permutes look all 128 ASCII bytes up at once.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
pub fn masks(sets: &ByteSets<'_>, block: &Block) -> Masks {
    let (bytes, flags) = (load(block), sets.flags.as_flattened().as_chunks().0);
    let beyond_ascii = _mm512_movepi8_mask(bytes);
    let flags =
        _mm512_maskz_permutex2var_epi8(!beyond_ascii, load(&flags[0]), bytes, load(&flags[1]));
    let one_back = _mm512_sub_epi8(load(&COUNTING), _mm512_set1_epi8(1));
    let groups = _mm512_and_si512(flags, _mm512_set1_epi8(GROUP_FLAGS as i8));
    Masks {
        repeats: _mm512_test_epi8_mask(groups, _mm512_maskz_permutexvar_epi8(!1, one_back, flags)),
        stops: _mm512_test_epi8_mask(flags, _mm512_set1_epi8(!GROUP_FLAGS as i8)),
        beyond_ascii,
        continuations: _mm512_cmplt_epi8_mask(bytes, _mm512_set1_epi8(-0x40)),
    }
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub fn pad(rest: &[u8]) -> Block {
    let present = !(u64::MAX << (rest.len() % BLOCK));
    // SAFETY: the mask selects only bytes of `rest`, and a masked load touches no others. It needs
    // no alignment, and gives plain bytes.
    unsafe { transmute(_mm512_maskz_loadu_epi8(present, rest.as_ptr().cast())) }
}

#[inline(always)]
fn load(bytes: &Block) -> __m512i {
    // SAFETY: both types are plain bytes.
    unsafe { transmute(*bytes) }
}

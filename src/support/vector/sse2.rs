//! x86.

#[cfg(target_arch = "x86")]
use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as arch;

use super::Vector;

#[derive(Clone, Copy)]
pub struct Block(arch::__m128i);

impl Vector for Block {
    #[inline(always)]
    fn of(bytes: &[u8; 16]) -> Self {
        // SAFETY: the target has SSE2, and this load takes 16 bytes at any alignment.
        Self(unsafe { arch::_mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { arch::_mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { arch::_mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { arch::_mm_cmpeq_epi8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // Comparisons are signed, so the range is moved to end at the greatest signed byte.
        let shift = 0x7F_u8.wrapping_sub(high);
        let below = Self::splat(low.wrapping_add(shift).wrapping_sub(1));
        // SAFETY: the target has SSE2.
        Self(unsafe {
            arch::_mm_cmpgt_epi8(arch::_mm_add_epi8(self.0, Self::splat(shift).0), below.0)
        })
    }

    #[inline(always)]
    fn mask(self) -> u64 {
        // SAFETY: the target has SSE2.
        u64::from(unsafe { arch::_mm_movemask_epi8(self.0) } as u32)
    }
}

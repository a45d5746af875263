//! aarch64.

use core::arch::aarch64 as arch;

use super::Vector;

#[derive(Clone, Copy)]
pub struct Block(arch::uint8x16_t);

impl Vector for Block {
    const LANE_BITS: usize = 4;

    #[inline(always)]
    fn of(bytes: &[u8; 16]) -> Self {
        // SAFETY: the target has NEON, and this load takes 16 bytes at any alignment.
        Self(unsafe { arch::vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { arch::vdupq_n_u8(byte) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { arch::vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { arch::vceqq_u8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let (low, width) = (Self::splat(low).0, Self::splat(high.wrapping_sub(low)).0);
        // SAFETY: the target has NEON.
        Self(unsafe { arch::vcleq_u8(arch::vsubq_u8(self.0, low), width) })
    }

    #[inline(always)]
    fn mask(self) -> u64 {
        // NEON cannot gather one bit from each lane, but a narrowing shift gathers four.
        // SAFETY: the target has NEON.
        unsafe {
            let nibbles = arch::vshrn_n_u16::<4>(arch::vreinterpretq_u16_u8(self.0));
            arch::vget_lane_u64::<0>(arch::vreinterpret_u64_u8(nibbles))
        }
    }
}

//! WebAssembly.

use core::arch::wasm32 as arch;

use super::Vector;

#[derive(Clone, Copy)]
pub struct Block(arch::v128);

impl Vector for Block {
    #[inline(always)]
    fn of(bytes: &[u8; 16]) -> Self {
        // SAFETY: this load takes 16 bytes at any alignment.
        Self(unsafe { arch::v128_load(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(arch::u8x16_splat(byte))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(arch::v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        Self(arch::u8x16_eq(self.0, Self::splat(byte).0))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // A signed comparison, since engines on x86 need more instructions for an unsigned one.
        let shift = 0x7F_u8.wrapping_sub(high);
        let below = Self::splat(low.wrapping_add(shift).wrapping_sub(1));
        Self(arch::i8x16_gt(arch::u8x16_add(self.0, Self::splat(shift).0), below.0))
    }

    #[inline(always)]
    fn mask(self) -> u64 {
        arch::u8x16_bitmask(self.0).into()
    }
}

//! A target without vectors. The walk leaves this aside, and loops over bytes.

use super::Vector;

#[derive(Clone, Copy)]
pub struct Block([u8; 16]);

impl Vector for Block {
    const IS_NATIVE: bool = false;

    fn of(bytes: &[u8; 16]) -> Self {
        Self(*bytes)
    }

    fn splat(byte: u8) -> Self {
        Self([byte; 16])
    }

    fn or(self, other: Self) -> Self {
        Self(core::array::from_fn(|lane| self.0[lane] | other.0[lane]))
    }

    fn equals(self, byte: u8) -> Self {
        self.within(byte, byte)
    }

    fn within(self, low: u8, high: u8) -> Self {
        Self(
            self.0.map(
                |byte| if byte.wrapping_sub(low) <= high.wrapping_sub(low) { 0xFF } else { 0 },
            ),
        )
    }

    fn mask(self) -> u64 {
        self.0.iter().rfold(0, |mask, &lane| mask << 1 | u64::from(lane & 1))
    }
}

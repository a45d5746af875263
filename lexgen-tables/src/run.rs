//! A run: bytes that a state loops on, in a form that vector instructions can test.

/// The bytes that lie in `low..=high` once the bits of `or` are set in them. With `or` at 0x20,
/// one test finds the letters of both cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteRange {
    pub low: u8,
    pub high: u8,
    pub or: u8,
}

/// The bytes in `ranges`, or if `is_inverted`, all the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run<'t> {
    pub ranges: &'t [ByteRange],
    pub is_inverted: bool,
}

impl Run<'_> {
    pub const MAX_RANGES: usize = 6;

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        let mut is_inside = false;
        for range in self.ranges {
            is_inside |= (byte | range.or).wrapping_sub(range.low) <= range.high - range.low;
        }
        is_inside != self.is_inverted
    }
}

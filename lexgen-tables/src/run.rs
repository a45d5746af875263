//! The bytes that a state loops on, in the two forms that vector instructions can test.

/// The bytes that lie in `low..=high` once the bits of `or` are set in them. With `or` at 0x20,
/// one test finds the letters of both cases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteRange {
    pub low: u8,
    pub high: u8,
    pub or: u8,
}

/// The bytes in the first `len` of `ranges`, or if `is_inverted`, all the others. It is quick to
/// test only where it is a constant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Run {
    pub ranges: [ByteRange; Self::MAX_RANGES],
    pub len: u8,
    pub is_inverted: bool,
}

impl Run {
    pub const MAX_RANGES: usize = 6;

    /// Whether it plainly has no other bytes.
    pub const fn is_ascii(&self) -> bool {
        let mut index = 0;
        while index < Self::MAX_RANGES {
            let ByteRange { low, high, .. } = self.ranges[index];
            if low > high || high >= 0x80 {
                return false;
            }
            index += 1;
        }
        !self.is_inverted
    }

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        let holds = |range: &ByteRange| (range.low..=range.high).contains(&(byte | range.or));
        self.ranges.iter().take(self.len.into()).any(holds) != self.is_inverted
    }
}

/// For a loop that few bytes leave, as in a string or a comment: all those bytes, and perhaps some
/// more. They are two single bytes and the range from `low` to `high`, which may wrap past 0xFF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stops {
    pub bytes: [u8; 2],
    pub low: u8,
    pub high: u8,
}

impl Stops {
    pub fn contains(self, byte: u8) -> bool {
        self.bytes.contains(&byte)
            || byte.wrapping_sub(self.low) <= self.high.wrapping_sub(self.low)
    }
}

//! A run: bytes that a state loops on, in a form that vector instructions can test.

/// The bytes that lie in `low..=high` once the bits of `or` are set in them. With `or` at 0x20,
/// one test finds the letters of both cases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteRange {
    pub low: u8,
    pub high: u8,
    pub or: u8,
}

impl ByteRange {
    #[inline(always)]
    pub const fn contains(self, byte: u8) -> bool {
        (byte | self.or).wrapping_sub(self.low) <= self.high.wrapping_sub(self.low)
    }
}

/// The bytes in the first `len` of `ranges`, or if `is_inverted`, all the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Run {
    pub ranges: [ByteRange; Self::MAX_RANGES],
    pub len: u8,
    pub is_inverted: bool,
    /// A byte outside the run that may be passed all the same, unless the second one follows it:
    /// in a block comment, `*` and `/`.
    pub closer: Option<[u8; 2]>,
}

impl Run {
    pub const MAX_RANGES: usize = 6;

    #[inline(always)]
    pub const fn contains(&self, byte: u8) -> bool {
        // Spelt out, since a build for size unrolls no loop.
        macro_rules! is_in_any {
            ($($index:literal)*) => { $(($index < self.len && self.ranges[$index].contains(byte)))|* };
        }
        is_in_any!(0 1 2 3 4 5) != self.is_inverted
    }
}

/// A byte outside a run that, with the byte after it, leads back into the run's state: in a string,
/// a backslash. They may be passed with the run, since the walk never backs up to between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Escape {
    pub byte: u8,
    /// Bytes that may follow it.
    pub escaped: Run,
    pub numeric: [Option<NumericEscape>; 3],
}

/// What may follow an escape's byte besides: a letter and so many digits, as in `\u00e9`. The digits
/// are all in the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NumericEscape {
    pub letter: u8,
    pub digits: Run,
    /// From 1 to [`MAX_DIGITS`](Self::MAX_DIGITS).
    pub count: u8,
}

impl NumericEscape {
    pub const MAX_DIGITS: u8 = 8;
}

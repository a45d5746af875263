//! The one interface to each target's vectors.

pub const LANES: usize = 16;

/// All that the walk asks of a target. A test gives 0xFF in each lane that passes, and else 0.
pub trait Vector: Copy {
    /// Whether it is quicker than a loop over bytes.
    const IS_NATIVE: bool = true;
    /// How many bits of a mask stand for one lane.
    const LANE_BITS: usize = 1;
    const FULL_MASK: u64 = u64::MAX >> (64 - 16 * Self::LANE_BITS);

    fn of(bytes: &[u8; LANES]) -> Self;
    fn splat(byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    fn equals(self, byte: u8) -> Self;
    /// The range may wrap past 0xFF, but leaves out at least one byte.
    fn within(self, low: u8, high: u8) -> Self;
    /// The result of a test as bits, the first lane's lowest.
    fn mask(self) -> u64;

    /// The first lane that is set in `mask`, which is not 0.
    #[inline(always)]
    fn first_set(mask: u64) -> usize {
        mask.trailing_zeros() as usize / Self::LANE_BITS
    }

    /// The last lane that is set in `mask`, which is not 0.
    #[inline(always)]
    fn last_set(mask: u64) -> usize {
        (63 - mask.leading_zeros() as usize) / Self::LANE_BITS
    }

    /// `mask` less its first 1 to 16 `lanes`, and with the lane after its last one set.
    #[inline(always)]
    fn shifted(mask: u64, lanes: usize) -> u64 {
        let less_one = mask >> Self::LANE_BITS | 1 << (15 * Self::LANE_BITS);
        less_one >> ((lanes - 1) * Self::LANE_BITS)
    }
}

/// The `N` bytes from `at`, if there are so many. It calls nothing, since a build for size would
/// inline nothing.
#[inline(always)]
pub fn chunk<const N: usize>(text: &[u8], at: usize) -> Option<&[u8; N]> {
    // A slice is too short for the sum to wrap.
    if at <= text.len() && at.wrapping_add(N) <= text.len() {
        // SAFETY: so many bytes are there, and an array of them needs no alignment.
        Some(unsafe { &*text.as_ptr().add(at).cast() })
    } else {
        None
    }
}

/// A text that is read `N` bytes at a time. A loop over it makes one comparison where [`chunk`] has two.
#[derive(Clone, Copy)]
pub struct Chunks<'t, const N: usize> {
    text: &'t [u8],
    /// Each offset below it has `N` bytes.
    bound: usize,
}

impl<'t, const N: usize> Chunks<'t, N> {
    #[inline(always)]
    pub fn of(text: &'t [u8]) -> Self {
        Self { text, bound: text.len().saturating_sub(N - 1) }
    }

    #[inline(always)]
    pub fn at(&self, at: usize) -> Option<&'t [u8; N]> {
        // SAFETY: so many bytes are there, and an array of them needs no alignment.
        if at < self.bound { Some(unsafe { &*self.text.as_ptr().add(at).cast() }) } else { None }
    }
}

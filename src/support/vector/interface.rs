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
    /// The range leaves out at least one byte.
    fn within(self, low: u8, high: u8) -> Self;
    /// The result of a test as bits, the first lane's lowest.
    fn mask(self) -> u64;

    /// The bytes from `at`. It calls nothing, since a build for size would inline nothing.
    #[inline(always)]
    fn load(text: &[u8], at: usize) -> Self {
        assert!(has_bytes(text, at, LANES));
        // SAFETY: so many bytes are there, and an array of them needs no alignment.
        Self::of(unsafe { &*text.as_ptr().add(at).cast() })
    }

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

    /// The first, the third and so on of each row of lanes that are set in `mask`.
    #[inline(always)]
    fn every_other(mask: u64) -> u64 {
        let lowest_bits = u64::MAX / ((1 << Self::LANE_BITS) - 1);
        let even = u64::MAX / ((1 << Self::LANE_BITS) + 1);
        let even_starts = mask & !(mask << Self::LANE_BITS) & even & lowest_bits;
        // The carry clears each row that starts in an even lane.
        let odd_rows = mask & mask.wrapping_add(even_starts);
        mask & (even ^ odd_rows)
    }

    /// `mask` less its first 1 to 16 `lanes`, and with the lane after its last one set.
    #[inline(always)]
    fn shifted(mask: u64, lanes: usize) -> u64 {
        let less_one = mask >> Self::LANE_BITS | 1 << (15 * Self::LANE_BITS);
        less_one >> ((lanes - 1) * Self::LANE_BITS)
    }
}

/// Whether `text` has `count` bytes from `at`.
#[inline(always)]
pub fn has_bytes(text: &[u8], at: usize, count: usize) -> bool {
    // A slice is too short for the sum to wrap.
    at <= text.len() && at.wrapping_add(count) <= text.len()
}

/// The 8 bytes from `at`, if there are so many. Indexed one by one, they may be loaded one by one.
#[inline(always)]
pub fn load_word(text: &[u8], at: usize) -> Option<u64> {
    if has_bytes(text, at, 8) {
        // SAFETY: so many bytes are there, and an array of them needs no alignment.
        Some(u64::from_le_bytes(unsafe { *text.as_ptr().add(at).cast() }))
    } else {
        None
    }
}

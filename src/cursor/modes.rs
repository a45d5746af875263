//! The mode stack.

use lexgen_tables::ModeId;

/// The current mode, and those below it.
#[allow(missing_docs)]
pub trait Modes: Clone + Default + Eq {
    /// How many modes may lie below the current one.
    const LIMIT: u32;

    fn current(&self) -> ModeId;
    fn depth(&self) -> usize;
    fn switch(&mut self, mode: ModeId);
    /// False if the stack is full.
    fn push(&mut self, mode: ModeId) -> bool;
    /// The mode that was left.
    fn pop(&mut self) -> Option<ModeId>;
}

/// Packs `LIMIT` modes of `BITS` bits each, which is 0, 1, 2, 4 or 8, into `BYTES` bytes.
#[derive(Clone, PartialEq, Eq)]
pub struct ModeStack<const BITS: usize, const BYTES: usize, const LIMIT: u32> {
    current: u8,
    /// Little-endian. In three bytes, it shares a word with the cursor's flags.
    depth: [u8; 3],
    /// All bits past `depth` are 0, so that equal stacks compare equal.
    below: [u8; BYTES],
}

impl<const BITS: usize, const BYTES: usize, const LIMIT: u32> Default
    for ModeStack<BITS, BYTES, LIMIT>
{
    #[inline(always)]
    fn default() -> Self {
        Self { depth: [0; 3], current: ModeId::MAIN.0, below: [0; BYTES] }
    }
}

impl<const BITS: usize, const BYTES: usize, const LIMIT: u32> ModeStack<BITS, BYTES, LIMIT> {
    #[inline(always)]
    fn count(&self) -> u32 {
        let [low, middle, high] = self.depth;
        u32::from_le_bytes([low, middle, if LIMIT > 0xFFFF { high } else { 0 }, 0])
    }

    #[inline(always)]
    fn set_count(&mut self, count: u32) {
        let [low, middle, high, _] = count.to_le_bytes();
        self.depth = [low, middle, high];
    }
}

impl<const BITS: usize, const BYTES: usize, const LIMIT: u32> Modes
    for ModeStack<BITS, BYTES, LIMIT>
{
    const LIMIT: u32 = LIMIT;

    #[inline(always)]
    fn current(&self) -> ModeId {
        if BITS == 0 { ModeId::MAIN } else { ModeId(self.current) }
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.count() as usize
    }

    #[inline(always)]
    fn switch(&mut self, mode: ModeId) {
        self.current = mode.0;
    }

    #[inline]
    fn push(&mut self, mode: ModeId) -> bool {
        if self.count() >= LIMIT {
            return false;
        }
        let bit = self.depth() * BITS;
        if let Some(byte) = self.below.get_mut(bit / 8) {
            *byte |= self.current << (bit % 8);
        }
        self.set_count(self.count() + 1);
        self.current = mode.0;
        true
    }

    #[inline]
    fn pop(&mut self) -> Option<ModeId> {
        self.set_count(self.count().checked_sub(1)?);
        let (left, bit) = (self.current(), self.depth() * BITS);
        if let Some(byte) = self.below.get_mut(bit / 8) {
            self.current = *byte >> (bit % 8);
            *byte ^= self.current << (bit % 8);
        }
        Some(left)
    }
}

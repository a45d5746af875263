//! Arrays of numbers, kept in byte strings because rustc takes those in quickly.

/// `items[index]`. Each index expression would add its own place and message to a program.
#[inline(always)]
pub const fn item<T: Copy>(items: &[T], index: usize) -> T {
    if index < items.len() { items[index] } else { out_of_range() }
}

/// For an offset that only a fault of lexgen could give.
#[cold]
#[inline(never)]
pub const fn out_of_range() -> ! {
    panic!("lexgen has read past the end of a table or a text")
}

/// Little-endian numbers of `width` bytes each.
#[derive(Clone, Copy)]
pub struct Numbers<'t> {
    pub width: u8,
    pub bytes: &'t [u8],
}

impl Numbers<'_> {
    /// The least width that holds all of `numbers`.
    pub fn width_for(numbers: &[u32]) -> u8 {
        let (mut bits, mut index) = (0, 0);
        while index < numbers.len() {
            bits |= numbers[index];
            index += 1;
        }
        match bits {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        }
    }

    /// Fills `bytes`, which has room for `numbers` at `width`.
    pub fn write(numbers: &[u32], width: u8, bytes: &mut [u8]) {
        let (width, mut at) = (width as usize, 0);
        while at < bytes.len() {
            bytes[at] = (numbers[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
    }

    #[inline(always)]
    pub const fn get(&self, index: usize) -> usize {
        let bytes = self.bytes;
        match self.width {
            1 => item(bytes, index) as usize,
            2 => (item(bytes, 2 * index + 1) as usize) << 8 | item(bytes, 2 * index) as usize,
            _ => self.four_bytes(4 * index) as usize,
        }
    }

    /// For a number that may not fit in a `usize` of 16 bits.
    #[inline(always)]
    pub const fn get_u32(&self, index: usize) -> u32 {
        if self.width > 2 { self.four_bytes(4 * index) } else { self.get(index) as u32 }
    }

    const fn four_bytes(&self, at: usize) -> u32 {
        let bytes = self.bytes;
        u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]])
    }

    /// The `len` numbers from `start` on.
    #[inline(always)]
    pub const fn part(&self, start: usize, len: usize) -> Self {
        let width = self.width as usize;
        let Some((_, rest)) = self.bytes.split_at_checked(start * width) else { out_of_range() };
        let Some((bytes, _)) = rest.split_at_checked(len * width) else { out_of_range() };
        Self { width: self.width, bytes }
    }

    #[inline(always)]
    pub const fn count(&self) -> usize {
        self.bytes.len() / self.width as usize
    }
}

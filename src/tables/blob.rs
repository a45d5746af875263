//! Reads the byte strings that the macro emits: sections, each after its length, little-endian.

pub struct Blob<'t>(pub &'t [u8]);

impl<'t> Blob<'t> {
    pub const fn bytes(&mut self) -> &'t [u8] {
        let (len, rest) = self.0.split_first_chunk().expect("a section begins with its length");
        let (section, rest) = rest.split_at(u32::from_le_bytes(*len) as usize);
        self.0 = rest;
        section
    }

    /// Items of `N` bytes each.
    pub const fn items<const N: usize>(&mut self) -> &'t [[u8; N]] {
        self.bytes().as_chunks().0
    }

    /// `COUNT` items of `N` bytes each.
    pub const fn array<const N: usize, const COUNT: usize>(&mut self) -> &'t [[u8; N]; COUNT] {
        self.items().first_chunk().expect("the section has a fixed size")
    }

    pub const fn numbers(&mut self) -> Numbers<'t> {
        match self.bytes() {
            [1, bytes @ ..] => Numbers::Bytes(bytes),
            [2, bytes @ ..] => Numbers::Halves(bytes.as_chunks().0),
            [4, bytes @ ..] => Numbers::Words(bytes.as_chunks().0),
            _ => panic!("numbers begin with their width"),
        }
    }
}

/// Numbers in the least width that holds them all.
#[derive(Clone, Copy)]
pub enum Numbers<'t> {
    Bytes(&'t [u8]),
    Halves(&'t [[u8; 2]]),
    Words(&'t [[u8; 4]]),
}

impl Numbers<'_> {
    #[inline]
    pub const fn get(&self, index: usize) -> usize {
        match *self {
            Self::Bytes(items) => items[index] as usize,
            Self::Halves(items) => half(items[index]),
            Self::Words(items) => u32::from_le_bytes(items[index]) as usize,
        }
    }

    pub const fn len(&self) -> usize {
        match *self {
            Self::Bytes(items) => items.len(),
            Self::Halves(items) => items.len(),
            Self::Words(items) => items.len(),
        }
    }
}

#[inline(always)]
pub const fn half(bytes: [u8; 2]) -> usize {
    u16::from_le_bytes(bytes) as usize
}

//! From a byte to its column of the tuned table.

// This look-up is on the path of every move, so its bounds are checked once, when the table is
// read at compile time. See docs/performance.md.
#![allow(unsafe_code)]

use crate::tables::blob::half;

/// A move: the next row and the report, two bytes each.
pub type Cell = [u8; 4];

/// The cells of all the rows for one class of characters. The table is padded to allow for it.
pub type Column = [Cell; 256];

/// One column for each byte, and one for the end of input.
const COLUMNS: usize = 257;

/// Where each column begins, in cells from the start, and then the cells. Every column is whole.
#[derive(Clone, Copy)]
pub struct Columns<'t>(&'t [u8]);

impl<'t> Columns<'t> {
    pub const fn new(bytes: &'t [u8]) -> Self {
        let (starts, mut index) = (bytes.as_chunks().0, 0);
        let Some(last) = (bytes.len() / size_of::<Cell>()).checked_sub(256) else {
            panic!("no column is whole")
        };
        while index < COLUMNS {
            assert!(half(starts[index]) <= last, "a column passes the end of the table");
            index += 1;
        }
        Self(bytes)
    }

    #[inline(always)]
    pub fn of_byte(self, byte: u8) -> &'t Column {
        self.get(byte.into())
    }

    #[inline(always)]
    pub fn of_end(self) -> &'t Column {
        self.get(COLUMNS - 1)
    }

    #[inline(always)]
    fn get(self, index: usize) -> &'t Column {
        assert!(index < COLUMNS);
        // SAFETY: `new` read this start, and saw that a whole column lies there. Bytes need no
        // alignment.
        unsafe {
            let start = half(*self.0.as_ptr().cast::<[u8; 2]>().add(index));
            &*self.0.as_ptr().cast::<Cell>().add(start).cast()
        }
    }
}

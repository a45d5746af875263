//! From a byte to its column of the tuned table.

// This look-up is on the path of every move, so its bounds are checked once, when the table is
// read at compile time. See docs/performance.md.
#![allow(unsafe_code)]

use super::table::{Report, Row};
use crate::tables::blob::{Blob, half};

/// One column for each byte, one for the end of input, and one for backing up.
const COLUMNS: usize = 258;
const FIRST_CELL: usize = 2 * COLUMNS;
/// The table is padded, so that any row number may index any column.
const ROWS: usize = 256;

/// The moves of all the rows on one class of characters. The next rows lie apart from the reports,
/// a byte each, because an unscaled index loads a cycle sooner and each move waits for the last.
#[derive(Clone, Copy)]
pub struct Column<'t> {
    next: &'t [u8; ROWS],
    reports: &'t [[u8; 2]; ROWS],
}

impl Column<'_> {
    #[inline(always)]
    pub fn next(self, row: Row) -> Row {
        Row(self.next[row.0 % ROWS].into())
    }

    #[inline(always)]
    pub fn report(self, row: Row) -> Report {
        Report(u16::from_le_bytes(self.reports[row.0 % ROWS]))
    }
}

/// Every column is whole.
#[derive(Clone, Copy)]
pub struct Columns<'t> {
    /// Where each column begins in this section, and then the next row of each cell.
    starts_and_rows: &'t [u8],
    reports: &'t [[u8; 2]],
}

impl<'t> Columns<'t> {
    pub const fn read(blob: &mut Blob<'t>) -> Self {
        let (starts_and_rows, reports) = (blob.bytes(), blob.items());
        assert!(
            starts_and_rows.len() == FIRST_CELL + reports.len(),
            "each cell has both its parts"
        );
        let (starts, mut index) = (starts_and_rows.as_chunks().0, 0);
        while index < COLUMNS {
            let start = half(starts[index]);
            assert!(start >= FIRST_CELL, "a column begins too early");
            assert!(start + ROWS <= starts_and_rows.len(), "a column is cut short");
            index += 1;
        }
        Self { starts_and_rows, reports }
    }

    #[inline(always)]
    pub fn of_byte(self, byte: u8) -> Column<'t> {
        self.get(byte.into())
    }

    #[inline(always)]
    pub fn of_end(self) -> Column<'t> {
        self.get(COLUMNS - 2)
    }

    /// What each row would report if the walk went on from it and found nothing longer.
    #[inline(always)]
    pub fn of_fallback(self) -> Column<'t> {
        self.get(COLUMNS - 1)
    }

    #[inline(always)]
    fn get(self, index: usize) -> Column<'t> {
        assert!(index < COLUMNS);
        let bytes = self.starts_and_rows.as_ptr();
        // SAFETY: `read` read this start, and saw that a whole column lies there in both parts.
        // Bytes need no alignment.
        unsafe {
            let start = half(*bytes.cast::<[u8; 2]>().add(index));
            Column {
                next: &*bytes.add(start).cast(),
                reports: &*self.reports.as_ptr().add(start - FIRST_CELL).cast(),
            }
        }
    }
}

//! The cells of the tuned table, a column for each byte.

// This look-up is on the path of every move, so its bounds are checked once, when the table is
// read at compile time. See docs/performance.md.
#![allow(unsafe_code)]

use super::table::Report;
use crate::tables::blob::{Blob, half};

/// The next row, then the report.
type Cell = [[u8; 2]; 2];
/// One column for each byte, one for the end of input, and one for backing up.
const COLUMNS: usize = 258;
/// Where the columns begin takes two bytes each, and comes before them.
const FIRST_CELL: usize = COLUMNS / 2;
/// The table is padded, so that any row may index any column.
const ROWS: usize = 256;

/// A state of the tuned table. It holds its cell's offset within a column, in bytes, because each
/// move waits for the last and an unscaled index loads a cycle sooner.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row(usize);

impl Row {
    /// Where the first byte of a character outside ASCII leads. That move does nothing else.
    pub const UNTRANSLATED: Self = Self::new(u8::MAX);

    #[inline(always)]
    pub const fn new(number: u8) -> Self {
        Self(number as usize * size_of::<Cell>())
    }
}

/// The moves of all the rows on one class of characters.
#[derive(Clone, Copy)]
pub struct Column<'t>(&'t [Cell; ROWS]);

impl Column<'_> {
    #[inline(always)]
    pub fn next(self, row: Row) -> Row {
        Row(half(self.cell(row)[0]))
    }

    #[inline(always)]
    pub fn report(self, row: Row) -> Report {
        Report(u16::from_le_bytes(self.cell(row)[1]))
    }

    #[inline(always)]
    fn cell(&self, row: Row) -> &Cell {
        // SAFETY: a row comes from `Row::new`, or from a cell that `Columns::read` has checked.
        unsafe { &*self.0.as_ptr().byte_add(row.0) }
    }
}

/// Every column is whole, and every cell names a row.
#[derive(Clone, Copy)]
pub struct Columns<'t>(&'t [[u8; 4]]);

impl<'t> Columns<'t> {
    pub const fn read(blob: &mut Blob<'t>) -> Self {
        let all: &[[u8; 4]] = blob.items();
        let (starts, cells) = all.split_at(FIRST_CELL);
        let mut starts = starts.as_flattened().as_chunks().0;
        while let [start, rest @ ..] = starts {
            assert!(half(*start) >= FIRST_CELL, "a column begins too early");
            assert!(half(*start) + ROWS <= all.len(), "a column is cut short");
            starts = rest;
        }
        // Four cells at a time, since each step of a `const` is slow.
        let ((mut fours, odd), mut bits) = (cells.as_flattened().as_chunks(), 0);
        while let [four, rest @ ..] = fours {
            (bits, fours) = (bits | u128::from_le_bytes(*four), rest);
        }
        let stray = (0xFFFF ^ Row::UNTRANSLATED.0 as u128) * (u128::MAX / u32::MAX as u128);
        assert!(odd.is_empty() && bits & stray == 0, "a cell names no row");
        Self(all)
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
        let all = self.0.as_ptr();
        // SAFETY: `read` read this start, and saw that a whole column lies there. Bytes need no
        // alignment.
        Column(unsafe { &*all.add(half(*all.cast::<[u8; 2]>().add(index))).cast() })
    }
}

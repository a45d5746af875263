//! The tuned table of one mode.

use super::keywords::Keywords;
use super::masks::ByteSets;
use crate::tables::blob::{Blob, half};
use crate::tables::classes::{Class, Context};
use crate::tables::dfa::RuleId;

/// What a move says about the text before its character: a rule's number, or a marker.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Report(pub u16);

impl Report {
    /// A token probably ends here, but the exact path must decide.
    pub const UNSURE: Self = Self(0xFFFD);
    /// The token goes on.
    pub const INSIDE: Self = Self(0xFFFF);

    /// Skipped text reports the one marker between the two above.
    #[inline(always)]
    pub fn is_token(self) -> bool {
        self.0 <= Self::UNSURE.0
    }

    #[inline(always)]
    pub fn rule(self) -> Option<RuleId> {
        (self.0 < Self::UNSURE.0).then_some(RuleId(self.0))
    }
}

/// A state of the tuned table. Rows are sorted, so that one comparison clears the usual case:
///
/// 1. rows that can pass over the rest of a run;
/// 2. from `first_stepwise`: rows that must see the next byte;
/// 3. from `first_long`: rows that can pass over all but stop bytes;
/// 4. `pause`, which ends the batch;
/// 5. a last row, which gives the token up to the exact path.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row(pub u8);

/// Where a column's cells begin.
#[derive(Clone, Copy)]
pub struct Column(usize);

/// The DFA of one mode, rewired to run on from each token into the next.
pub struct ModeTable<'t> {
    pub(crate) size_in_bytes: usize,
    pub(super) first_stepwise: Row,
    pub(super) first_long: Row,
    pub(super) pause: Row,
    pub(super) end_of_input: Column,
    fresh: &'t [[u8; 1]; Context::COUNT],
    column_of_byte: &'t [[u8; 2]; 256],
    column_of_class: &'t [[u8; 2]],
    next: &'t [u8],
    reports: &'t [[u8; 2]],
    pub(super) sets: ByteSets<'t>,
    pub(super) keywords: Keywords<'t>,
}

impl<'t> ModeTable<'t> {
    /// Reads what the compiler wrote for one mode.
    pub const fn read(bytes: &'t [u8]) -> Self {
        let mut blob = Blob(bytes);
        let [first_stepwise, first_long, pause, end_of_input] = *blob.array::<2, 4>();
        Self {
            size_in_bytes: bytes.len(),
            first_stepwise: Row(first_stepwise[0]),
            first_long: Row(first_long[0]),
            pause: Row(pause[0]),
            end_of_input: Column(half(end_of_input)),
            fresh: blob.array(),
            column_of_byte: blob.array(),
            column_of_class: blob.items(),
            next: blob.bytes(),
            reports: blob.items(),
            sets: ByteSets::read(&mut blob),
            keywords: Keywords::read(&mut blob),
        }
    }

    /// The row where no token has begun.
    #[inline(always)]
    pub(super) fn fresh(&self, before: Context) -> Row {
        Row(self.fresh[usize::from(before.0)][0])
    }

    #[inline(always)]
    pub(super) fn column_of_byte(&self, byte: u8) -> Column {
        Column(half(self.column_of_byte[usize::from(byte)]))
    }

    #[inline(always)]
    pub(super) fn column_of_class(&self, class: Class) -> Column {
        Column(half(self.column_of_class[class.0]))
    }

    #[inline(always)]
    pub(super) fn cell(&self, row: Row, column: Column) -> (Row, Report) {
        let index = column.0 + usize::from(row.0);
        (Row(self.next[index]), Report(u16::from_le_bytes(self.reports[index])))
    }
}

//! The tuned table of one mode.

use super::columns::Columns;
use super::keywords::Keywords;
use super::masks::ByteSets;
use crate::tables::blob::{Blob, half};
use crate::tables::classes::{Class, Context};

/// What a move says about the text before its character: a rule's number, or a marker.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub struct Report(pub u16);

impl Report {
    /// A token probably ends here, but the exact path must decide.
    pub const UNSURE: Self = Self(0xFFFD);
    /// The token goes on.
    pub const INSIDE: Self = Self(0xFFFF);
}

/// A state of the tuned table. Rows are sorted, so that one comparison clears the usual case:
///
/// 1. rows that can pass over the rest of a run;
/// 2. from `first_stepwise`: rows that must see the next byte;
/// 3. from `first_long`: rows that can pass over all but stop bytes;
/// 4. `pause`, which ends the batch;
/// 5. a row that has run past the token, and backs up;
/// 6. a row that gives the token up to the exact path;
/// 7. `Row::UNTRANSLATED`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row(pub usize);

impl Row {
    /// Where the first byte of a character outside ASCII leads. That move does nothing else.
    pub const UNTRANSLATED: Self = Self(0xFF);
}

/// The DFA of one mode, rewired to run on from each token into the next.
pub struct ModeTable<'t> {
    pub(crate) size_in_bytes: usize,
    pub(super) first_stepwise: Row,
    pub(super) first_long: Row,
    pub(super) pause: Row,
    fresh: &'t [[u8; 1]; Context::COUNT],
    pub(super) columns: Columns<'t>,
    /// For each class, a byte with the same column, to stand in for its characters outside ASCII.
    stand_ins: &'t [u8],
    pub(super) sets: ByteSets<'t>,
    pub(super) keywords: Keywords<'t>,
}

impl<'t> ModeTable<'t> {
    /// Reads what the compiler wrote for one mode.
    pub const fn read(bytes: &'t [u8]) -> Self {
        let mut blob = Blob(bytes);
        let [first_stepwise, first_long, pause] = *blob.array();
        Self {
            size_in_bytes: bytes.len(),
            first_stepwise: Row(half(first_stepwise)),
            first_long: Row(half(first_long)),
            pause: Row(half(pause)),
            fresh: blob.array(),
            columns: Columns::read(&mut blob),
            stand_ins: blob.bytes(),
            sets: ByteSets::read(&mut blob),
            keywords: Keywords::read(&mut blob),
        }
    }

    /// The row where no token has begun.
    #[inline(always)]
    pub(super) fn fresh(&self, before: Context) -> Row {
        Row(self.fresh[usize::from(before.0)][0].into())
    }

    #[inline(always)]
    pub(super) fn backs_up(&self, row: Row) -> bool {
        row.0 == self.pause.0 + 1
    }

    #[inline(always)]
    pub(super) fn stand_in(&self, class: Class) -> u8 {
        self.stand_ins[class.0]
    }
}

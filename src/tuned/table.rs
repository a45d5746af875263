//! The tuned table of one mode.

use super::columns::{Columns, Row};
use super::keywords::Keywords;
use super::masks::ByteSets;
use crate::tables::blob::Blob;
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

/// The DFA of one mode, rewired to run on from each token into the next.
///
/// Rows are sorted, so that one comparison clears the usual case:
///
/// 1. rows that can pass over the rest of a run;
/// 2. from `first_stepwise`: rows that must see the next byte;
/// 3. from `first_long`: rows that can pass over all but stop bytes;
/// 4. `pause`, which ends the batch;
/// 5. `back_up`, which has run past the token;
/// 6. a row that gives the token up to the exact path;
/// 7. `Row::UNTRANSLATED`.
pub struct ModeTable<'t> {
    pub(crate) size_in_bytes: usize,
    pub(super) first_stepwise: Row,
    pub(super) first_long: Row,
    pub(super) pause: Row,
    pub(super) back_up: Row,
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
        let [[first_stepwise], [first_long], [pause], [back_up]] = *blob.array();
        Self {
            size_in_bytes: bytes.len(),
            first_stepwise: Row::new(first_stepwise),
            first_long: Row::new(first_long),
            pause: Row::new(pause),
            back_up: Row::new(back_up),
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
        Row::new(self.fresh[usize::from(before.0)][0])
    }

    #[inline(always)]
    pub(super) fn stand_in(&self, class: Class) -> u8 {
        self.stand_ins[class.0]
    }
}

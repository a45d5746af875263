//! The table that the fast walk asks lookaheads by.

use crate::numbers::Numbers;

/// A row for each state of a lookahead, with a cell for each class and one for the end of input. A
/// cell is one of the constants here, or [`FIRST_ROW`](Self::FIRST_ROW) more than where a row begins.
#[derive(Clone, Copy)]
pub struct Lookaheads<'t> {
    /// For each lookahead, a cell for each context before it.
    pub starts: Numbers<'t>,
    /// Whether those differ in any.
    pub looks_behind: bool,
    pub cells: Numbers<'t>,
}

impl Lookaheads<'_> {
    pub const FAILED: usize = 0;
    pub const MATCHED: usize = 1;
    /// The table has no room for this state.
    pub const UNSURE: usize = 2;
    pub const FIRST_ROW: usize = 3;

    pub const fn size_in_bytes(&self) -> usize {
        self.starts.bytes.len() + self.cells.bytes.len()
    }
}

//! What a character does in a plan's table.

use crate::outcome::Outcome;

/// A state of a plan, by the number of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Row(pub u32);

/// What a character does in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// The walk takes it, and goes on in this row.
    Move(Row),
    /// The token ends before it.
    EndsBefore(Outcome),
    /// The token ends with it.
    EndsAfter(Outcome),
    /// The token ends before it, and has this outcome unless it is a keyword.
    EndsName(Outcome),
    /// The state has no move and accepts nothing, so the walk must back up. For a byte outside ASCII,
    /// it may also mean that the character must be decoded.
    Stuck,
}

/// A [`Step`] as a number, mostly of one byte. The numbers are given out in this order, so that one
/// comparison tells the walk that it simply goes on:
///
/// ```text
/// rows without stops | rows with stops | ends before | ends after | ends name | stuck
/// ```
///
/// A move's number is thus that of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(pub u32);

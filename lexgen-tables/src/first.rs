//! What a byte does at the start of a token.

use crate::outcome::Outcome;
use crate::step::{Cell, Row};

/// `S` is a step of the table, or its cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum First<S> {
    /// It is the whole token.
    Token(Outcome),
    /// It begins the plan's blank.
    Blank,
    /// It begins the lead with this number.
    Lead(u8),
    /// It leads to this row, where the next byte mostly ends the token, as after `<`.
    Operator(Row),
    /// It takes this step.
    Table(S),
    /// That depends on the character before it, so the walk must look it up in the start row.
    ByContext,
}

/// A [`First`] as a number. The walk asks it one thing at a time, the likeliest first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PackedFirst(pub u32);

impl PackedFirst {
    pub const BLANK: Self = Self(Self::TABLE - 2);
    pub const BY_CONTEXT: Self = Self(Self::TABLE - 1);
    /// A token is stored as its outcome, and every outcome is below these.
    const LEAD: u32 = Self::BLANK.0 - 0x100;
    const TABLE: u32 = 1 << 29;
    const OPERATOR: u32 = 1 << 30;

    pub const fn of(first: First<Cell>) -> Self {
        match first {
            First::Token(outcome) => Self(outcome.0),
            First::Blank => Self::BLANK,
            First::Lead(number) => Self::lead(number),
            First::Operator(row) => Self(Self::OPERATOR + row.0),
            First::Table(cell) => Self(Self::TABLE + cell.0),
            First::ByContext => Self::BY_CONTEXT,
        }
    }

    #[inline(always)]
    pub const fn lead(number: u8) -> Self {
        Self(Self::LEAD + number as u32)
    }

    #[inline(always)]
    pub const fn token(self) -> Option<Outcome> {
        if self.0 < Self::LEAD { Some(Outcome(self.0)) } else { None }
    }

    /// That of an operator. For any other kind, a row that is past those of every table.
    #[inline(always)]
    pub const fn row(self) -> Row {
        Row(self.0.wrapping_sub(Self::OPERATOR))
    }

    /// For any other kind, a cell that is past those of every table, and so is stuck.
    #[inline(always)]
    pub const fn cell(self) -> Cell {
        Cell(self.0.wrapping_sub(Self::TABLE))
    }

    pub const fn unpack(self) -> First<Cell> {
        match self {
            Self(..Self::LEAD) => First::Token(Outcome(self.0)),
            Self::BLANK => First::Blank,
            Self::BY_CONTEXT => First::ByContext,
            Self(Self::OPERATOR..) => First::Operator(self.row()),
            Self(Self::TABLE..) => First::Table(self.cell()),
            _ => First::Lead((self.0 - Self::LEAD) as u8),
        }
    }
}

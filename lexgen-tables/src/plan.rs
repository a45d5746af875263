//! The table that one mode is walked by.
//!
//! It is the mode's part of the DFA, less the states that only spell out keywords. Each other state
//! that has moves gets a row, with a [`Cell`] for each byte. Where the DFA would die, or come to a
//! state with no move out, the cell says how the token ends.

use crate::classes::{Class, Classes};
use crate::context::Context;
use crate::first::PackedFirst;
use crate::keywords::Keywords;
use crate::numbers::{Numbers, item, out_of_range};
use crate::outcome::Outcome;
use crate::run::{Run, Stops};
use crate::step::{Cell, Row, Step};

/// A token that is mostly one run: a first byte and a loop, as in a name, and perhaps a last byte,
/// as in a string.
#[derive(Clone, Copy, Debug)]
pub struct Lead {
    pub run: Run,
    /// Where the walk is after any part of the run. If that could be in several states, the row has
    /// the steps that they agree on, and is stuck elsewhere.
    pub row: Row,
    /// Where it is instead if the run is empty, as after the `$` of `$x` alone.
    pub alone: Option<Row>,
    /// The cell of `row` which is expected after the run. It ends the token.
    pub usual: Cell,
    /// Whether the first byte often comes alone, as a blank does.
    pub is_short: bool,
}

/// Skipped bytes of ASCII that only ever join each other.
#[derive(Clone, Copy, Debug)]
pub struct Blank {
    pub run: Run,
    /// Whether a run of them is one match, and not a match for each byte.
    pub is_one_match: bool,
}

/// What the careful walk may ask of a row, besides its cells for bytes.
#[derive(Clone, Copy)]
pub enum Extra {
    /// How the token ends if the walk backs up to this row, or else that it is stuck.
    Fallback,
    /// The same at the end of input.
    End,
    /// The step for a character of this class that is outside ASCII.
    Decoded(Class),
}

#[derive(Clone, Copy)]
pub struct Plan<'t> {
    pub classes: Classes<'t>,
    /// For each byte, a [`PackedFirst`].
    pub first: &'t [u32; 256],
    /// For each context before a token, the start state's row.
    pub starts: [Row; Context::COUNT],
    /// Whether those differ.
    pub looks_behind: bool,

    /// `row_len` cells for each row.
    pub cells: Numbers<'t>,
    pub row_len: usize,
    /// For each byte, its place in a row. Only a large mode has this: elsewhere a row has 256 cells.
    pub columns: Option<&'t [u8; 256]>,
    /// `extras_len` cells for each row: the fallback, the end, and then those for decoded characters.
    pub extras: Numbers<'t>,
    pub extras_len: usize,
    /// For each class that has characters outside ASCII, its place among those.
    pub extra_columns: Numbers<'t>,

    // What the cells stand for.
    pub rows_without_stops: u32,
    pub stops: &'t [Stops],
    /// The outcomes of the cells that end a token, and how many of those end it before a byte and after.
    pub endings: &'t [Outcome],
    pub ends_before: u32,
    pub ends_after: u32,

    pub blank: Option<Blank>,
    /// The most common first.
    pub leads: &'t [Lead],
    /// Whether any first byte is an [operator](crate::First::Operator).
    pub has_operators: bool,
    pub keywords: Option<Keywords<'t>>,
    /// The outcome of a character that starts no token: `STRAY`, or that of a plain `_` rule.
    pub stray: Outcome,
    /// The outcome of every character outside ASCII, if each is a token by itself, and all alike.
    pub non_ascii_token: Option<Outcome>,
}

/// The cells of one row.
#[derive(Clone, Copy)]
pub struct Cells<'t> {
    pub numbers: Numbers<'t>,
    pub columns: Option<&'t [u8; 256]>,
}

impl Cells<'_> {
    #[inline(always)]
    pub const fn get(&self, byte: u8) -> Cell {
        let column = match self.columns {
            None => byte,
            Some(columns) => columns[byte as usize],
        };
        Cell(self.numbers.get_u32(column as usize))
    }
}

impl<'t> Plan<'t> {
    pub const MAX_LEADS: usize = 4;
    /// How many extras come before those for decoded characters.
    pub const FIXED_EXTRAS: usize = 2;

    #[inline(always)]
    pub const fn rows(&self) -> u32 {
        self.rows_without_stops + self.stops.len() as u32
    }

    #[inline(always)]
    pub const fn first(&self, byte: u8) -> PackedFirst {
        PackedFirst(self.first[byte as usize])
    }

    #[inline(always)]
    pub const fn cells(&self, row: Row) -> Cells<'t> {
        if row.0 >= self.rows() {
            out_of_range();
        }
        let numbers = self.cells.part(row.0 as usize * self.row_len, self.row_len);
        Cells { numbers, columns: self.columns }
    }

    #[inline(always)]
    pub const fn extra(&self, row: Row, extra: Extra) -> Cell {
        let column = match extra {
            Extra::Fallback => 0,
            Extra::End => 1,
            Extra::Decoded(class) => Self::FIXED_EXTRAS + self.extra_columns.get(class.0),
        };
        Cell(self.extras.get_u32(row.0 as usize * self.extras_len + column))
    }

    /// Whether `row` is one, and has no stops.
    #[inline(always)]
    pub const fn is_plain(&self, row: Row) -> bool {
        row.0 < self.rows_without_stops
    }

    /// Those of `row`, if its loop is passed with vectors.
    #[inline(always)]
    pub const fn stops(&self, row: Row) -> Option<Stops> {
        let place = row.0.wrapping_sub(self.rows_without_stops);
        if place < self.stops.len() as u32 { Some(self.stops[place as usize]) } else { None }
    }

    #[inline(always)]
    pub const fn step(&self, Cell(number): Cell) -> Step {
        let place = number.wrapping_sub(self.rows());
        if place < self.ends_before {
            Step::EndsBefore(item(self.endings, place as usize))
        } else if place < self.ends_before + self.ends_after {
            Step::EndsAfter(item(self.endings, place as usize))
        } else if number < self.rows() {
            Step::Move(Row(number))
        } else if place < self.endings.len() as u32 {
            Step::EndsName(item(self.endings, place as usize))
        } else {
            Step::Stuck
        }
    }

    /// The step of `cell`, if that ends the token in the way that `like` does. It takes one comparison.
    #[inline(always)]
    pub const fn ending_like(&self, like: Cell, Cell(number): Cell) -> Option<Step> {
        let place = number.wrapping_sub(self.rows());
        let (before, names) = (self.ends_before, self.ends_before + self.ends_after);
        match self.step(like) {
            Step::EndsBefore(_) if place < before => {
                Some(Step::EndsBefore(item(self.endings, place as usize)))
            }
            Step::EndsAfter(_) if before <= place && place < names => {
                Some(Step::EndsAfter(item(self.endings, place as usize)))
            }
            name @ Step::EndsName(_) if number == like.0 => Some(name),
            _ => None,
        }
    }

    /// For `EndsBefore` and `EndsAfter`: the outcome, and how many bytes the step takes.
    #[inline(always)]
    pub const fn plain_ending(&self, Cell(number): Cell) -> Option<(Outcome, usize)> {
        let place = number.wrapping_sub(self.rows());
        if place < self.ends_before + self.ends_after {
            Some((item(self.endings, place as usize), (place >= self.ends_before) as usize))
        } else {
            None
        }
    }

    /// The same as asking [`step`](Self::step), in one comparison.
    #[inline(always)]
    pub const fn is_stuck(&self, Cell(number): Cell) -> bool {
        number >= self.rows() + self.endings.len() as u32
    }

    /// Less the classes, which it shares with the DFA.
    pub const fn size_in_bytes(&self) -> usize {
        let keywords = match &self.keywords {
            Some(it) => size_of_val(it.slots) + size_of_val(it.displacements),
            None => 0,
        };
        let by_byte = size_of_val(self.first) + if self.columns.is_some() { 256 } else { 0 };
        let cells =
            self.cells.bytes.len() + self.extras.bytes.len() + self.extra_columns.bytes.len();
        by_byte + cells + size_of_val(self.stops) + size_of_val(self.endings) + keywords
    }
}

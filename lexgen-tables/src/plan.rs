//! The table that one mode is walked by, and the short cuts through it.
//!
//! It is the mode's part of the DFA, less the states that only spell out keywords. A state has a
//! row of cells: one for each class, and then the three columns that [`Plan`] names. The dead state
//! and the states with no move out have no row: a move into them ends the token, and says how.

use crate::classes::Classes;
use crate::context::Context;
use crate::dfa::StateId;
use crate::keywords::Keywords;
use crate::numbers::item;
use crate::outcome::Outcome;
use crate::run::{Escape, Run};

/// Where a state's cells begin in [`Plan::cells`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row(pub u32);

/// What a character does in a state: a kind in the low byte, and above it a [`Row`] or an
/// [`Outcome`]. Kinds are ordered so that the walk sorts them with few comparisons. Between a kind
/// and a row lies the bit [`TO_MATCH`](Self::TO_MATCH).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell(pub u32);

impl Cell {
    /// The token ends before this character, with an outcome.
    pub const ENDS_BEFORE: u8 = 0;
    /// The token ends with this character, with an outcome.
    pub const ENDS_AFTER: u8 = 1;
    /// As `ENDS_BEFORE`, unless the token is a keyword.
    pub const ENDS_NAME: u8 = 2;
    /// There is no move, and the state accepts nothing: the token is shorter, or there is none.
    pub const DEAD_END: u8 = 3;
    /// The byte begins a character outside ASCII, whose cell is in this row.
    pub const WIDE: u8 = 4;
    /// A short cut does not apply: walk the token from its start state.
    pub const RESTART: u8 = 5;
    /// A move to a row.
    pub const MOVE: u8 = 6;
    /// A move to a row, whose state loops on the run with the number `kind - RUN`.
    pub const RUN: u8 = 7;
    /// Only for a first byte: it begins [`Plan::blank`].
    pub const BLANK: u8 = Self::RUN + Plan::MAX_RUNS as u8;
    /// Only for a first byte: it begins the [`Lead`] that has this row.
    pub const LEAD: u8 = Self::BLANK + 1;

    /// Set in a move to a row that the walk may have to back up to.
    pub const TO_MATCH: u32 = 1 << 8;
    pub const ROW_SHIFT: u32 = 9;

    pub const UNSURE: Self = Self::ending(Self::ENDS_BEFORE, Outcome::UNSURE);

    pub const fn of_kind(kind: u8) -> Self {
        Self(kind as u32)
    }

    pub const fn ending(kind: u8, outcome: Outcome) -> Self {
        Self(outcome.0 << 8 | kind as u32)
    }

    pub const fn leading_to(kind: u8, row: Row) -> Self {
        Self(row.0 << Self::ROW_SHIFT | kind as u32)
    }

    #[inline(always)]
    pub const fn kind(self) -> u8 {
        self.0 as u8
    }

    #[inline(always)]
    pub const fn row(self) -> Row {
        Row(self.0 >> Self::ROW_SHIFT)
    }

    #[inline(always)]
    pub const fn outcome(self) -> Outcome {
        Outcome(self.0 >> 8)
    }
}

/// A common shape of token: a first byte and a run, as in a name, and perhaps a closer, as in a
/// string.
#[derive(Clone, Copy, Debug)]
pub struct Lead {
    pub run: Run,
    /// For the character after the run. Where it could lead several ways, the cell is `RESTART`.
    pub row: Row,
    /// The move that goes on from the run's last byte, if the usual cell does not follow.
    pub unusual: Cell,
    /// The cell of that row which is expected. It ends the token.
    pub usual: Cell,
    /// Whether the first byte often comes alone, as a blank does.
    pub is_short: bool,
    /// Whether one failed token after another could pass a body with this run, and never ask about
    /// it. If so, after a failure the walk goes without this lead.
    pub may_fail_again: bool,
}

/// The row of a [body](crate::Dfa::is_body). Each move into it has a run.
#[derive(Clone, Copy, Debug)]
pub struct Body {
    pub row: Row,
    pub state: StateId,
}

/// Skipped bytes that only ever join each other.
#[derive(Clone, Copy, Debug)]
pub struct Blank {
    pub run: Run,
    /// Whether a run of them is one match, and not a match for each byte.
    pub is_one_match: bool,
}

#[derive(Clone, Copy)]
pub struct Plan<'t> {
    pub classes: Classes<'t>,
    /// For each byte, the [place](Self::place_of) of its class or of the [`wide_column`](Self::wide_column).
    pub columns: &'t [u8; 256],
    pub cells: &'t [u32],
    /// For each byte, its cell at the start of a token.
    pub first: &'t [u32; 256],
    /// For each context before a token, the start state's row.
    pub starts: [Row; Context::COUNT],
    /// Whether those differ.
    pub looks_behind: bool,
    pub runs: &'t [Run],
    /// For each run.
    pub escapes: &'t [Option<Escape>],
    pub bodies: &'t [Body],
    /// A bit for each run that one of those has.
    pub body_runs: u32,
    /// A bit for each run that passes most characters outside ASCII.
    pub wide_runs: u32,
    /// The rows whose runs pass a doubled quote, each with that quote. Such a pair hides a match, so
    /// their cell for the end of input is unsure. Without one, it would be a dead end.
    pub doubled_quotes: &'t [(Row, u8)],
    pub blank: Option<Blank>,
    /// The most common first.
    pub leads: &'t [Lead],
    /// For each byte, a bit for each lead in whose row it has the usual cell.
    pub usual_ends: &'t [u8; 256],
    pub keywords: Option<Keywords<'t>>,
    /// The outcome of a character that starts no token: `STRAY`, or that of a plain `_` rule.
    pub stray: Outcome,
}

impl Plan<'_> {
    pub const MAX_RUNS: usize = 20;
    pub const MAX_LEADS: usize = 4;
    /// How many columns follow those of the classes.
    pub const EXTRA_COLUMNS: usize = 3;

    /// Holds a `WIDE` cell.
    #[inline(always)]
    pub const fn wide_column(classes: usize) -> usize {
        classes
    }

    /// Where a column lies in a row. Text may have very many classes, but those of ASCII come first,
    /// so the wide column changes places with one that no byte leads to.
    #[inline(always)]
    pub const fn place_of(column: usize, classes: &Classes<'_>) -> usize {
        const LAST: usize = u8::MAX as usize;
        let wide = Self::wide_column(classes.count());
        match column {
            _ if !classes.utf8 || wide <= LAST => column,
            LAST => wide,
            _ if column == wide => LAST,
            _ => column,
        }
    }

    /// Holds the cell for the end of input.
    #[inline(always)]
    pub const fn end_column(classes: usize) -> usize {
        classes + 1
    }

    /// Holds how the token ends if a walk has to back up to this state, or `DEAD_END`.
    #[inline(always)]
    pub const fn fallback_column(classes: usize) -> usize {
        classes + 2
    }

    #[inline(always)]
    pub const fn cell(&self, row: Row, column: usize) -> Cell {
        Cell(item(self.cells, row.0 as usize + column))
    }

    /// Whether a look-up could miss a keyword for the `len` bytes at `at`, which are one character
    /// outside ASCII. A walk is then unsure.
    #[inline(always)]
    pub fn may_hide_keyword(&self, text: &[u8], at: usize, len: usize) -> bool {
        let is_there = |c: char| c.encode_utf8(&mut [0; 4]).as_bytes() == &text[at..at + len];
        let [long_s, kelvin] = Keywords::FOLDING_INTO_ASCII;
        matches!(self.keywords, Some(Keywords { folds_wide: true, .. }))
            && (is_there(long_s) || is_there(kelvin))
    }

    /// Less the classes, which it shares with the DFA.
    pub const fn size_in_bytes(&self) -> usize {
        let keywords = match &self.keywords {
            Some(it) => {
                size_of_val(it.slots) + size_of_val(it.displacements) + size_of_val(it.spellings)
            }
            None => 0,
        };
        let by_byte = size_of_val(self.columns) + size_of_val(self.first) + self.usual_ends.len();
        size_of_val(self.cells) + by_byte + keywords
    }
}

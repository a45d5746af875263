//! Tables that check themselves. The runtime stays sound with any tables, but may then panic or give
//! wrong tokens; these checks name the fault instead.

use crate::classes::Class;
use crate::context::Context;
use crate::dfa::{Dfa, StateId};
use crate::entry::Entry;
use crate::first::{First, PackedFirst};
use crate::outcome::{Outcome, Test};
use crate::plan::{Extra, Plan};
use crate::program::Program;
use crate::step::{Cell, Row, Step};

/// `Err` says what is wrong.
pub type Validity = Result<(), &'static str>;

fn require(holds: bool, fault: &'static str) -> Validity {
    if holds { Ok(()) } else { Err(fault) }
}

impl Dfa<'_> {
    /// Every move leads to a state, and no loop is passed beyond a byte that leaves it.
    pub fn validate(&self) -> Validity {
        let count = self.state_count();
        let mut starts = (0..self.starts.count()).map(|at| self.starts.get(at));
        require(starts.all(|start| start < count), "a start is no state")?;
        for state in (0..count as u32).map(StateId) {
            let next = |class: Class| self.next(state, class);
            let mut targets = (0..self.classes.count()).map(Class).map(next);
            require(targets.all(|it| (it.0 as usize) < count), "a move leads to no state")?;
            let loops = |byte: u8| next(self.classes.one_byte_char(byte).class) == state;
            if let Some(stops) = self.stops(state).filter(|_| (0..0x80).any(loops)) {
                let is_right = |byte: u8| loops(byte) || stops.contains(byte);
                require((0..0x80).all(is_right), "a state's stops lack a byte")?;
            }
        }
        Ok(())
    }
}

impl Program<'_> {
    /// Its DFA is valid, and each check comes to an outcome.
    pub fn validate(&self) -> Validity {
        self.dfa.validate()?;
        let is_entry = |it: Entry| (it.0 as usize) < self.dfa.starts.count() / Context::COUNT;
        for (index, check) in self.checks.iter().enumerate() {
            let is_earlier = |it: Outcome| self.knows(it) && it < Outcome::of_check(index);
            require(is_earlier(check.then) && is_earlier(check.otherwise), "checks form a loop")?;
            let is_known = match check.test {
                Test::Guard(rule) => self.has_guards && rule.0 < self.rules,
                Test::Before(_) => self.looks_ahead,
                Test::Ahead(entry) => self.looks_ahead && is_entry(entry),
            };
            require(is_known, "a check asks what the grammar does not have")?;
        }
        Ok(())
    }

    fn knows(&self, outcome: Outcome) -> bool {
        outcome.rule(self.rules).is_some()
            || (Outcome::SKIP..Outcome::of_check(self.checks.len())).contains(&outcome)
    }
}

impl Plan<'_> {
    /// Every cell means something in `program`, and no loop is passed beyond a byte that leaves it.
    pub fn validate(&self, program: &Program<'_>) -> Validity {
        let rows = self.rows() as usize;
        require(self.cells.count() == rows * self.row_len, "the cells do not fill the rows")?;
        require(self.extras.count() == rows * self.extras_len, "the extras do not fill the rows")?;
        require(self.keeps_characters_whole(), "a token can end inside a character")?;
        let mut outcomes = self.endings.iter().chain([&self.stray]).chain(&self.non_ascii_token);
        require(outcomes.all(|&it| program.knows(it)), "an outcome is unknown")?;
        require(self.starts.iter().all(|it| it.0 < self.rows()), "a start is no row")?;
        let is_known = |byte: u8| match self.first(byte).unpack() {
            First::Token(outcome) => program.knows(outcome),
            First::Blank => self.blank.is_some(),
            First::Lead(number) => usize::from(number) < self.leads.len(),
            First::Operator(row) => self.has_operators && row.0 < self.rows(),
            First::Table(_) => true,
            First::ByContext => self.looks_behind,
        };
        require((0..=u8::MAX).all(is_known), "a first byte leads nowhere")?;
        let is_move = |cell: Cell| matches!(self.step(cell), Step::Move(_));
        for row in (0..self.rows()).map(Row) {
            let endings = [Extra::Fallback, Extra::End].map(|it| self.extra(row, it));
            require(!endings.into_iter().any(is_move), "a row moves without a character")?;
            if let Some(stops) = self.stops(row) {
                let is_right =
                    |byte: u8| self.cells(row).get(byte).0 == row.0 || stops.contains(byte);
                require((0..=u8::MAX).all(is_right), "a row's stops lack a byte")?;
            }
        }
        require(self.leads.len() <= Self::MAX_LEADS, "there are too many leads")?;
        let mut leads = self.leads.iter();
        require(leads.all(|it| it.row.0 < self.rows() && !is_move(it.usual)), "a lead has no end")
    }

    /// Whether no token of text can begin or end inside a character, whatever the walk has read before. The
    /// runtime's soundness rests on this, so it is `const`, and takes few steps for each row.
    ///
    /// A token that ends before a byte needs that to be no continuation byte, and one that ends after
    /// a byte needs it to be ASCII. To make that quick to see, all the continuation bytes of a row must
    /// have one cell, and all the first bytes of longer characters another.
    pub const fn keeps_characters_whole(&self) -> bool {
        if !self.classes.utf8 {
            return true;
        } else if matches!(&self.blank, Some(blank) if !blank.run.is_ascii()) {
            return false;
        }
        let mut byte = 0x80;
        while byte < self.first.len() {
            let first = PackedFirst(self.first[byte]);
            let is_new = byte == 0x80 || first.0 != self.first[byte - 1];
            if is_new
                && (matches!(first.unpack(), First::Token(_) | First::Blank)
                    || !self.goes_on_or_is_stuck(first.cell()))
            {
                return false;
            }
            byte += 1;
        }
        let is_laid_out = match self.columns {
            Some(columns) => has_even_quarters(columns),
            None => self.row_len == 256 && self.cells.width == 1,
        };
        let mut row = 0;
        while is_laid_out && row < self.rows() {
            let cells = self.cells(Row(row));
            if self.columns.is_none() && !has_even_quarters(cells.numbers.bytes)
                || !self.goes_on_or_is_stuck(cells.get(0x80))
                || matches!(self.step(cells.get(0xC0)), Step::EndsAfter(_))
            {
                return false;
            }
            row += 1;
        }
        is_laid_out
    }

    const fn goes_on_or_is_stuck(&self, cell: Cell) -> bool {
        matches!(self.step(cell), Step::Move(_) | Step::Stuck)
    }
}

/// Whether the bytes from 0x80 to 0xBF are all alike, and so are those from 0xC0 to 0xFF.
const fn has_even_quarters(bytes: &[u8]) -> bool {
    let (mut rest, mut at) = (bytes.split_at(0x80).1, 0x80);
    while let Some((chunk, after)) = rest.split_first_chunk() {
        if u128::from_ne_bytes(*chunk) != u128::from_ne_bytes([bytes[at & 0xC0]; 16]) {
            return false;
        }
        (rest, at) = (after, at + 16);
    }
    true
}

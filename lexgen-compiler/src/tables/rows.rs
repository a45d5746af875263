//! A plan's table: a row of cells for each state of a mode that is no shadow and has moves.

use std::collections::HashMap;

use lexgen_tables::{Cell, Context, Outcome, Plan, Row};

use super::classes::FirstBytes;
use super::outcome::Next;
use super::shadows::Shadows;
use super::source::Source;
use super::unrecorded::Unrecorded;
use crate::automata::StateId;
use crate::machine::DEAD;

/// States further from the start than this many cells hold are left to the exact scan.
const MAX_CELLS: usize = 1 << 19;

/// What a plan has had no room for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lack {
    Run,
    Row,
}

pub struct Rows {
    pub cells: Vec<Cell>,
    pub classes: usize,
    /// For each byte, its column.
    pub columns: [usize; 256],
    /// The classes that have characters outside ASCII, with the first bytes of those. On byte input, none.
    pub wide_classes: Vec<(usize, FirstBytes)>,
    /// For each row, whether the walk must look at each character outside ASCII there.
    is_watchful: Vec<bool>,
    pub starts: [Row; Context::COUNT],
    /// For each row, but for those that leads add.
    pub states: Vec<StateId>,
    /// For each keyword that may go on, the row of its own state.
    pub going_on: HashMap<StateId, Row>,
    pub lacks: Vec<(StateId, Lack)>,
}

impl Rows {
    pub fn build(
        source: &Source<'_>,
        shadows: &Shadows,
        starts: &[StateId],
        unrecorded: &mut Unrecorded<'_>,
    ) -> Self {
        let (columns, is_text) = (source.columns, !source.alphabet.bytes);
        let classes = columns.symbols.len();
        let column = |byte: usize| match byte {
            0x80.. if is_text => Plan::wide_column(classes),
            _ => columns.column_of[source.alphabet.class_of(byte as u32).index()],
        };
        let mut wide_classes: Vec<(usize, FirstBytes)> =
            (0..classes).map(|class| (class, 0)).collect();
        for (&class, bytes) in columns.column_of.iter().zip(&columns.first_bytes) {
            wide_classes[class].1 |= bytes;
        }
        wide_classes.retain(|it| is_text && it.1 != 0);

        let mut builder = Builder::new(source, shadows);
        let starts = std::array::from_fn(|context| builder.add_state(starts[context]));
        let going_on = shadows.keywords.iter().filter_map(|keyword| keyword.goes_on_from);
        let going_on = going_on.map(|state| (state, builder.add_state(state))).collect();
        let cells = builder.finish(unrecorded);
        let is_watchful =
            |state: &StateId| shadows.folds_wide && shadows.is_involved[state.index()];
        Self {
            cells,
            is_watchful: builder.states.iter().map(is_watchful).collect(),
            classes,
            columns: std::array::from_fn(column),
            wide_classes,
            starts,
            going_on,
            lacks: Vec::from_iter(builder.first_left_out.map(|state| (state, Lack::Row))),
            states: builder.states,
        }
    }

    pub fn width(&self) -> usize {
        self.classes + Plan::EXTRA_COLUMNS
    }

    pub fn row(&self, row: Row) -> &[Cell] {
        &self.cells[row.0 as usize..][..self.width()]
    }

    pub fn cell(&self, row: Row, byte: u8) -> Cell {
        self.row(row)[self.columns[usize::from(byte)]]
    }

    pub fn is_watchful(&self, row: Row) -> bool {
        self.is_watchful[row.0 as usize / self.width()]
    }

    /// How a token ends in `row` at the end of input, and when a walk backs up to it.
    pub fn endings(&self, row: Row) -> [Cell; 2] {
        [Plan::end_column(self.classes), Plan::fallback_column(self.classes)]
            .map(|at| self.row(row)[at])
    }

    /// The other row that `byte` leads to from `looping`, if that accepts nothing, or accepts with
    /// no condition.
    pub fn detour(&self, looping: Row, byte: u8) -> Option<Row> {
        let (cell, row) = (self.cell(looping, byte), self.cell(looping, byte).row());
        let [at_end, fallback] = self.endings(looping);
        let is_plain = fallback.kind() == Cell::DEAD_END
            || fallback.kind() == Cell::ENDS_BEFORE && fallback.outcome() <= Outcome::SKIP;
        (cell.kind() == Cell::MOVE && row != looping && at_end == fallback && is_plain)
            .then_some(row)
    }

    /// For a row with no dead end before the end of input, whose run may pass matches.
    pub fn leave_failure_to_scan(&mut self, row: Row) {
        for column in [Plan::end_column(self.classes), Plan::fallback_column(self.classes)] {
            self.cells[row.0 as usize + column] = Cell::UNSURE;
        }
    }

    /// `cell` as the walk needs it. Until then, moves are compared without [`Cell::TO_MATCH`].
    pub fn finished(&self, cell: Cell) -> Cell {
        let is_move = cell.kind() >= Cell::MOVE && cell.kind() < Cell::BLANK;
        let fallback = cell.row().0 as usize + Plan::fallback_column(self.classes);
        let is_to_match = is_move && self.cells[fallback].kind() != Cell::DEAD_END;
        Cell(cell.0 | if is_to_match { Cell::TO_MATCH } else { 0 })
    }
}

struct Builder<'a> {
    source: &'a Source<'a>,
    shadows: &'a Shadows,
    width: usize,
    /// The states that have a row, nearest the start first.
    states: Vec<StateId>,
    /// For each state, the cell of a move into it, once that is known.
    entering: Vec<Option<Cell>>,
    /// For each class, whether it holds a character that the search for shadows left out.
    ignored: Vec<bool>,
    first_left_out: Option<StateId>,
}

impl<'a> Builder<'a> {
    fn new(source: &'a Source<'a>, shadows: &'a Shadows) -> Self {
        let classes = source.columns.symbols.len();
        // A class that also holds other characters behaves as they do, and so was not left out.
        let mut ignored = vec![true; classes];
        for (symbol, &column) in source.columns.column_of.iter().enumerate() {
            ignored[column] &= shadows.ignored[symbol];
        }
        Self {
            source,
            shadows,
            width: classes + Plan::EXTRA_COLUMNS,
            states: Vec::new(),
            entering: vec![None; source.machine.dfa.state_count()],
            ignored,
            first_left_out: None,
        }
    }

    fn add_state(&mut self, state: StateId) -> Row {
        if let Some(known) = self.entering[state.index()] {
            return known.row();
        }
        let row = Row((self.states.len() * self.width) as u32);
        self.states.push(state);
        self.entering[state.index()] = Some(Cell::leading_to(Cell::MOVE, row));
        row
    }

    fn finish(&mut self, unrecorded: &mut Unrecorded<'_>) -> Vec<Cell> {
        let mut cells: Vec<Cell> = Vec::new();
        while let Some(&state) = self.states.get(cells.len() / self.width) {
            let start = cells.len();
            self.add_row(state, &mut cells);
            unrecorded.revise(state, &mut cells[start..]);
        }
        cells
    }

    fn add_row(&mut self, state: StateId, cells: &mut Vec<Cell>) {
        let (source, shadows, start) = (self.source, self.shadows, cells.len());
        let (moves, symbols) = (source.machine.dfa.row(state), source.columns.symbols.as_slice());
        // A run may have passed matches that the walk has no record of, so it cannot just back up.
        let hides_matches = source.machine.dfa.is_accepting(state) && moves.contains(&state);
        let ending = |outcome: Outcome| match outcome {
            _ if shadows.has_keywords[state.index()] => Cell::ending(Cell::ENDS_NAME, outcome),
            Outcome::REFUSED if !hides_matches => Cell::of_kind(Cell::DEAD_END),
            _ => Cell::ending(Cell::ENDS_BEFORE, outcome),
        };
        let fallback = ending(source.outcome(state, Next::Unknown));
        let is_blind = source.blind_outcome(state).is_some();
        for (class, &symbol) in symbols.iter().enumerate() {
            let target = moves[symbol.index()];
            let stays_out_of_tries =
                !shadows.is_involved[state.index()] && (target == state || target == DEAD);
            cells.push(match target {
                _ if self.ignored[class] && !stays_out_of_tries => Cell::UNSURE,
                DEAD if !is_blind => ending(source.outcome(state, Next::Symbol(symbol))),
                DEAD => fallback,
                _ => self.entering(shadows.stand_in[target.index()]),
            });
        }
        cells.resize(start + self.width, fallback);
        let row = &mut cells[start..];
        row[Plan::wide_column(symbols.len())] = Cell::leading_to(Cell::WIDE, Row(start as u32));
        row[Plan::end_column(symbols.len())] = ending(source.outcome(state, Next::End));
        row[Plan::fallback_column(symbols.len())] = fallback;
    }

    fn entering(&mut self, state: StateId) -> Cell {
        if let Some(known) = self.entering[state.index()] {
            return known;
        }
        let is_final = self.source.machine.dfa.row(state).iter().all(|&target| target == DEAD);
        let outcome = if is_final { self.source.blind_outcome(state) } else { None };
        let cell = if let Some(outcome) = outcome {
            Cell::ending(Cell::ENDS_AFTER, outcome)
        } else if (self.states.len() + 1) * self.width > MAX_CELLS {
            self.first_left_out.get_or_insert(state);
            Cell::UNSURE
        } else {
            Cell::leading_to(Cell::MOVE, self.add_state(state))
        };
        *self.entering[state.index()].insert(cell)
    }
}

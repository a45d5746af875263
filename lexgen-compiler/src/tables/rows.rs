//! A plan's table: a row of cells for each state of a mode that is no shadow and has moves.

use std::collections::HashMap;

use lexgen_tables::{Cell, Context, Escape, Outcome, Plan, Row, Run};

use super::byte_set::ByteSet;
use super::closer::closer;
use super::outcome::Next;
use super::shadows::Shadows;
use super::source::Source;
use super::unrecorded::Unrecorded;
use crate::automata::StateId;
use crate::machine::DEAD;

/// States further from the start than this many cells hold are left to the exact scan.
const MAX_CELLS: usize = 1 << 19;
/// A loop on rarer bytes than this is not worth a run.
const LEAST_RUN_FREQUENCY: u32 = 10;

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
    /// The classes that have characters outside ASCII. On byte input, none.
    pub wide_classes: Vec<usize>,
    /// For each row, whether the walk must look at each character outside ASCII there.
    is_watchful: Vec<bool>,
    pub starts: [Row; Context::COUNT],
    pub runs: Vec<(Run, Option<Escape>)>,
    /// For each keyword that may go on, the row of its own state.
    pub going_on: HashMap<StateId, Row>,
    /// For each row whose state has a loop, as much of that as a run can test.
    pub loops: HashMap<u32, ByteSet>,
    pub lacks: Vec<(StateId, Lack)>,
}

impl Rows {
    pub fn build(source: &Source<'_>, shadows: &Shadows, starts: &[StateId]) -> Self {
        let (columns, is_text) = (source.columns, !source.alphabet.bytes);
        let classes = columns.symbols.len();
        let column = |byte: usize| match byte {
            0x80.. if is_text => Plan::wide_column(classes),
            _ => columns.column_of[source.alphabet.class_of(byte as u32).index()],
        };
        let wide_symbols = (0..columns.column_of.len()).filter(|&at| columns.beyond_ascii[at]);
        let mut wide_classes: Vec<usize> =
            wide_symbols.filter(|_| is_text).map(|symbol| columns.column_of[symbol]).collect();
        wide_classes.sort_unstable();
        wide_classes.dedup();

        let mut builder = Builder::new(source, shadows);
        let starts = std::array::from_fn(|context| builder.add_state(starts[context]));
        let going_on = shadows.keywords.iter().filter_map(|keyword| keyword.goes_on_from);
        let going_on = going_on.map(|state| (state, builder.add_state(state))).collect();
        let cells = builder.finish();
        let is_watchful =
            |state: &StateId| shadows.folds_wide && shadows.is_involved[state.index()];
        let mut rows = Self {
            cells,
            is_watchful: builder.states.iter().map(is_watchful).collect(),
            classes,
            columns: std::array::from_fn(column),
            wide_classes,
            starts,
            runs: Vec::new(),
            going_on,
            loops: HashMap::new(),
            lacks: Vec::from_iter(builder.first_left_out.map(|state| (state, Lack::Row))),
        };
        rows.find_runs(&builder.states, &builder.unrecorded);
        rows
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
    fn endings(&self, row: Row) -> [Cell; 2] {
        [Plan::end_column(self.classes), Plan::fallback_column(self.classes)]
            .map(|at| self.row(row)[at])
    }

    /// The other row that `byte` leads to from `looping`, if that accepts nothing, or accepts with
    /// no condition.
    fn detour(&self, looping: Row, byte: u8) -> Option<Row> {
        let (cell, row) = (self.cell(looping, byte), self.cell(looping, byte).row());
        let [at_end, fallback] = self.endings(looping);
        let is_plain = fallback.kind() == Cell::DEAD_END
            || fallback.kind() == Cell::ENDS_BEFORE && fallback.outcome() <= Outcome::SKIP;
        (cell.kind() == Cell::MOVE && row != looping && at_end == fallback && is_plain)
            .then_some(row)
    }

    fn escape(&self, looping: Row, closer: Option<[u8; 2]>) -> Option<Escape> {
        let mut bytes = (0..0x80).filter(|&byte| closer.is_none_or(|[first, _]| first != byte));
        bytes.find_map(|byte| {
            let (row, again) = (self.detour(looping, byte)?, Cell::leading_to(Cell::MOVE, looping));
            // A match within the pair is lost, unless the loop's own overtakes it.
            let accepts = |row: Row| self.endings(row) != [Cell::of_kind(Cell::DEAD_END); 2];
            if accepts(row) && !accepts(looping) {
                return None;
            }
            let escaped = ByteSet::of(|next| self.cell(row, next) == again).trimmed();
            escaped.bytes().next().map(|_| Escape { byte, escaped: escaped.run() })
        })
    }

    fn closer(&self, looping: Row) -> Option<[u8; 2]> {
        let row_after = |byte: u8| {
            let row = self.detour(looping, byte)?;
            (self.endings(row) == self.endings(looping)).then(|| self.row(row))
        };
        let is_wide = |column: usize| {
            self.wide_classes.contains(&column) || self.columns[0x80..].contains(&column)
        };
        let column = |byte: u8| self.columns[usize::from(byte)];
        closer(&self.row(looping)[..self.classes], row_after, column, is_wide)
    }

    /// Gives a number to the loops nearest the start, and marks the moves that enter them.
    fn find_runs(&mut self, states: &[StateId], unrecorded: &Unrecorded<'_>) {
        let mut kinds: Vec<u8> = Vec::new();
        for row in (0..self.cells.len()).step_by(self.width()).map(|at| Row(at as u32)) {
            let (cells, again) = (self.row(row), Cell::leading_to(Cell::MOVE, row));
            kinds.push(Cell::MOVE);
            if !cells.contains(&again) {
                continue;
            }
            let passes_wide = !self.is_watchful(row)
                && self.wide_classes.iter().all(|&class| cells[class] == again);
            let looping = ByteSet::of(|byte| match self.cell(row, byte) {
                cell if cell.kind() == Cell::WIDE => passes_wide,
                cell => cell == again,
            });
            let bytes = looping.trimmed();
            self.loops.insert(row.0, bytes);
            let is_worthwhile = bytes.frequency() >= LEAST_RUN_FREQUENCY;
            let state = states[row.0 as usize / self.width()];
            let closer = self.closer(row).or_else(|| unrecorded.closer(state));
            let run = (Run { closer, ..bytes.run() }, self.escape(row, closer));
            if is_worthwhile && self.runs.len() < Plan::MAX_RUNS && !self.runs.contains(&run) {
                self.runs.push(run);
            }
            if let Some(number) = self.runs.iter().position(|&known| known == run) {
                kinds[row.0 as usize / self.width()] = Cell::RUN + number as u8;
            } else if is_worthwhile {
                self.lacks.push((state, Lack::Run));
            }
        }
        let width = self.width();
        for cell in self.cells.iter_mut().filter(|cell| cell.kind() == Cell::MOVE) {
            *cell = Cell::leading_to(kinds[cell.row().0 as usize / width], cell.row());
        }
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
    unrecorded: Unrecorded<'a>,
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
            unrecorded: Unrecorded::new(source, shadows),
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

    fn finish(&mut self) -> Vec<Cell> {
        let mut cells: Vec<Cell> = Vec::new();
        while let Some(&state) = self.states.get(cells.len() / self.width) {
            self.add_row(state, &mut cells);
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
        self.unrecorded.revise(state, row);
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

//! The tuned table of one mode: the DFA, rewired to run on from each token into the next.
//!
//! Where the DFA would die, a cell instead reports the token that has just ended and moves as the
//! start state would. So the walk needs no branch between tokens. Whatever does not fit that
//! scheme (backing up, errors, states past the 250th) leads to a state that gives up, and the
//! exact tables take that one token.

use std::collections::HashMap;

use super::Source;
use super::blob::Blob;
use super::keyword_hash::KeywordHash;
use super::keywords::Shadows;
use super::outcome::Outcome;
use super::runs::Runs;
use crate::automata::context::{Context, Contexts};
use crate::automata::{StateId, Symbol};
use crate::grammar::ModeId;
use crate::machine::DEAD;

// What a cell reports, if not a rule.
const INSIDE: u16 = 0xFFFF;
const NO_TOKEN: u16 = 0xFFFE;
pub const UNSURE: u16 = 0xFFFD;

/// Rows are numbered in a byte, with room for a fresh row per context and the two that halt.
const MAX_STATES: usize = 0x100 - Context::ALL.len() - 2;
/// A column's offset must fit in two bytes.
const MAX_COLUMNS: usize = 0x100;

/// A row of the table, before the rows are put in order.
type Row = usize;
/// Ends the batch after a token whose action is likely to steer.
const PAUSE: Row = 0x100;
const GIVE_UP: Row = 0x101;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Cell {
    next: Row,
    report: u16,
}

/// Rows are sorted by this, so that one comparison tells the walk to carry straight on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Pace {
    /// It loops on the group of any byte that leads to it, so the rest of a run can be passed.
    Runs,
    /// It must see the next byte even inside a run.
    Bytes,
    Long,
}

pub fn write(source: Source<'_>, mode: ModeId) -> Vec<u8> {
    let starts = source.machine.mode_starts(mode);
    let shadows = Shadows::find(source, starts[0]);
    let (shadows, keywords) = match KeywordHash::build(&shadows.keywords) {
        Some(keywords) => (shadows, keywords),
        None => (Shadows::none(source), KeywordHash::default()),
    };
    let table = Table::new(source, &shadows, starts);
    let runs = Runs::find(source, &shadows, starts[0], &table.states);
    let mut blob = Blob::default();
    table.write(&runs, &mut blob);
    runs.write(&mut blob);
    keywords.write(&mut blob);
    blob.0
}

/// Its rows are `states`, then the fresh rows, where no token has begun.
struct Table<'a> {
    source: Source<'a>,
    shadows: &'a Shadows,
    starts: &'a [StateId],
    states: Vec<StateId>,
    row_of: Vec<Row>,
    /// For each row, the contexts of the characters that lead to it.
    entered_after: Vec<Contexts>,
}

impl<'a> Table<'a> {
    fn new(source: Source<'a>, shadows: &'a Shadows, starts: &'a [StateId]) -> Self {
        let dfa = &source.machine.dfa;
        let (mut states, mut entered_after) = (Vec::new(), Vec::new());
        let mut row_of = vec![GIVE_UP; dfa.state_count()];
        let (mut from, mut done) = (Some(starts[0]), 0);
        while let Some(state) = from {
            for (symbol, target) in dfa.row(state).iter().enumerate() {
                let target = shadows.stand_in[target.index()];
                if target == DEAD || shadows.ignored[symbol] && target != state {
                    continue;
                }
                if row_of[target.index()] == GIVE_UP && states.len() < MAX_STATES {
                    row_of[target.index()] = states.len();
                    states.push(target);
                    entered_after.push(Contexts::NONE);
                }
                if let Some(contexts) = entered_after.get_mut(row_of[target.index()]) {
                    *contexts = contexts.with(source.alphabet.contexts[symbol]);
                }
            }
            from = states.get(done).copied();
            done += 1;
        }
        let fresh = if starts.iter().all(|&start| start == starts[0]) { 1 } else { starts.len() };
        entered_after
            .extend(Context::ALL[..fresh].iter().map(|&context| Contexts::NONE.with(context)));
        Self { source, shadows, starts, states, row_of, entered_after }
    }

    fn row_count(&self) -> usize {
        self.entered_after.len()
    }

    /// `symbol` is `None` at the end of input.
    fn cell(&self, row: Row, symbol: Option<Symbol>) -> Cell {
        const LOST: Cell = Cell { next: GIVE_UP, report: INSIDE };
        if symbol.is_some_and(|symbol| self.shadows.ignored[symbol.index()]) {
            return LOST;
        }
        let restart = || symbol.map_or(PAUSE, |symbol| self.restart(row, symbol));
        let Some(&state) = self.states.get(row) else {
            return Cell { next: restart(), report: NO_TOKEN };
        };
        let next = symbol.map_or(DEAD, |symbol| self.source.next(state, symbol));
        if next != DEAD {
            return Cell { next: self.row_for(next), report: INSIDE };
        }
        match self.source.outcome(state, symbol) {
            Outcome::NoMatch => LOST,
            Outcome::Unsure => Cell { next: restart(), report: UNSURE },
            Outcome::Rule(id) => {
                let rule = &self.source.machine.grammar.rules[id.index()];
                let next = if rule.steers { PAUSE } else { restart() };
                Cell { next, report: if rule.skip { NO_TOKEN } else { id.0 as u16 } }
            }
        }
    }

    /// Where a token that begins with `symbol` goes, if what came before it makes no difference.
    fn restart(&self, row: Row, symbol: Symbol) -> Row {
        let first = self.source.next(self.starts[0], symbol);
        let differs = |(&start, context): (&StateId, Context)| {
            self.entered_after[row].contains(context) && self.source.next(start, symbol) != first
        };
        let looks_behind = self.row_count() > self.states.len() + 1;
        if looks_behind && self.starts.iter().zip(Context::ALL).any(differs) {
            GIVE_UP
        } else {
            self.row_for(first)
        }
    }

    fn row_for(&self, state: StateId) -> Row {
        self.row_of[self.shadows.stand_in[state.index()].index()]
    }

    /// `columns` has a column of cells for each column of the exact table.
    fn paces(&self, columns: &[Vec<Cell>], runs: &Runs) -> Vec<Pace> {
        let mut paces = vec![Pace::Runs; self.row_count()];
        for group in runs.groups {
            let column_of =
                |byte: u8| self.source.classes.column_of[self.source.ascii(byte).index()];
            let mut members: Vec<usize> = group.bytes().map(column_of).collect();
            members.sort_unstable();
            members.dedup();
            let loops = |row: Row| {
                members.iter().all(|&c| columns[c][row] == Cell { next: row, report: INSIDE })
            };
            let loops: Vec<bool> = (0..self.row_count()).map(loops).collect();
            for cell in members.iter().flat_map(|&column| &columns[column]) {
                if loops.get(cell.next) == Some(&false) {
                    paces[cell.next] = Pace::Bytes;
                }
            }
        }
        runs.long_states.iter().for_each(|state| paces[self.row_of[state.index()]] = Pace::Long);
        paces
    }

    fn write(&self, runs: &Runs, blob: &mut Blob) {
        let (classes, rows) = (self.source.classes, self.row_count());
        let column = |symbol: Option<Symbol>| (0..rows).map(|row| self.cell(row, symbol)).collect();
        let columns: Vec<Vec<Cell>> =
            classes.symbols.iter().map(|&symbol| column(Some(symbol))).collect();
        let paces = self.paces(&columns, runs);
        let mut order: Vec<Row> = (0..rows).collect();
        order.sort_by_key(|&row| paces[row]);
        let mut number = [0_u8; GIVE_UP + 1];
        order
            .iter()
            .chain(&[PAUSE, GIVE_UP])
            .enumerate()
            .for_each(|(index, &row)| number[row] = index as u8);

        let (mut next, mut reports) = (Vec::<u8>::new(), Vec::<u8>::new());
        let mut offsets: HashMap<[Vec<u8>; 2], u16> = HashMap::new();
        let mut offset_of = |column: &[Cell]| {
            let mut planes = [Vec::new(), Vec::new()];
            for &row in &order {
                planes[0].push(number[column[row].next]);
                planes[1].extend_from_slice(&column[row].report.to_le_bytes());
            }
            if offsets.len() == MAX_COLUMNS {
                return offsets.get(&planes).copied().unwrap_or(0);
            }
            *offsets.entry(planes).or_insert_with_key(|planes| {
                next.extend_from_slice(&planes[0]);
                reports.extend_from_slice(&planes[1]);
                (next.len() - rows) as u16
            })
        };
        // Column 0 always gives up. It stands in for any column that finds no room.
        offset_of(&vec![Cell { next: GIVE_UP, report: INSIDE }; rows]);
        let end_offset = offset_of(&column(None));
        let by_class: Vec<u16> = columns.iter().map(|column| offset_of(column)).collect();
        let by_byte = (0..0x100)
            .map(|byte| by_class[classes.column_of[self.source.alphabet.class_of(byte).index()]]);
        // Any byte may index the last column without a check.
        next.resize(next.len() - rows + 0x100, 0);
        reports.resize(next.len() * 2, 0);

        let first = |pace: Pace| paces.iter().filter(|&&other| other < pace).count() as u16;
        let fresh = Context::ALL
            .map(|context| number[(self.states.len() + context as usize).min(rows - 1)]);
        blob.halves(&[first(Pace::Bytes), first(Pace::Long), rows as u16, end_offset]);
        blob.bytes(&fresh);
        blob.halves(&by_byte.collect::<Vec<u16>>());
        blob.halves(&by_class);
        blob.bytes(&next);
        blob.bytes(&reports);
    }
}

//! The tuned table of one mode: the DFA, rewired to run on from each token into the next.
//!
//! Where the DFA would die, a cell instead reports the token that has just ended and moves as the
//! start state would. So the walk needs no branch between tokens. Where nothing is accepted, it
//! leads to a row that backs up. Whatever else does not fit, such as a state that finds no room,
//! leads to a row that gives up, and the exact tables take that one token.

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

/// Rows are numbered in a byte, with room for a fresh row per context and the four that halt.
const MAX_STATES: usize = 0x100 - Context::ALL.len() - 4;
/// A column's offset must fit in two bytes.
const MAX_COLUMNS: usize = 0xFC;
/// The row that tells the walk to translate a character outside ASCII, and to try again.
const UNTRANSLATED: u8 = 0xFF;

/// In cells: past the starts of the columns, one for each byte, the end of input and backing up.
const FIRST_COLUMN: u16 = 258 / 2;
/// A cell names its next row by that row's offset within a column.
const CELL_BYTES: u16 = 4;

/// A row of the table, before the rows are put in order.
type Row = usize;
/// Ends the batch after a token whose action is likely to steer.
const PAUSE: Row = 0x100;
const BACK_UP: Row = 0x101;
const GIVE_UP: Row = 0x102;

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
    runs.write(source, &mut blob);
    keywords.write(table.hosts(), &mut blob);
    blob.0
}

/// Its rows are `states`, then the fresh rows, where no token has begun.
struct Table<'a> {
    source: Source<'a>,
    shadows: &'a Shadows,
    starts: &'a [StateId],
    states: Vec<StateId>,
    row_of: Vec<Row>,
    /// For each state, whether a keyword ends in it.
    is_host: Vec<bool>,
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
        let mut is_host = vec![false; dfa.state_count()];
        shadows.hosts.iter().for_each(|host| is_host[host.index()] = true);
        Self { source, shadows, starts, states, row_of, is_host, entered_after }
    }

    /// The least and the greatest report of a token that may turn out to be a keyword.
    fn hosts(&self) -> [u16; 2] {
        let mut hosts = self.shadows.hosts.clone();
        hosts.sort_unstable();
        hosts.dedup();
        let rules = hosts.iter().flat_map(|&host| self.source.machine.candidates(host));
        let reports = rules.map(|(id, ..)| id.0 as u16);
        reports.fold([u16::MAX, 0], |[least, greatest], report| {
            [least.min(report), greatest.max(report)]
        })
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
            // A keyword might match where its host does not.
            Outcome::NoMatch if self.is_host[state.index()] => LOST,
            Outcome::NoMatch => Cell { next: BACK_UP, report: INSIDE },
            outcome => self.token_end(outcome, restart()),
        }
    }

    /// What `row` reports when the walk backs up to it.
    fn fallback(&self, row: Row) -> Cell {
        let outcome = self.states.get(row).map(|&state| self.source.blind_outcome(state));
        self.token_end(outcome.unwrap_or(Outcome::NoMatch), row)
    }

    fn token_end(&self, outcome: Outcome, next: Row) -> Cell {
        match outcome {
            Outcome::NoMatch => Cell { next, report: INSIDE },
            Outcome::Unsure => Cell { next, report: UNSURE },
            Outcome::Rule(id) => {
                let rule = &self.source.machine.grammar.rules[id.index()];
                let next = if rule.steers { PAUSE } else { next };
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
        } else if first == DEAD {
            BACK_UP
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
            .chain(&[PAUSE, BACK_UP, GIVE_UP])
            .enumerate()
            .for_each(|(index, &row)| number[row] = index as u8);

        // The column that asks for a translation comes first.
        let mut cells: Vec<(u8, u16)> = vec![(UNTRANSLATED, INSIDE); rows];
        let mut offsets: HashMap<Vec<(u8, u16)>, u16> = HashMap::new();
        let mut offset_of = |column: &[Cell]| {
            let numbered = |&row: &Row| (number[column[row].next], column[row].report);
            let column: Vec<(u8, u16)> = order.iter().map(numbered).collect();
            if offsets.len() == MAX_COLUMNS {
                return offsets.get(&column).copied().unwrap_or(FIRST_COLUMN + rows as u16);
            }
            *offsets.entry(column).or_insert_with_key(|column| {
                cells.extend_from_slice(column);
                FIRST_COLUMN + (cells.len() - rows) as u16
            })
        };
        // This column stands in for any that finds no room.
        let give_up = offset_of(&vec![Cell { next: GIVE_UP, report: INSIDE }; rows]);
        let end_offset = offset_of(&column(None));
        let fallbacks = offset_of(&(0..rows).map(|row| self.fallback(row)).collect::<Vec<_>>());
        let by_class: Vec<u16> = columns.iter().map(|column| offset_of(column)).collect();
        let (by_byte, stand_ins) = byte_columns(self.source, &by_class, give_up);
        // Any row number may index the last column without a check.
        cells.resize((cells.len() + 0x100 - rows).next_multiple_of(4), (0, 0));
        let mut halves = by_byte;
        halves.extend([end_offset, fallbacks]);
        for (next, report) in cells {
            halves.extend_from_slice(&[u16::from(next) * CELL_BYTES, report]);
        }

        let first = |pace: Pace| paces.iter().filter(|&&other| other < pace).count() as u8;
        let fresh = Context::ALL
            .map(|context| number[(self.states.len() + context as usize).min(rows - 1)]);
        blob.bytes(&[first(Pace::Bytes), first(Pace::Long), number[PAUSE], number[BACK_UP]]);
        blob.bytes(&fresh);
        blob.halves(&halves);
        blob.bytes(&stand_ins);
    }
}

/// The column of each byte, and for each class a byte that has its column.
///
/// On `str` input the walk replaces a character outside ASCII by such a byte. An ASCII one is
/// best, since it may be part of a group. Failing that, the 64 bytes that begin no character are
/// free to be given a column.
fn byte_columns(source: Source<'_>, by_class: &[u16], give_up: u16) -> (Vec<u16>, Vec<u8>) {
    let column =
        |byte: u32| by_class[source.classes.column_of[source.alphabet.class_of(byte).index()]];
    if source.alphabet.bytes {
        return ((0..0x100).map(column).collect(), Vec::new());
    }
    // Byte 0x80 gives up, and stands in for any class that finds no room.
    let mut by_byte: Vec<u16> = (0..0x80).map(column).chain([give_up]).collect();
    let stand_in = |&column: &u16| match by_byte.iter().position(|&other| other == column) {
        Some(byte) => byte as u8,
        None if by_byte.len() == 0xC0 => 0x80,
        None => {
            by_byte.push(column);
            (by_byte.len() - 1) as u8
        }
    };
    let stand_ins = by_class.iter().map(stand_in).collect();
    by_byte.resize(0x100, FIRST_COLUMN);
    (by_byte, stand_ins)
}

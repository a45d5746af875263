//! Finds the tokens that can leave the walk early: skipped blanks, and leads.

use std::cmp::Reverse;

use lexgen_tables::{Blank, Cell, Lead, Outcome, Plan, Row};

use super::byte_set::{ByteSet, frequency};
use super::rows::Rows;
use super::runs::Runs;
use crate::sorted::{SortedMap, sort_by_key};

/// A lead whose first bytes are rarer than this is not worth its code.
const LEAST_LEAD_FREQUENCY: u32 = 8;
/// How many moves may lie between a lead's first byte and its loop.
const MAX_MOVES_TO_LOOP: usize = 4;
/// How many states a lead's run may pass through.
const MAX_LEAD_STATES: usize = 32;

pub struct Shortcuts {
    pub first: [Cell; 256],
    pub blank: Option<Blank>,
    pub leads: Vec<Lead>,
    pub usual_ends: [u8; 256],
    pub stray: Outcome,
}

/// First bytes that soon enter one loop, and all the states that its run may end in from there. In
/// Python, `r` may begin a string, but once more letters follow it is a name like any other.
struct Family {
    looping: Row,
    first_bytes: Vec<u8>,
    rows: Vec<Row>,
}

impl Shortcuts {
    /// `wildcard` is the outcome of the mode's `_` rules. Leads may add rows.
    pub fn find(rows: &mut Rows, runs: &Runs, wildcard: Outcome) -> Self {
        let is_plain = wildcard == Outcome::SKIP || wildcard.rule(u16::MAX).is_some();
        let stray = if is_plain { wildcard } else { Outcome::STRAY };
        let mut first: [Cell; 256] =
            std::array::from_fn(|byte| match common_cell(rows, &rows.starts, rows.columns[byte]) {
                cell if cell.kind() == Cell::DEAD_END => Cell::ending(Cell::ENDS_AFTER, stray),
                cell => cell,
            });
        let blank = blank(rows, runs, &mut first);

        let (mut leads, mut usual_ends) = (Vec::new(), [0; 256]);
        for (number, family) in families(rows, runs, &first).into_iter().enumerate() {
            let (run, row) = (runs.loops[&family.looping.0], add_common_row(rows, &family.rows));
            let usual = usual_ending(rows, &[row]).map_or(Cell::UNSURE, |(cell, _)| cell);
            for byte in 0..=u8::MAX {
                usual_ends[usize::from(byte)] |= u8::from(rows.cell(row, byte) == usual) << number;
            }
            for &byte in &family.first_bytes {
                first[usize::from(byte)] = Cell::leading_to(Cell::LEAD, row);
            }
            leads.push(Lead {
                run: run.run(),
                row,
                unusual: back_into_run(rows, runs, &family.rows)
                    .unwrap_or(Cell::leading_to(Cell::MOVE, row)),
                usual,
                is_short: run.contains(b' ') && !run.contains(b'a'),
                may_fail_again: family.rows.iter().any(|&row| runs.is_body(row))
                    && (family.rows.len() > 1
                        || family.first_bytes.iter().any(|&it| run.contains(it))),
            });
        }
        // The walk must ask about the first body that it enters, and the short cut for two bytes would not.
        for cell in first.iter_mut().filter(|it| (Cell::RUN..Cell::BLANK).contains(&it.kind())) {
            *cell = if runs.is_body(cell.row()) { Cell::of_kind(Cell::RESTART) } else { *cell };
        }
        Self { first, blank, leads, usual_ends, stray }
    }
}

/// The move into the only one of `members`, if its run has escapes, or is a body's. Escapes are what
/// mostly stops a lead, which cannot pass them; and the walk must ask whether a body is unclosed.
fn back_into_run(rows: &Rows, runs: &Runs, members: &[Row]) -> Option<Cell> {
    let &[row] = members else { return None };
    let again = rows.row(row).iter().find(|cell| cell.kind() >= Cell::RUN && cell.row() == row)?;
    (runs.list[usize::from(again.kind() - Cell::RUN)].1.is_some() || runs.is_body(row))
        .then_some(*again)
}

/// Finds the skipped bytes that go with the space, and marks them in `first`.
fn blank(rows: &Rows, runs: &Runs, first: &mut [Cell; 256]) -> Option<Blank> {
    let entering = first[usize::from(b' ')];
    let is_entering = |byte: u8| first[usize::from(byte)] == entering;
    let is_one_match = entering != Cell::ending(Cell::ENDS_AFTER, Outcome::SKIP);
    let (bytes, marked) = if is_one_match {
        (looping_blank(rows, runs, entering)?, ByteSet::of(is_entering))
    } else {
        let bytes = ByteSet::of(is_entering).trimmed();
        (bytes, bytes)
    };
    marked.bytes().for_each(|byte| first[usize::from(byte)] = Cell::of_kind(Cell::BLANK));
    Some(Blank { run: bytes.run(), is_one_match })
}

/// The run that `entering` leads to, if it is skipped and may be cut anywhere: whatever goes on with
/// it would also begin it.
fn looping_blank(rows: &Rows, runs: &Runs, entering: Cell) -> Option<ByteSet> {
    let run = runs.loops.get(&entering.row().0).filter(|_| entering.kind() >= Cell::MOVE)?;
    let (cells, skipped) =
        (rows.row(entering.row()), Cell::ending(Cell::ENDS_BEFORE, Outcome::SKIP));
    let fits = |column: usize| {
        cells[column] == skipped
            || cells[column] == entering && common_cell(rows, &rows.starts, column) == entering
    };
    (0..rows.classes).chain([Plan::fallback_column(rows.classes)]).all(fits).then_some(*run)
}

/// The families that are worth a lead, the most common first.
fn families(rows: &Rows, runs: &Runs, first: &[Cell; 256]) -> Vec<Family> {
    let mut by_row: SortedMap<u32, Vec<u8>> = SortedMap::default();
    for (byte, cell) in (0..=u8::MAX).zip(first) {
        if (Cell::MOVE..Cell::BLANK).contains(&cell.kind()) {
            by_row.or_insert(cell.row().0, Vec::new()).push(byte);
        }
    }
    let mut families: SortedMap<u32, Family> = SortedMap::default();
    for (row, bytes) in by_row.into_entries() {
        let Some(looping) = loop_ahead(rows, Row(row)) else { continue };
        let Some(mut members) = rows_under_run(rows, Row(row), runs.loops[&looping.0]) else {
            continue;
        };
        members.extend(families.get(&looping.0).into_iter().flat_map(|known| &known.rows));
        sort_by_key(&mut members, |row| row.0);
        members.dedup();
        // These bytes join the family only if the run still mostly ends as the loop's own would.
        let share = |members: &[Row]| usual_ending(rows, members).map_or(0, |(_, share)| share);
        if 3 * share(&members) > 2 * share(&[looping]) {
            let new = Family { looping, first_bytes: Vec::new(), rows: Vec::new() };
            let family = families.or_insert(looping.0, new);
            family.first_bytes.extend(bytes);
            family.rows = members;
        }
    }
    let weight = |family: &Family| family.first_bytes.iter().copied().map(frequency).sum::<u32>();
    let mut families: Vec<Family> = families
        .into_entries()
        .into_iter()
        .map(|it| it.1)
        .filter(|family| weight(family) >= LEAST_LEAD_FREQUENCY)
        .collect();
    sort_by_key(&mut families, |family| Reverse(weight(family)));
    families.truncate(Plan::MAX_LEADS);
    families
}

/// The first state with a run that the likeliest moves from `row` lead to.
fn loop_ahead(rows: &Rows, mut row: Row) -> Option<Row> {
    for _ in 0..MAX_MOVES_TO_LOOP {
        let moves = (0..0x80).map(|byte| (rows.cell(row, byte), byte));
        let (likeliest, _) = most_frequent(moves.filter(|(cell, _)| cell.kind() >= Cell::MOVE))?;
        if likeliest.row() == row {
            return (likeliest.kind() != Cell::MOVE).then_some(row);
        }
        row = likeliest.row();
    }
    None
}

/// All the states that bytes of `run` lead to from `start`. `None` if a state cannot pass them all.
fn rows_under_run(rows: &Rows, start: Row, run: ByteSet) -> Option<Vec<Row>> {
    let mut columns: Vec<usize> = run.bytes().map(|byte| rows.columns[usize::from(byte)]).collect();
    let passes_wide = columns.contains(&Plan::wide_column(rows.classes));
    if passes_wide {
        columns.retain(|&column| column < rows.classes);
        let is_passed = |first_bytes| {
            (0..64).any(|bit| first_bytes >> bit & 1 != 0 && run.contains(0xC0 + bit))
        };
        columns.extend(rows.wide_classes.iter().filter(|it| is_passed(it.1)).map(|it| it.0));
    }
    columns.sort_unstable();
    columns.dedup();
    let (mut found, mut done) = (vec![start], 0);
    while let Some(&row) = found.get(done) {
        for cell in columns.iter().map(|&column| rows.row(row)[column]) {
            let breaks_run = cell.kind() < Cell::MOVE || passes_wide && rows.is_watchful(row);
            if breaks_run || found.len() > MAX_LEAD_STATES {
                return None;
            } else if !found.contains(&cell.row()) {
                found.push(cell.row());
            }
        }
        done += 1;
    }
    Some(found)
}

/// The likeliest way in which a token ends in all of `members` alike, and its frequency.
fn usual_ending(rows: &Rows, members: &[Row]) -> Option<(Cell, u32)> {
    let cells =
        (0..0x80).map(|byte| (common_cell(rows, members, rows.columns[usize::from(byte)]), byte));
    most_frequent(cells.filter(|(cell, _)| cell.kind() <= Cell::ENDS_NAME && *cell != Cell::UNSURE))
}

fn most_frequent(cells: impl Iterator<Item = (Cell, u8)>) -> Option<(Cell, u32)> {
    let mut sums: Vec<(Cell, u32)> = Vec::new();
    for (cell, byte) in cells {
        match sums.iter_mut().find(|sum| sum.0 == cell) {
            Some(sum) => sum.1 += frequency(byte),
            None => sums.push((cell, frequency(byte))),
        }
    }
    sums.into_iter().max_by_key(|&(_, sum)| sum)
}

/// The cell that serves for all of `members` in `column`, or else `RESTART`.
fn common_cell(rows: &Rows, members: &[Row], column: usize) -> Cell {
    let cells = members.iter().map(|&row| rows.row(row)[column]);
    // Looking a token up among the keywords never does harm.
    let as_name = |cell: Cell| match cell.kind() {
        Cell::ENDS_BEFORE => Cell::ending(Cell::ENDS_NAME, cell.outcome()),
        _ => cell,
    };
    let merge = |a: Cell, b: Cell| match a == b {
        true => a,
        false if as_name(a) == as_name(b) => as_name(a),
        false => Cell::of_kind(Cell::RESTART),
    };
    cells.reduce(merge).unwrap_or(Cell::UNSURE)
}

/// A new row that serves for all of `members`.
fn add_common_row(rows: &mut Rows, members: &[Row]) -> Row {
    let row = Row(rows.cells.len() as u32);
    let mut cells: Vec<Cell> =
        (0..rows.width()).map(|column| common_cell(rows, members, column)).collect();
    cells[Plan::wide_column(rows.classes)] = Cell::leading_to(Cell::WIDE, row);
    rows.cells.extend(cells);
    row
}

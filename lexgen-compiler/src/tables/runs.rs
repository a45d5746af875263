//! Gives the loops of a plan their runs, and marks the moves that enter those.

use lexgen_tables::{Body, Cell, Escape, Plan, Row, Run};

use super::byte_set::{ByteSet, passes_wide};
use super::closer::closer;
use super::escapes::{doubled_quote, escape};
use super::rows::{Lack, Rows};
use super::unrecorded::Unrecorded;
use crate::automata::StateId;
use crate::sorted::SortedMap;

/// A loop on rarer bytes than this mostly ends at once, so a move into it passes no run.
const LEAST_RUN_FREQUENCY: u32 = 10;

#[derive(Default)]
pub struct Runs {
    pub list: Vec<(Run, Option<Escape>)>,
    /// For each row whose state has a loop, as much of that as a run can test.
    pub loops: SortedMap<u32, ByteSet>,
    pub bodies: Vec<Body>,
    pub body_runs: u32,
    pub doubled_quotes: Vec<(Row, u8)>,
    /// The rows that a closer's first byte leads to. Their own loops are passed with its run.
    passed_with_closer: Vec<Row>,
}

impl Runs {
    /// The loops nearest the start come first, but room is kept for all `bodies`.
    pub fn find(rows: &mut Rows, unrecorded: &Unrecorded<'_>, bodies: &[StateId]) -> Self {
        let (mut runs, mut kinds) = (Self::default(), vec![Cell::MOVE; rows.states.len()]);
        let mut reserved = rows.states.iter().filter(|state| bodies.contains(state)).count();
        for (number, kind) in kinds.iter_mut().enumerate() {
            let (row, state) = (Row((number * rows.width()) as u32), rows.states[number]);
            let Some(bytes) = looping_bytes(rows, row) else { continue };
            runs.loops.or_insert(row.0, bytes);
            let closer = closer_of(rows, row);
            runs.passed_with_closer.extend(closer.map(|[first, _]| rows.cell(row, first).row()));
            let run = Run { closer: closer.or_else(|| unrecorded.closer(state)), ..bytes.run() };
            let is_body = bodies.contains(&state);
            reserved -= usize::from(is_body);
            let is_worthwhile = is_body || bytes.frequency() >= LEAST_RUN_FREQUENCY;
            let room = if is_worthwhile { Plan::MAX_RUNS - reserved } else { 0 };
            let escape = escape(rows, row, bytes, closer);
            let doubled =
                doubled_quote(rows, row).filter(|_| escape.is_none() && run.closer.is_none());
            runs.doubled_quotes.extend(doubled.map(|it| (row, it.byte)));
            match runs.kind_of((run, escape.or(doubled)), room) {
                Some(found) => *kind = found,
                None if is_worthwhile => rows.lacks.push((state, Lack::Run)),
                None => {}
            }
            if is_body {
                runs.bodies.push(Body { row, state: lexgen_tables::StateId(state.0) });
                runs.body_runs |= 1 << (*kind - Cell::RUN);
            }
        }
        runs.doubled_quotes.iter().for_each(|&(row, _)| rows.leave_failure_to_scan(row));
        let width = rows.width();
        for cell in rows.cells.iter_mut().filter(|cell| cell.kind() == Cell::MOVE) {
            *cell = Cell::leading_to(kinds[cell.row().0 as usize / width], cell.row());
        }
        runs
    }

    /// A loop on one byte, such as that of a row of dashes, passes a run once it has been taken.
    pub fn add_rare_loops(&mut self, rows: &mut Rows) {
        for (row, bytes) in self.loops.entries().to_vec() {
            let again = Cell::leading_to(Cell::MOVE, Row(row));
            let is_wanted = bytes.bytes().count() == 1
                && rows.row(Row(row)).contains(&again)
                && !self.passed_with_closer.contains(&Row(row));
            if !is_wanted {
                continue;
            }
            if let Some(kind) = self.kind_of((bytes.run(), None), Plan::MAX_RUNS) {
                let width = rows.width();
                let own = rows.cells[row as usize..][..width].iter_mut();
                own.filter(|cell| **cell == again)
                    .for_each(|it| *it = Cell::leading_to(kind, Row(row)));
            }
        }
    }

    pub fn is_body(&self, row: Row) -> bool {
        self.bodies.iter().any(|body| body.row == row)
    }

    /// The kind of a move with `run`, which joins the list if that is shorter than `room`.
    fn kind_of(&mut self, run: (Run, Option<Escape>), room: usize) -> Option<u8> {
        if self.list.len() < room && !self.list.contains(&run) {
            self.list.push(run);
        }
        self.list.iter().position(|&known| known == run).map(|number| Cell::RUN + number as u8)
    }
}

fn looping_bytes(rows: &Rows, row: Row) -> Option<ByteSet> {
    let (cells, again) = (rows.row(row), Cell::leading_to(Cell::MOVE, row));
    cells.contains(&again).then(|| {
        let stopping =
            rows.wide_classes.iter().filter(|it| rows.is_watchful(row) || cells[it.0] != again);
        let failing = stopping.fold(0, |all, it| all | it.1);
        let looping = ByteSet::of(|byte| match rows.cell(row, byte) {
            cell if cell.kind() == Cell::WIDE => passes_wide(failing, byte),
            cell => cell == again,
        });
        looping.trimmed()
    })
}

fn closer_of(rows: &Rows, looping: Row) -> Option<[u8; 2]> {
    let row_after = |byte: u8| {
        let row = rows.detour(looping, byte)?;
        (rows.endings(row) == rows.endings(looping)).then(|| rows.row(row))
    };
    let is_wide = |column: usize| {
        rows.wide_classes.iter().any(|it| it.0 == column) || rows.columns[0x80..].contains(&column)
    };
    let column = |byte: u8| rows.columns[usize::from(byte)];
    closer(&rows.row(looping)[..rows.classes], row_after, column, is_wide)
}

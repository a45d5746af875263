//! Packs the plan of one mode.

use std::collections::HashMap;

use lexgen_tables::{Cell, Classes, First, Lead, Outcome, PackedFirst, Plan, Row, Step, Stops};

use super::arena::Store;
use super::byte_set::{ByteSet, number_of};
use super::first::{self, FirstBytes};
use super::keywords;
use super::rows::Rows;
use super::shadows::Shadows;
use super::source::Source;
use crate::automata::StateId;
use crate::grammar::{ModeId, RuleKind};

/// A table of more rows than this is indexed by class, which takes one more load for each byte.
const MOST_ROWS_BY_BYTE: usize = 128;

/// Also gives the first state for which the plan has no room.
pub fn build<'t>(
    source: &Source<'_>,
    mode: ModeId,
    classes: Classes<'t>,
    store: &Store<'t>,
) -> (Plan<'t>, Option<StateId>) {
    let starts = source.machine.mode_starts(mode);
    let shadows = Shadows::find(source, starts);
    let keywords = keywords::build(&shadows, store);
    let shadows = if keywords.is_some() { shadows } else { Shadows::none(source) };
    let mut rows = Rows::build(source, &shadows, starts);
    let wildcard = source.first_of(RuleKind::Wildcard, mode);
    let stray = if wildcard <= Outcome::SKIP { wildcard } else { Outcome::STRAY };
    let FirstBytes { first, blank, leads, non_ascii_token } =
        FirstBytes::find(&mut rows, stray, classes.utf8);

    let numbering = Numbering::of(&rows);
    let is_by_byte =
        numbering.order.len() <= MOST_ROWS_BY_BYTE && numbering.cell(Step::Stuck).0 <= 0xFF;
    // By class, a row keeps only the columns that some byte leads to.
    let mut used: Vec<usize> = Vec::new();
    let places: [u8; 256] = rows.columns.map(|column| number_of(column, &mut used) as u8);
    let in_row = if is_by_byte { rows.columns.to_vec() } else { used };
    let in_extras: Vec<usize> = rows.extra_columns().collect();
    let (mut cells, mut extras) = (Vec::new(), Vec::new());
    for &row in &numbering.order {
        let mut numbers: Vec<u32> = Vec::new();
        for alike in rows.row(row).chunk_by(Step::eq) {
            numbers.resize(numbers.len() + alike.len(), numbering.cell(alike[0]).0);
        }
        cells.extend(in_row.iter().map(|&column| numbers[column]));
        extras.extend(in_extras.iter().map(|&column| numbers[column]));
    }
    let mut extra_columns: Vec<u32> = vec![0; classes.count()];
    rows.decoded.iter().zip(0..).for_each(|(&class, place)| extra_columns[class] = place);

    let lead = |&first::Lead { run, row, alone, usual, is_short }: &first::Lead| Lead {
        run,
        row: numbering.row(row),
        alone: alone.map(|row| numbering.row(row)),
        usual: numbering.cell(usual),
        is_short,
    };
    let plan = Plan {
        classes,
        first: store.keep(first.map(|first| numbering.first(first).0)),
        starts: rows.starts.map(|row| numbering.row(row)),
        looks_behind: rows.starts.iter().any(|&row| row != rows.starts[0]),
        cells: store.numbers(&cells),
        row_len: in_row.len(),
        columns: (!is_by_byte).then(|| store.keep(places)),
        extras: store.numbers(&extras),
        extras_len: in_extras.len(),
        extra_columns: store.numbers(&extra_columns),
        rows_without_stops: numbering.rows_without_stops(),
        stops: store.keep(numbering.stops.clone()).as_slice(),
        endings: store.keep(numbering.endings.concat()).as_slice(),
        ends_before: numbering.endings[0].len() as u32,
        ends_after: numbering.endings[1].len() as u32,
        blank,
        leads: store.keep(leads.iter().map(lead).collect::<Vec<Lead>>()).as_slice(),
        has_operators: first.iter().any(|it| matches!(it, First::Operator(_))),
        keywords,
        stray,
        non_ascii_token,
    };
    (plan, rows.left_out)
}

/// Gives each step its [`Cell`].
struct Numbering {
    /// The rows, in their new order.
    order: Vec<Row>,
    /// For each row, its new number.
    rows: Vec<Row>,
    stops: Vec<Stops>,
    /// Before the character, after it, and as a name.
    endings: [Vec<Outcome>; 3],
    /// For each ending, its place among those of its kind.
    places: HashMap<Step, usize>,
}

impl Numbering {
    fn of(rows: &Rows) -> Self {
        let (mut order, mut with_stops, mut stops) = (Vec::new(), Vec::new(), Vec::new());
        let (mut endings, mut places) = (<[Vec<Outcome>; 3]>::default(), HashMap::new());
        for row in rows.all() {
            match rows.looping(row).and_then(ByteSet::stops) {
                Some(own) => {
                    with_stops.push(row);
                    stops.push(own);
                }
                None => order.push(row),
            }
            for step in rows.row(row).chunk_by(Step::eq).map(|alike| alike[0]) {
                let Some((kind, outcome)) = ending(step) else { continue };
                places.entry(step).or_insert_with(|| {
                    endings[kind].push(outcome);
                    endings[kind].len() - 1
                });
            }
        }
        order.append(&mut with_stops);
        let mut numbers: Vec<Row> = order.clone();
        order.iter().zip(0..).for_each(|(row, number)| numbers[row.0 as usize] = Row(number));
        Self { order, rows: numbers, stops, endings, places }
    }

    fn rows_without_stops(&self) -> u32 {
        (self.order.len() - self.stops.len()) as u32
    }

    fn row(&self, row: Row) -> Row {
        self.rows[row.0 as usize]
    }

    fn cell(&self, step: Step) -> Cell {
        let (kind, place) = match (step, ending(step)) {
            (Step::Move(row), _) => return Cell(self.row(row).0),
            (_, Some((kind, _))) => (kind, self.places[&step]),
            _ => (self.endings.len(), 0),
        };
        let earlier: usize = self.endings[..kind].iter().map(Vec::len).sum();
        Cell((self.order.len() + earlier + place) as u32)
    }

    fn first(&self, first: First<Step>) -> PackedFirst {
        PackedFirst::of(match first {
            First::Token(outcome) => First::Token(outcome),
            First::Blank => First::Blank,
            First::Lead(number) => First::Lead(number),
            First::Operator(row) => First::Operator(self.row(row)),
            First::Table(step) => First::Table(self.cell(step)),
            First::ByContext => First::ByContext,
        })
    }
}

/// Its kind, as a place in [`Numbering::endings`], and its outcome.
fn ending(step: Step) -> Option<(usize, Outcome)> {
    match step {
        Step::EndsBefore(outcome) => Some((0, outcome)),
        Step::EndsAfter(outcome) => Some((1, outcome)),
        Step::EndsName(outcome) => Some((2, outcome)),
        Step::Move(_) | Step::Stuck => None,
    }
}

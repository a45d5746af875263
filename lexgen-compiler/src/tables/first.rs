//! Decides what each first byte does, and so finds the tokens that need not go through the table:
//! single bytes, skipped blanks, and leads.

use std::cmp::Reverse;

use lexgen_tables::{Blank, First, Outcome, Plan, Row, Run, Step};

use super::byte_set::{ByteSet, frequency};
use super::rows::Rows;
use crate::sorted::{SortedMap, sort_by_key};

/// A lead whose first bytes are rarer than this is not worth its code.
const LEAST_LEAD_FREQUENCY: u32 = 8;
/// A loop on rarer bytes than this mostly ends at once.
const LEAST_RUN_FREQUENCY: u32 = 10;
/// How many moves may lie between a lead's first byte and its loop.
const MAX_MOVES_TO_LOOP: usize = 4;
/// How many states a lead's run may pass through.
const MAX_LEAD_STATES: usize = 32;

pub struct FirstBytes {
    pub first: [First<Step>; 256],
    pub blank: Option<Blank>,
    pub leads: Vec<Lead>,
    pub non_ascii_token: Option<Outcome>,
}

/// A [`Lead`](lexgen_tables::Lead), before its cell has a number.
pub struct Lead {
    pub run: Run,
    pub row: Row,
    pub alone: Option<Row>,
    pub usual: Step,
    pub is_short: bool,
}

/// First bytes that soon enter one loop, and all the states that its run may end in from there. In
/// Python, `r` may begin a string, but once more letters follow it is a name like any other.
struct Family {
    run: ByteSet,
    usual: Step,
    first_bytes: Vec<u8>,
    rows: Vec<Row>,
    alone: Option<Row>,
}

impl FirstBytes {
    /// `stray` is the outcome of a character that starts no token. Leads may add rows.
    pub fn find(rows: &mut Rows, stray: Outcome, is_text: bool) -> Self {
        let mut first: [First<Step>; 256] =
            std::array::from_fn(|byte| match rows.common_step(&rows.starts, rows.columns[byte]) {
                None => First::ByContext,
                Some(Step::EndsBefore(_)) => First::Table(Step::Stuck),
                Some(step) if is_text && byte >= 0x80 => First::Table(step),
                Some(Step::EndsAfter(outcome)) => First::Token(outcome),
                Some(Step::Stuck) => First::Token(stray),
                Some(step) => First::Table(step),
            });
        let blank = blank(rows, &mut first);
        let mut leads: Vec<Lead> = Vec::new();
        for Family { run, usual, first_bytes, rows: members, alone } in families(rows, &first) {
            let lead = First::Lead(leads.len() as u8);
            first_bytes.into_iter().for_each(|byte| first[usize::from(byte)] = lead);
            let is_short = run.contains(b' ') && !run.contains(b'a') && alone.is_none();
            leads.push(Lead {
                run: run.run(),
                row: rows.common_row(&members),
                alone,
                usual,
                is_short,
            });
        }
        for (byte, first) in (0..=u8::MAX).zip(&mut first) {
            match *first {
                First::Table(Step::Move(row))
                    if byte.is_ascii_punctuation() && is_operator(rows, row) =>
                {
                    *first = First::Operator(row)
                }
                _ => {}
            }
        }
        Self { first, blank, leads, non_ascii_token: non_ascii_token(rows, stray) }
    }
}

/// Whether the token ends in `row` before a name, a number and a blank.
fn is_operator(rows: &Rows, row: Row) -> bool {
    let ends =
        |byte: u8| matches!(rows.step(row, byte), Step::EndsBefore(it) if it != Outcome::NO_MATCH);
    ends(b'x') && ends(b'X') && ends(b' ') && ends(b'1')
}

fn non_ascii_token(rows: &Rows, stray: Outcome) -> Option<Outcome> {
    let mut outcomes =
        rows.decoded_columns().map(|it| match rows.common_step(&rows.starts, it)? {
            Step::EndsAfter(outcome) => Some(outcome),
            Step::Stuck => Some(stray),
            _ => None,
        });
    let first = outcomes.next()?;
    first.filter(|_| outcomes.all(|it| it == first))
}

/// Finds the skipped bytes that go with the space, and marks them in `first`.
fn blank(rows: &Rows, first: &mut [First<Step>; 256]) -> Option<Blank> {
    let entering = first[usize::from(b' ')];
    let (bytes, is_one_match) = match entering {
        First::Token(Outcome::SKIP) => {
            (ByteSet::of(|byte| first[usize::from(byte)] == entering).ascii(), false)
        }
        First::Table(Step::Move(row)) if may_be_cut(rows, row) => {
            (rows.looping(row)?.ascii(), true)
        }
        _ => return None,
    };
    let run = Some(bytes.trimmed().run()).filter(Run::is_ascii)?;
    bytes.bytes().for_each(|byte| first[usize::from(byte)] = First::Blank);
    Some(Blank { run, is_one_match })
}

/// Whether `row` loops on skipped text that may be cut anywhere: what goes on with it also begins it.
fn may_be_cut(rows: &Rows, row: Row) -> bool {
    let (skipped, again) = (Step::EndsBefore(Outcome::SKIP), Step::Move(row));
    let fits = |column: usize| {
        let step = rows.row(row)[column];
        step == skipped || step == again && rows.common_step(&rows.starts, column) == Some(again)
    };
    (0..rows.continuation_column()).chain(rows.extra_columns()).all(fits)
}

/// The families that are worth a lead, the most common first.
fn families(rows: &Rows, first: &[First<Step>; 256]) -> Vec<Family> {
    let mut by_row: SortedMap<Row, Vec<u8>> = SortedMap::default();
    for (byte, first) in (0..=u8::MAX).zip(first) {
        if let First::Table(Step::Move(row)) = *first {
            by_row.or_insert(row, Vec::new()).push(byte);
        }
    }
    let mut families: SortedMap<(Row, Option<Row>), Family> = SortedMap::default();
    for (row, bytes) in by_row.into_entries() {
        let Some((looping, run)) = run_ahead(rows, row) else { continue };
        let Some(reached) = rows_under_run(rows, row, run) else { continue };
        let Some((_, own_share)) = usual_ending(rows, &[looping]) else { continue };
        let is_sigil = run.contains(b'x') && !run.contains(b'(') && !run.contains(bytes[0]);
        for alone in [None].into_iter().chain(is_sigil.then_some(Some(row))) {
            let mut members = reached.clone();
            members.extend(alone.is_none().then_some(row));
            members
                .extend(families.get(&(looping, alone)).into_iter().flat_map(|known| &known.rows));
            sort_by_key(&mut members, |&row| row);
            members.dedup();
            // These bytes join the family only if the run still mostly ends as the loop's own would.
            if let Some((usual, _)) =
                usual_ending(rows, &members).filter(|it| 3 * it.1 > 2 * own_share)
            {
                let new = Family { run, usual, alone, first_bytes: Vec::new(), rows: Vec::new() };
                let family = families.or_insert((looping, alone), new);
                family.first_bytes.extend(bytes);
                (family.rows, family.usual) = (members, usual);
                break;
            }
        }
    }
    let weight = |family: &Family| {
        // A sign that begins names, as in `$x`, is common in any language that has such names.
        let least = if family.alone.is_some() { LEAST_LEAD_FREQUENCY } else { 0 };
        family.first_bytes.iter().copied().map(frequency).sum::<u32>().max(least)
    };
    let families = families.into_entries().into_iter().map(|(_, family)| family);
    let mut families: Vec<Family> =
        families.filter(|it| weight(it) >= LEAST_LEAD_FREQUENCY).collect();
    sort_by_key(&mut families, |family| Reverse(weight(family)));
    families.truncate(Plan::MAX_LEADS);
    families
}

/// The first loop that the likeliest moves from `row` lead to, and its run, if that suits a lead.
fn run_ahead(rows: &Rows, mut row: Row) -> Option<(Row, ByteSet)> {
    for _ in 0..MAX_MOVES_TO_LOOP {
        let steps = (0..0x80).map(|byte| (rows.step(row, byte), byte));
        let (likeliest, _) =
            most_frequent(steps.filter(|(step, _)| matches!(step, Step::Move(_))))?;
        match likeliest {
            Step::Move(next) if next != row => row = next,
            _ => {
                let run = rows.looping(row)?.trimmed();
                let suits =
                    run.frequency() >= LEAST_RUN_FREQUENCY && !has_several_parts(rows, row, run);
                return suits.then_some((row, run));
            }
        }
    }
    None
}

/// Whether `looping` is a short part of a longer token, as the digits before a point are. The table is
/// quicker for those, since with vectors each part waits for the one before it.
fn has_several_parts(rows: &Rows, looping: Row, run: ByteSet) -> bool {
    let goes_on =
        |byte: u8| matches!(rows.step(looping, byte), Step::Move(next) if next != looping);
    run.contains(b'0') && !run.contains(b'x') && !run.contains(b'X') && (0..0x80).any(goes_on)
}

/// All the states that one or more bytes of `run` lead to from `start`. `None` if a state cannot pass them all.
fn rows_under_run(rows: &Rows, start: Row, run: ByteSet) -> Option<Vec<Row>> {
    let mut columns: Vec<usize> = run.bytes().map(|byte| rows.columns[usize::from(byte)]).collect();
    // A row that takes the first byte of a character leads to one that takes the others.
    columns.retain(|&column| column != rows.continuation_column());
    columns.sort_unstable();
    columns.dedup();
    let (mut found, mut done, mut next) = (Vec::new(), 0, Some(start));
    while let Some(row) = next {
        for &column in &columns {
            match rows.row(row)[column] {
                Step::Move(to) if found.contains(&to) => {}
                Step::Move(to) if found.len() < MAX_LEAD_STATES => found.push(to),
                _ => return None,
            }
        }
        (next, done) = (found.get(done).copied(), done + 1);
    }
    Some(found)
}

/// The likeliest way in which a token ends in all of `members` alike, and its frequency.
fn usual_ending(rows: &Rows, members: &[Row]) -> Option<(Step, u32)> {
    let step = |byte: u8| Some((rows.common_step(members, rows.columns[usize::from(byte)])?, byte));
    let is_sure_ending = |(step, _): &(Step, u8)| {
        !matches!(
            step,
            Step::Move(_) | Step::Stuck | Step::EndsBefore(Outcome::UNSURE | Outcome::NO_MATCH)
        )
    };
    most_frequent((0..0x80).filter_map(step).filter(is_sure_ending))
}

fn most_frequent(steps: impl Iterator<Item = (Step, u8)>) -> Option<(Step, u32)> {
    let mut sums: Vec<(Step, u32)> = Vec::new();
    for (step, byte) in steps {
        match sums.iter_mut().find(|sum| sum.0 == step) {
            Some(sum) => sum.1 += frequency(byte),
            None => sums.push((step, frequency(byte))),
        }
    }
    sums.into_iter().max_by_key(|&(_, sum)| sum)
}

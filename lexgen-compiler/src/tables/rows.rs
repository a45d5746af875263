//! A plan's table, before it is packed: a row of steps for each state of a mode that is no shadow and
//! has moves.

use std::ops::Range;

use lexgen_tables::{Context, Outcome, Plan, Row, Step};

use super::byte_set::ByteSet;
use super::outcome::Next;
use super::shadows::Shadows;
use super::source::Source;
use crate::automata::StateId;
use crate::machine::DEAD;

/// States further from the start than so many rows or steps hold are left to the scan.
const MAX_ROWS: usize = 1 << 12;
const MAX_STEPS: usize = 1 << 19;

const UNSURE: Step = Step::EndsBefore(Outcome::UNSURE);

/// A row has a step for each class, then two for the bytes of text outside ASCII, and then the extras
/// of [`Plan`].
pub struct Rows {
    steps: Vec<Vec<Step>>,
    classes: usize,
    /// For each byte, its column.
    pub columns: [usize; 256],
    /// The classes that have characters outside ASCII. On byte input, none.
    pub decoded: Vec<usize>,
    pub starts: [Row; Context::COUNT],
    /// For each row, but for those that leads add.
    pub states: Vec<StateId>,
    /// The first state for which there was no room.
    pub left_out: Option<StateId>,
}

impl Rows {
    pub fn build(source: &Source<'_>, shadows: &Shadows, starts: &[StateId]) -> Self {
        let (columns, is_text) = (source.columns, !source.alphabet.bytes);
        let classes = columns.symbols.len();
        let column = |byte: usize| match byte {
            0x80..0xC0 if is_text => classes,
            0xC0.. if is_text => classes + 1,
            _ => columns.column_of[source.alphabet.class_of(byte as u32).index()],
        };
        let (mut is_decoded, mut only_folds) = (vec![false; classes], vec![true; classes]);
        for (symbol, &class) in columns.column_of.iter().enumerate() {
            if is_text && columns.is_non_ascii[symbol] {
                is_decoded[class] = true;
                only_folds[class] &= shadows.only_folds[symbol];
            }
        }
        let rows = Self {
            steps: Vec::new(),
            classes,
            columns: std::array::from_fn(column),
            decoded: (0..classes).filter(|&class| is_decoded[class]).collect(),
            starts: [Row(0); Context::COUNT],
            states: Vec::new(),
            left_out: None,
        };
        let entering = vec![None; source.machine.dfa.state_count()];
        let mut builder = Builder { source, shadows, rows, entering, only_folds };
        builder.rows.starts = std::array::from_fn(|context| builder.add_state(starts[context]));
        while let Some(&state) = builder.rows.states.get(builder.rows.steps.len()) {
            let steps = builder.steps_of(state);
            builder.rows.steps.push(steps);
        }
        builder.rows.spare_backing_up();
        builder.rows.spare_decoding();
        builder.rows
    }

    pub fn all(&self) -> impl Iterator<Item = Row> + use<> {
        (0..self.steps.len() as u32).map(Row)
    }

    pub fn row(&self, row: Row) -> &[Step] {
        &self.steps[row.0 as usize]
    }

    pub fn step(&self, row: Row, byte: u8) -> Step {
        self.row(row)[self.columns[usize::from(byte)]]
    }

    /// That of the continuation bytes of UTF-8. The next is that of the other bytes outside ASCII.
    pub fn continuation_column(&self) -> usize {
        self.classes
    }

    pub fn extra_columns(&self) -> Range<usize> {
        self.classes + 2..self.steps[0].len()
    }

    pub fn decoded_columns(&self) -> Range<usize> {
        self.classes + 2 + Plan::FIXED_EXTRAS..self.steps[0].len()
    }

    /// The bytes on which `row` loops, if there are any.
    pub fn looping(&self, row: Row) -> Option<ByteSet> {
        let again = Step::Move(row);
        self.row(row).contains(&again).then(|| ByteSet::of(|byte| self.step(row, byte) == again))
    }

    /// The step that serves for all of `members` in `column`.
    pub fn common_step(&self, members: &[Row], column: usize) -> Option<Step> {
        let mut steps = members.iter().map(|&row| self.row(row)[column]);
        let first = steps.next()?;
        // Looking a token up among the keywords never does harm.
        steps.try_fold(first, |a, b| match (a, b) {
            (Step::EndsBefore(a), Step::EndsName(b)) | (Step::EndsName(a), Step::EndsBefore(b)) => {
                (a == b).then_some(Step::EndsName(a))
            }
            _ => (a == b).then_some(a),
        })
    }

    /// A row that serves for all of `members`, and is stuck where they differ.
    pub fn common_row(&mut self, members: &[Row]) -> Row {
        if let &[only] = members {
            return only;
        }
        let step = |column: usize| self.common_step(members, column).unwrap_or(Step::Stuck);
        self.steps.push((0..self.steps[0].len()).map(step).collect());
        Row(self.steps.len() as u32 - 1)
    }

    /// Where no match can lie behind a row, there is none to back up to: to be stuck there is an error.
    fn spare_backing_up(&mut self) {
        let fallback = self.extra_columns().start;
        let mut may_back_up: Vec<bool> =
            self.steps.iter().map(|it| it[fallback] != Step::Stuck).collect();
        let mut waiting: Vec<Row> = self.all().filter(|row| may_back_up[row.0 as usize]).collect();
        while let Some(row) = waiting.pop() {
            for step in self.row(row) {
                if let &Step::Move(target) = step {
                    waiting.extend(
                        (!std::mem::replace(&mut may_back_up[target.0 as usize], true))
                            .then_some(target),
                    );
                }
            }
        }
        for (row, steps) in self.all().zip(&mut self.steps) {
            if !may_back_up[row.0 as usize] && !self.starts.contains(&row) {
                let stuck = steps
                    .iter_mut()
                    .enumerate()
                    .filter(|it| it.0 != fallback && *it.1 == Step::Stuck);
                stuck.for_each(|(_, step)| *step = Step::EndsBefore(Outcome::NO_MATCH));
            }
        }
    }

    /// Where all the characters outside ASCII have one step, lets their bytes take it. A move needs a
    /// target that loops on them all, since that then passes the rest of the character.
    fn spare_decoding(&mut self) {
        let first_decoded = self.decoded_columns().start;
        let shared = |steps: &Vec<Step>| {
            let decoded = &steps[first_decoded..];
            decoded.first().copied().filter(|first| decoded.iter().all(|step| step == first))
        };
        let shared: Vec<Option<Step>> = self.steps.iter().map(shared).collect();
        let loops = |row: Row| shared[row.0 as usize] == Some(Step::Move(row));
        for (row, steps) in self.all().zip(&mut self.steps) {
            steps[self.classes] = if loops(row) { Step::Move(row) } else { Step::Stuck };
            steps[self.classes + 1] = match shared[row.0 as usize] {
                Some(Step::Move(target)) if loops(target) => Step::Move(target),
                Some(ending @ (Step::EndsBefore(_) | Step::EndsName(_))) => ending,
                _ => Step::Stuck,
            };
        }
    }
}

struct Builder<'a> {
    source: &'a Source<'a>,
    shadows: &'a Shadows,
    rows: Rows,
    /// For each state, the step of a move into it, once that is known.
    entering: Vec<Option<Step>>,
    /// [`Shadows::only_folds`], for each class.
    only_folds: Vec<bool>,
}

impl Builder<'_> {
    fn add_state(&mut self, state: StateId) -> Row {
        if let Some(Step::Move(known)) = self.entering[state.index()] {
            return known;
        }
        let row = Row(self.rows.states.len() as u32);
        self.rows.states.push(state);
        self.entering[state.index()] = Some(Step::Move(row));
        row
    }

    fn steps_of(&mut self, state: StateId) -> Vec<Step> {
        let (source, shadows) = (self.source, self.shadows);
        let (moves, symbols) = (source.machine.dfa.row(state), source.columns.symbols.as_slice());
        let ending = |next: Next| match source.outcome(state, next) {
            _ if !source.machine.dfa.is_accepting(state) => Step::Stuck,
            outcome if shadows.has_keywords[state.index()] => Step::EndsName(outcome),
            outcome => Step::EndsBefore(outcome),
        };
        let (fallback, is_blind) = (ending(Next::Unknown), source.blind_outcome(state).is_some());
        let mut steps: Vec<Step> = Vec::new();
        for &symbol in symbols {
            steps.push(match moves[symbol.index()] {
                DEAD if is_blind => fallback,
                DEAD => ending(Next::Symbol(symbol)),
                target => self.entering(shadows.stand_in[target.index()]),
            });
        }
        steps.extend([Step::Stuck, Step::Stuck, fallback, ending(Next::End)]);
        for &class in &self.rows.decoded {
            let target = moves[symbols[class].index()];
            let stays_out_of_tries =
                !shadows.is_involved[state.index()] && (target == state || target == DEAD);
            let may_hide_keyword = self.only_folds[class] && !stays_out_of_tries;
            steps.push(if may_hide_keyword { UNSURE } else { steps[class] });
        }
        steps
    }

    fn entering(&mut self, state: StateId) -> Step {
        if let Some(known) = self.entering[state.index()] {
            return known;
        }
        let is_final = self.source.machine.dfa.row(state).iter().all(|&target| target == DEAD);
        let outcome = if is_final { self.source.blind_outcome(state) } else { None };
        let step = if let Some(outcome) = outcome {
            Step::EndsAfter(outcome)
        } else if self.rows.states.len() >= MAX_ROWS.min(MAX_STEPS / self.rows.classes) {
            self.rows.left_out.get_or_insert(state);
            UNSURE
        } else {
            Step::Move(self.add_state(state))
        };
        *self.entering[state.index()].insert(step)
    }
}

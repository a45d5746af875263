//! What a pass over an input costs, in time and in instructions.
//!
//! A section runs twice. First it runs in a process that callgrind watches, which only makes each
//! pass once. Then it is timed, and is handed those counts in the same order.

use std::cell::Cell;

use anyhow::{Result, ensure};
use jobs::race::race;

use crate::callgrind;

pub enum Meter {
    Counting,
    Timing { rounds: usize, counts: Option<Vec<u64>>, passes: Cell<usize> },
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub instructions: Option<u64>,
}

impl Meter {
    pub fn timing(rounds: usize, counts: Option<Vec<u64>>) -> Self {
        Self::Timing { rounds, counts, passes: Cell::new(0) }
    }

    /// The contenders take turns.
    pub fn measure<const N: usize>(&self, contenders: [&dyn Fn() -> usize; N]) -> [Cost; N] {
        match self {
            Self::Counting => contenders.map(|contender| {
                callgrind::counted_pass(contender);
                Cost { seconds: f64::NAN, instructions: None }
            }),
            Self::Timing { rounds, counts, passes } => race(*rounds, contenders).map(|seconds| {
                let pass = passes.replace(passes.get() + 1);
                let instructions = counts.as_ref().and_then(|counts| counts.get(pass).copied());
                Cost { seconds, instructions }
            }),
        }
    }

    /// Does work that is not counted, except under callgrind, where it would only take long.
    pub fn unless_counting<T: Default>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        if matches!(self, Self::Counting) { Ok(T::default()) } else { work() }
    }

    pub fn finish(self) -> Result<()> {
        if let Self::Timing { counts: Some(counts), passes, .. } = self {
            let (counted, timed) = (counts.len(), passes.get());
            ensure!(counted == timed, "{counted} passes were counted, but {timed} were timed");
        }
        Ok(())
    }
}

/// A cell with the instructions of two passes for each of their `items`, or a dash.
pub fn instructions_each(first: Cost, second: Cost, items: usize) -> String {
    let each = |cost: Cost| Some(cost.instructions? as f64 / items as f64);
    match (each(first), each(second)) {
        (Some(first), Some(second)) => format!("{first:.0} to {second:.0}"),
        _ => "–".to_owned(),
    }
}

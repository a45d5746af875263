//! One job, done by lexgen and by logos under both consumers.

use anyhow::{Result, ensure};
use jobs::consume::Tally;
use jobs::race::megabytes_per_second;

use crate::grammars;
use crate::meter::{Cost, Meter, instructions_each};

/// The heads of the columns that [`Comparison::cells`] fills.
pub const COLUMNS: [&str; 4] = ["lexgen, MB/s", "logos, MB/s", "Ratio", "Instructions"];

/// Each pair is for the summing consumer and the branching one.
pub struct Comparison {
    pub ours: [Cost; 2],
    pub theirs: [Cost; 2],
    pub tally: Tally,
    pub bytes: usize,
}

impl Comparison {
    /// Checks that the two give the same items. Each text gets a new lexer.
    pub fn run(meter: &Meter, name: &str, job: &str, texts: &[&str]) -> Result<Self> {
        let (ours, theirs) = (grammars::runs(job), peers::runs(job));
        let tally = meter.unless_counting(|| {
            let tally = (ours.exact)(texts);
            ensure!(tally == (theirs.exact)(texts), "{name}: the tokens differ");
            Ok(tally)
        })?;
        let runs = [ours.sum, theirs.sum, ours.branch, theirs.branch].map(|run| move || run(texts));
        let [our_sum, their_sum, our_branch, their_branch] =
            meter.measure(runs.each_ref().map(|run| run as _));
        let bytes = texts.iter().map(|text| text.len()).sum();
        Ok(Self { ours: [our_sum, our_branch], theirs: [their_sum, their_branch], tally, bytes })
    }

    /// lexgen's speed over logos's.
    pub fn ratios(&self) -> [f64; 2] {
        [0, 1].map(|consumer| self.theirs[consumer].seconds / self.ours[consumer].seconds)
    }

    /// Under the summing consumer.
    pub fn instructions(&self) -> String {
        instructions_each(self.ours[0], self.theirs[0], self.tally.items)
    }

    pub fn cells(&self) -> String {
        let speeds = |costs: [Cost; 2]| {
            let [sum, branch] = costs.map(|cost| megabytes_per_second(self.bytes, cost.seconds));
            format!("{sum:.0} / {branch:.0}")
        };
        let (ours, theirs, [sum, branch]) = (speeds(self.ours), speeds(self.theirs), self.ratios());
        format!("{ours} | {theirs} | {sum:.2} / {branch:.2} | {}", self.instructions())
    }
}

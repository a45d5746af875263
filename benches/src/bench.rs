//! What a section works with.

use anyhow::Result;

use crate::arguments::Arguments;
use crate::corpus::{Corpus, Workload};
use crate::meter::Meter;

pub struct Bench<'a> {
    pub arguments: &'a Arguments,
    pub corpus: &'a Corpus,
    pub meter: Meter,
}

impl Bench<'_> {
    /// Whether the row of this name is asked for.
    pub fn wants(&self, name: &str) -> bool {
        name.contains(&self.arguments.workload)
    }

    /// Those of these grammars that are asked for.
    pub fn workloads(&self, grammars: &[&str]) -> Result<Vec<Workload>> {
        self.corpus.workloads(grammars, |name| self.wants(name))
    }
}

//! Text that mostly matches no rule: grammars with no catch-all rule, on files of other languages.
//! lexgen has `#[wide_errors]`, so that both sides give the same errors.

use anyhow::Result;

use crate::bench::Bench;
use crate::comparison::{COLUMNS, Comparison};
use crate::summary::{Row, Summary};
use crate::table::{print_foot, print_head};

/// Each row's name, its job, and the grammar whose files it reads.
const CASES: [(&str, &str, &str); 6] = [
    ("JSON's rules on English prose", "json_strict", "markdown"),
    ("JSON's rules on C", "json_strict", "c"),
    ("JSON's rules on Greek, Japanese and Russian", "json_strict", "prose"),
    ("STEP's rules on English prose", "step_strict", "markdown"),
    ("STEP's rules on Java", "step_strict", "java"),
    ("STEP's rules on Greek, Japanese and Russian", "step_strict", "prose"),
];

pub fn run(bench: &Bench, summary: &mut Summary) -> Result<()> {
    let title = "Text that mostly matches no rule, as summing / branching consumer";
    print_head(title, &["Case"], &[&["Errors among the items"], &COLUMNS[..]].concat());
    let mut ratios: Vec<f64> = Vec::new();
    for (name, job, language) in CASES.into_iter().filter(|case| bench.wants(case.0)) {
        let text = bench.corpus.all_files(language)?.concat();
        let comparison = Comparison::run(&bench.meter, name, job, &[&text])?;
        let share = comparison.tally.errors as f64 / comparison.tally.items as f64;
        println!("| {name} | {:.0}% | {} |", share * 100.0, comparison.cells());
        ratios.extend(comparison.ratios());
    }
    print_foot("Over logos", &ratios);
    summary.set_ratios(Row::Unmatched, &ratios);
    Ok(())
}

//! Lexers as parsers use them.

use anyhow::Result;
use corpus::Workload;
use jobs::race::{compare, megabytes_per_second};

use crate::grammars;

/// What each is, its job, and the extension of its input.
const USES: [(&str, &str, &str); 16] = [
    ("A new lexer for each line", "rust", "rs"),
    ("`peek` before each token (logos: a clone)", "peek", "rs"),
    ("The same through `peekable`", "peekable", "rs"),
    ("Backtracking by `clone`, at one token in eight", "clone", "rs"),
    ("`collect`", "collect", "rs"),
    ("HTML, with a change of mode at each angle bracket", "modes", "html"),
    ("Tokens that carry text; comments finished by `bump`", "bump", "c"),
    ("A syntax tree's tokens: blanks kept, strings by `bump`, collected", "tree", "c"),
    ("A guard on each name", "guards", "c"),
    ("Escapes only, so that most items are errors", "errors", "rs"),
    ("JSON whose tokens carry text or a parsed number", "values", "json"),
    ("A capture at fixed distances: a JSON string's body", "bodies", "json"),
    ("A capture that takes a walk: a JSON number's whole digits", "digits", "json"),
    ("`next` from twelve places: Rust", "rust descent", "rs"),
    ("`next` from twelve places: C", "c descent", "c"),
    ("`next` from twelve places: JSON", "json descent", "json"),
];

pub fn run(workloads: &[Workload], rounds: usize) -> Result<()> {
    println!("\n## Uses, in MB/s, as summing / branching consumer\n");
    println!("| Use | lexgen | logos | Ratio |\n|---|--:|--:|--:|");
    for (name, job, extension) in USES {
        let fitting = workloads.iter().filter(|workload| workload.extension == extension);
        let text = match extension {
            "html" => corpus::html()?,
            _ => fitting.map(|workload| workload.text.as_str()).collect(),
        };
        let texts: Vec<&str> = match job {
            _ if text.is_empty() => continue,
            "rust" => text.split_inclusive('\n').collect(),
            _ => vec![&text],
        };
        let [ours, theirs, our_branch, their_branch] =
            compare(name, &grammars::runs(job), &peers::runs(job), &texts, rounds)?
                .map(|seconds| megabytes_per_second(text.len(), seconds));
        let speeds = format!("{ours:.0} / {our_branch:.0} | {theirs:.0} / {their_branch:.0}");
        println!("| {name} | {speeds} | {:.2} / {:.2} |", ours / theirs, our_branch / their_branch);
    }
    Ok(())
}

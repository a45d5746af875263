//! Lexers as parsers use them.

use anyhow::Result;

use crate::bench::Bench;
use crate::comparison::{COLUMNS, Comparison};
use crate::corpus;
use crate::table::print_head;

/// What each is, its job, and the grammar whose files it reads.
const USES: [(&str, &str, &str); 16] = [
    ("A new lexer for each line", "rust", "rust"),
    ("`peek` before each token (logos: a clone)", "peek", "rust"),
    ("The same through `peekable`", "peekable", "rust"),
    ("Backtracking by `clone`, at one token in eight", "clone", "rust"),
    ("`collect`", "collect", "rust"),
    ("HTML, with a change of mode at each angle bracket", "html", "html"),
    ("Tokens that carry text; comments finished by `bump`", "c_bump", "c"),
    ("A syntax tree's tokens: blanks kept, strings by `bump`, collected", "c tree", "c"),
    ("A guard on each name", "c_guard", "c"),
    ("Escapes only, so that most items are errors", "escapes", "rust"),
    ("JSON whose tokens carry text or a parsed number", "json_values", "json"),
    ("A capture at fixed distances: a JSON string's body", "json_bodies", "json"),
    ("A capture that takes a walk: a JSON number's whole digits", "json_digits", "json"),
    ("`next` from twelve places: Rust", "rust descent", "rust"),
    ("`next` from twelve places: C", "c descent", "c"),
    ("`next` from twelve places: JSON", "json descent", "json"),
];

pub fn run(bench: &Bench) -> Result<()> {
    print_head("Uses, as summing / branching consumer", &["Use"], &COLUMNS);
    for (name, job, language) in USES.into_iter().filter(|it| bench.wants(it.0)) {
        let files =
            if language == "html" { corpus::html() } else { bench.corpus.all_files(language) };
        let text = files?.concat();
        let texts: Vec<&str> =
            if job == "rust" { text.split_inclusive('\n').collect() } else { vec![&text] };
        println!("| {name} | {} |", Comparison::run(&bench.meter, name, job, &texts)?.cells());
    }
    Ok(())
}

//! Real files as an editor sees them: with a token left unclosed, or with lines cut off.

use anyhow::Result;
use jobs::race::race;

use crate::bench::Bench;
use crate::comparison::{COLUMNS, Comparison};
use crate::grammars;
use crate::summary::{Row, Summary};
use crate::table::{print_foot, print_head};

const LINES_PER_CUT: usize = 20;

#[derive(Clone, Copy)]
enum Edit {
    /// Typed at the start of each file's second line. A quote that the next one closes turns the rest
    /// of the file inside out, and the last string is then the unclosed one.
    Opener(&'static str),
    CutLines,
}

/// The grammar, its language, and what is done to its files. C has no row for `/*`, since one of its
/// many comments would soon close that.
const CASES: [(&str, &str, Edit); 18] = [
    ("rust", "Rust", Edit::Opener("/*")),
    ("rust", "Rust", Edit::Opener("\"")),
    ("rust", "Rust", Edit::Opener("r#\"")),
    ("rust", "Rust", Edit::CutLines),
    ("c", "C", Edit::Opener("\"")),
    ("c", "C", Edit::CutLines),
    ("python", "Python", Edit::Opener("'''")),
    ("python", "Python", Edit::CutLines),
    ("sql", "SQL", Edit::Opener("/*")),
    ("sql", "SQL", Edit::Opener("'")),
    ("csv", "CSV", Edit::Opener("\"")),
    ("json", "JSON", Edit::Opener("\"")),
    ("json", "JSON", Edit::CutLines),
    ("step", "STEP", Edit::Opener("'")),
    ("step", "STEP", Edit::CutLines),
    ("ledger", "Ledger", Edit::Opener("\"")),
    ("ledger", "Ledger", Edit::CutLines),
    ("query", "Query", Edit::CutLines),
];

impl Edit {
    fn describe(self) -> String {
        match self {
            Self::Opener(opener) => format!("a stray `{opener}` near the start"),
            Self::CutLines => format!("one line in {LINES_PER_CUT} cut off in the middle"),
        }
    }

    fn apply(self, file: &str) -> String {
        let edit_line = |(index, line): (usize, &str)| match self {
            Self::Opener(opener) if index == 1 => format!("{opener}{line}"),
            Self::CutLines if index % LINES_PER_CUT == 1 => {
                format!("{}\n", &line[..line.floor_char_boundary(line.len() / 2)])
            }
            _ => line.to_owned(),
        };
        file.split_inclusive('\n').enumerate().map(edit_line).collect()
    }
}

pub fn run(bench: &Bench, summary: &mut Summary) -> Result<()> {
    let columns = [&COLUMNS[..], &["lexgen's time over that for the intact files"]].concat();
    print_head("Half-typed files, as summing / branching consumer", &["Files"], &columns);
    let mut ratios: Vec<f64> = Vec::new();
    for (grammar, language, edit) in CASES {
        let name = format!("{language}: {}", edit.describe());
        let files = if bench.wants(&name) { bench.corpus.all_files(grammar)? } else { continue };
        // lexgen would step over a byte-order mark, and logos would not.
        let intact = files.iter().map(|file| file.trim_start_matches('\u{FEFF}'));
        let pairs = intact.map(|file| (file, edit.apply(file))).filter(|(old, new)| old != new);
        let (intact, edited): (Vec<&str>, Vec<String>) = pairs.unzip();
        let edited: Vec<&str> = edited.iter().map(String::as_str).collect();
        if edited.is_empty() {
            continue;
        }
        let comparison = Comparison::run(&bench.meter, &name, grammar, &edited)?;
        let sum = grammars::runs(grammar).sum;
        let [after, before] = bench.meter.unless_counting(|| {
            Ok(race(bench.arguments.rounds(), [&|| sum(&edited), &|| sum(&intact)]))
        })?;
        println!("| {name} | {} | {:.2} |", comparison.cells(), after / before);
        ratios.extend(comparison.ratios());
    }
    print_foot("Over logos", &ratios);
    summary.set_ratios(Row::HalfTyped, &ratios);
    Ok(())
}

//! Many short inputs, each with a new lexer.

use anyhow::Result;
use jobs::grammars::LANGUAGES;

use crate::bench::Bench;
use crate::comparison::{COLUMNS, Comparison};
use crate::corpus::Workload;
use crate::table::{print_foot, print_head};

pub fn run(bench: &Bench) -> Result<()> {
    let title = "Inputs of about 30 bytes, each with a new lexer, as summing / branching consumer";
    print_head(title, &["Workload"], &COLUMNS);
    let mut ratios: Vec<f64> = Vec::new();
    for Workload { name, grammar, text, .. } in &bench.workloads(&LANGUAGES)? {
        let texts = pieces(text);
        if !texts.is_empty() {
            let comparison = Comparison::run(&bench.meter, name, grammar, &texts)?;
            println!("| {name} | {} |", comparison.cells());
            ratios.extend(comparison.ratios());
        }
    }
    print_foot("Over logos", &ratios);
    Ok(())
}

/// Pieces of 20 to 40 bytes that end after a line, or else after a blank or a comma.
fn pieces(text: &str) -> Vec<&str> {
    const COUNT: usize = 20_000;
    let fits = |piece: &&str| (20..=40).contains(&piece.len());
    let mut pieces: Vec<&str> = text.split_inclusive('\n').filter(fits).take(COUNT).collect();
    if pieces.len() < COUNT / 10 {
        let mut start = 0;
        for (at, _) in text.match_indices([' ', ',']) {
            if at - start >= 24 {
                pieces.extend(
                    Some(&text[start..=at]).filter(|piece| fits(piece) && pieces.len() < COUNT),
                );
                start = at + 1;
            }
        }
    }
    pieces
}

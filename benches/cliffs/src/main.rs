//! Times ordinary grammars, inputs and uses that could leave the fast walk, each beside its plain
//! neighbour.

#[macro_use]
mod case;
#[macro_use]
mod common;
mod cases {
    pub mod actions;
    pub mod conditions;
    pub mod delimited;
    pub mod keywords;
    pub mod streams;
    pub mod unicode;
    pub mod uses;
}

use clap::Parser;
use jobs::race::race;

use crate::case::Case;
use crate::cases::{actions, conditions, delimited, keywords, streams, unicode, uses};

/// Times ordinary grammars, inputs and uses beside their plain neighbours
#[derive(Parser)]
struct Arguments {
    /// Keep only the cases whose name holds this text
    #[arg(default_value = "")]
    filter: String,
    /// How many turns each contender gets
    #[arg(long, default_value_t = 25, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
}

fn main() {
    let Arguments { filter, rounds } = Arguments::parse();
    let groups: [fn() -> Vec<Case>; 7] = [
        conditions::cases,
        keywords::cases,
        unicode::cases,
        delimited::cases,
        streams::cases,
        actions::cases,
        uses::cases,
    ];
    println!("\n## Cliffs, as time over that of a plain neighbour\n");
    println!("| Case | Neighbour | ms | Neighbour, ms | Ratio |\n|---|---|--:|--:|--:|");
    let mut ratios: Vec<(f64, &str)> = Vec::new();
    let cases = groups.into_iter().flat_map(|group| group());
    for Case { name, job, neighbour, plain } in cases.filter(|case| case.name.contains(&filter)) {
        let [time, plain] = race(rounds.into(), [&job, &plain]).map(|seconds| seconds * 1e3);
        println!("| {name} | {neighbour} | {time:.2} | {plain:.2} | {:.2} |", time / plain);
        ratios.push((time / plain, name));
    }
    if let Some((ratio, name)) = ratios.iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
        println!("\nThe worst of {} is {ratio:.2}: {name}.", ratios.len());
    }
}

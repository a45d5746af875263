//! How long a lexer takes to build.

use anyhow::Result;
use jobs::grammars::spec;

use super::keywords::keywords;
use super::program::Program;
use crate::summary::{Row, Summary};
use crate::table::print_head;

/// One way to build.
#[derive(Clone, Copy)]
struct Measure {
    name: &'static str,
    arguments: &'static [&'static str],
    is_clean: bool,
}

const CLEAN: Measure =
    Measure { name: "Clean build, dependencies included", arguments: &["build"], is_clean: true };
const CLEAN_RELEASE: Measure =
    Measure { name: "Clean release build", arguments: &["build", "--release"], is_clean: true };
const WARM_CHECK: Measure =
    Measure { name: "Warm `cargo check`", arguments: &["check"], is_clean: false };
const WARM_RELEASE: Measure =
    Measure { name: "Warm release build", is_clean: false, ..CLEAN_RELEASE };

const MAX_WARM_ROUNDS: usize = 7;
const MAX_CLEAN_ROUNDS: usize = 3;

impl Measure {
    /// The programs take turns, and each keeps its fastest time.
    fn race<const N: usize>(self, rounds: usize, programs: [&Program; N]) -> Result<[f64; N]> {
        // The first warm round may have to build the dependencies.
        let rounds = if self.is_clean {
            rounds.min(MAX_CLEAN_ROUNDS)
        } else {
            rounds.clamp(2, MAX_WARM_ROUNDS)
        };
        let mut best = [f64::INFINITY; N];
        for round in 0..rounds {
            for (best, program) in best.iter_mut().zip(programs) {
                *best = best.min(program.time(self.arguments, self.is_clean, round)?);
            }
        }
        Ok(best)
    }
}

pub fn run(rounds: usize, summary: &mut Summary) -> Result<()> {
    small_grammar(rounds, summary)?;
    large_grammar(rounds)?;
    many_keywords(rounds)
}

fn small_grammar(rounds: usize, summary: &mut Summary) -> Result<()> {
    let spec = spec("json");
    let programs = [
        &Program::lexgen("lexgen-small", &spec)?,
        &Program::logos("logos-small", &spec)?,
        &Program::older_logos("older-logos-small", &spec)?,
    ];
    let columns = ["lexgen", "logos 0.16", "Ratio", "logos 0.15", "Ratio"];
    print_head("Building a program with the JSON grammar", &["Measure"], &columns);
    for measure in [CLEAN, CLEAN_RELEASE] {
        let [ours, newer, older] = measure.race(rounds, programs)?;
        let (name, over_newer, over_older) = (measure.name, ours / newer, ours / older);
        println!(
            "| {name} | {ours:.2} s | {newer:.2} s | {over_newer:.2} | {older:.2} s | {over_older:.2} |"
        );
        if name == CLEAN.name {
            summary.set(Row::SmallBuild, format!("{over_newer:.2}; {over_older:.2}"));
        }
    }
    Ok(())
}

fn large_grammar(rounds: usize) -> Result<()> {
    let spec = spec("rust");
    let programs = [&Program::lexgen("lexgen", &spec)?, &Program::logos("logos", &spec)?];
    let columns = ["lexgen", "logos 0.16", "Ratio"];
    print_head("Building a program with the Rust grammar", &["Measure"], &columns);
    for measure in [CLEAN, CLEAN_RELEASE, WARM_CHECK, WARM_RELEASE] {
        let [ours, theirs] = measure.race(rounds, programs)?;
        println!("| {} | {ours:.2} s | {theirs:.2} s | {:.2} |", measure.name, ours / theirs);
    }
    Ok(())
}

fn many_keywords(rounds: usize) -> Result<()> {
    let [none, few, many] = [0, 500, 5_000]
        .map(|count| Program::lexgen(&format!("keywords-{count}"), &keywords(count, false)));
    let [none, few, many] = WARM_CHECK.race(rounds, [&none?, &few?, &many?])?;
    let (few, many) = (few - none, many - none);
    println!(
        "\n500 keywords add {few:.2} s to `cargo check`, and 5,000 add {many:.2} s: {:.1} times as much.",
        many / few
    );
    Ok(())
}

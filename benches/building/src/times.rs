//! How long a lexer takes to build.

use anyhow::Result;
use jobs::grammars::spec;

use crate::keywords::keywords;
use crate::program::Program;

const WARM_ROUNDS: usize = 7;
const CLEAN_ROUNDS: usize = 3;

/// The programs take turns, and each keeps its fastest time.
fn race<const N: usize>(
    programs: [&Program; N],
    arguments: &[&str],
    clean: bool,
) -> Result<[f64; N]> {
    let mut best = [f64::INFINITY; N];
    for round in 0..if clean { CLEAN_ROUNDS } else { WARM_ROUNDS } {
        for (best, program) in best.iter_mut().zip(programs) {
            *best = best.min(program.time(arguments, clean, round)?);
        }
    }
    Ok(best)
}

pub fn run() -> Result<()> {
    let spec = spec("rust");
    let (lexgen, logos) = (Program::lexgen("lexgen", &spec)?, Program::logos("logos", &spec)?);
    println!("\n## Building a program with the Rust grammar\n");
    println!("| Measure | lexgen | logos | Ratio |\n|---|--:|--:|--:|");
    for (measure, arguments, clean) in [
        ("Clean build, dependencies included", &["build"][..], true),
        ("Clean release build", &["build", "--release"], true),
        ("Warm `cargo check`", &["check"], false),
        ("Warm release build", &["build", "--release"], false),
    ] {
        let [ours, theirs] = race([&lexgen, &logos], arguments, clean)?;
        println!("| {measure} | {ours:.2} s | {theirs:.2} s | {:.2} |", ours / theirs);
    }

    let [none, few, many] = [0, 500, 5_000]
        .map(|count| Program::lexgen(&format!("keywords-{count}"), &keywords(count, false)));
    let [none, few, many] = race([&none?, &few?, &many?], &["check"], false)?;
    let (few, many) = (few - none, many - none);
    println!(
        "\n500 keywords add {few:.2} s to `cargo check`, and 5,000 add {many:.2} s: {:.1} times as much.",
        many / few
    );
    Ok(())
}

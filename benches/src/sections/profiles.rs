//! Whole files in other builds than `release` for this machine.

use anyhow::Result;
use jobs::grammars::LANGUAGES;

use crate::bench::Bench;
use crate::racer::Build;
use crate::table::{print_foot, print_head};

const PROFILES: [(&str, &str); 3] = [
    ("small", r#"`opt-level = "s"`"#),
    ("smallest", r#"`opt-level = "z"`"#),
    ("checked", "Optimised, with `debug-assertions`"),
];
const MAX_DEBUG_ROUNDS: usize = 5;

pub fn debug(bench: &Bench) -> Result<()> {
    let rounds = bench.arguments.rounds().min(MAX_DEBUG_ROUNDS);
    table(bench, "A debug build", Build::Profile("dev"), rounds)
}

pub fn optimised(bench: &Bench) -> Result<()> {
    let rounds = bench.arguments.rounds();
    PROFILES.iter().try_for_each(|(name, title)| table(bench, title, Build::Profile(name), rounds))
}

pub fn web_assembly(bench: &Bench) -> Result<()> {
    table(bench, "WebAssembly", Build::WebAssembly, bench.arguments.rounds())
}

fn table(bench: &Bench, title: &str, build: Build, rounds: usize) -> Result<()> {
    print_head(&format!("{title}, as summing / branching consumer"), &["Workload"], &["Ratio"]);
    let mut ratios: Vec<f64> = Vec::new();
    for workload in bench.workloads(&LANGUAGES)? {
        let [sum, branch] = build.ratios(&workload, rounds)?;
        println!("| {} | {sum:.2} / {branch:.2} |", workload.name);
        ratios.extend([sum, branch]);
    }
    print_foot("Over logos", &ratios);
    Ok(())
}

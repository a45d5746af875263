//! The benchmark. It prints Markdown, and docs/performance.md explains the method.

mod chart;
mod grammars;
mod linear;
mod rust_example;
mod sibling;
mod streaming;
mod throughput;
mod uses;
mod wasm;

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum};

/// Races lexgen against its peers
#[derive(Parser)]
struct Arguments {
    /// Further inputs. The extension chooses the grammar: rs, json, c, h, sql, csv, txt or py
    files: Vec<PathBuf>,
    /// Run only these sections
    #[arg(long, value_enum, value_delimiter = ',')]
    only: Vec<Section>,
    /// Keep only the workloads, crates and cases whose name holds this text
    #[arg(long, value_name = "TEXT")]
    workload: Option<String>,
    /// How many turns each contender gets
    #[arg(long, default_value_t = 25, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// Draw the throughput ratios in this SVG file
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Be the far end of the streaming section's pipe
    #[arg(long, hide = true, value_name = "EXTENSION")]
    lex_stdin: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Section {
    Published,
    Throughput,
    /// Whole files, with further grammars
    Others,
    Short,
    Uses,
    Cliffs,
    Debug,
    /// Built for size, and with debug assertions
    Profiles,
    Rustc,
    Linear,
    Stream,
    Build,
    /// The part of `build` that measures sizes
    Size,
    /// Only if it is asked for: it needs Debian 12, and installs packages
    Wasm,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    if let Some(extension) = &arguments.lex_stdin {
        return streaming::lex_stdin(extension);
    }
    let is_debug_section = arguments.only == [Section::Debug];
    ensure!(!cfg!(debug_assertions) || is_debug_section, "run the benchmark with --release");
    let mut workloads = corpus::load(&arguments.files)?;
    let filter = arguments.workload.as_deref();
    workloads.retain(|workload| filter.is_none_or(|text| workload.name.contains(text)));
    let rounds = usize::from(arguments.rounds);
    let mut racing: Vec<OsString> = vec![format!("--rounds={rounds}").into()];
    racing.extend(filter.map(OsString::from));
    let mut sections = arguments.only.clone();
    if sections.is_empty() {
        let is_usual = |section: &&Section| !matches!(section, Section::Size | Section::Wasm);
        sections.extend(Section::value_variants().iter().filter(is_usual));
    }
    for section in sections {
        match section {
            Section::Published => sibling::run("published", &racing)?,
            Section::Cliffs => sibling::run("cliffs", &racing)?,
            Section::Others => {
                sibling::run("profiles", &[&racing[..], &["--other-grammars".into()]].concat())?;
            }
            Section::Profiles => {
                let files = arguments.files.iter().flat_map(|file| ["--file".into(), file.into()]);
                sibling::run("profiles", &[racing.clone(), files.collect()].concat())?;
            }
            Section::Throughput => {
                let ratios = throughput::large(&workloads, rounds)?;
                if let Some(path) = &arguments.chart {
                    std::fs::write(path, chart::draw(&ratios))?;
                }
            }
            Section::Short => throughput::short(&workloads, rounds)?,
            Section::Uses => uses::run(&workloads, rounds)?,
            Section::Debug if cfg!(debug_assertions) => throughput::debug(&workloads)?,
            Section::Debug => run_debug_build(&arguments.files)?,
            Section::Rustc => rust_example::run(&workloads, rounds)?,
            Section::Linear => linear::run(rounds)?,
            Section::Stream => streaming::run(&workloads)?,
            Section::Build => sibling::run("building", &[])?,
            Section::Size => sibling::run("building", &["--sizes-only".into()])?,
            Section::Wasm => wasm::run(&workloads, rounds)?,
        }
    }
    Ok(())
}

fn run_debug_build(files: &[PathBuf]) -> Result<()> {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let mut cargo = std::process::Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--manifest-path", manifest, "--", "--only", "debug"]);
    ensure!(cargo.args(files).status()?.success(), "the debug build failed");
    Ok(())
}

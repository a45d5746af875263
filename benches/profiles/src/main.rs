//! Whole files under other profiles than `release`, and with other grammars than the usual seven.

mod racer;

use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;
use corpus::Workload;
use jobs::race::{geometric_mean, least};
use packages::{Input, Packages};

use crate::racer::Racer;

/// Each name in `wasm/Cargo.toml`, and what it means.
const PROFILES: [(&str, &str); 3] = [
    ("small", r#"`opt-level = "s"`"#),
    ("smallest", r#"`opt-level = "z"`"#),
    ("checked", "Optimised, with `debug-assertions`"),
];

const OTHER_GRAMMARS: [(&str, &str, Input); 4] = [
    ("Java", "protobuf", Input { packages: &["protobuf-src"], suffix: ".java" }),
    ("Markdown", "crates' READMEs", Input { packages: &[], suffix: "README.md" }),
    ("TOML", "crates' manifests", Input { packages: &[], suffix: "Cargo.toml.orig" }),
    ("YAML", "sqruff fixtures", Input { packages: &["sqruff-lib-dialects"], suffix: ".yml" }),
];

/// Races whole files under other profiles, or with other grammars
#[derive(Parser)]
struct Arguments {
    /// Keep only the workloads whose name holds this text
    #[arg(default_value = "")]
    filter: String,
    /// How many turns each contender gets
    #[arg(long, default_value_t = 25, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// Build only this profile
    #[arg(long, value_parser = PROFILES.map(|(name, _)| name))]
    profile: Option<String>,
    /// A further input. The extension chooses the grammar
    #[arg(long)]
    file: Vec<PathBuf>,
    /// Race the other grammars instead, under the release profile
    #[arg(long, conflicts_with_all = ["profile", "file"])]
    other_grammars: bool,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    if arguments.other_grammars {
        let racer = Racer::build("release", "other-grammars")?;
        return table("Other grammars", &racer, &other_workloads()?, &arguments);
    }
    let workloads = corpus::load(&arguments.file)?;
    for (profile, title) in PROFILES {
        if arguments.profile.as_ref().is_none_or(|only| only == profile) {
            table(title, &Racer::build(profile, "languages")?, &workloads, &arguments)?;
        }
    }
    Ok(())
}

fn other_workloads() -> Result<Vec<Workload>> {
    let packages = Packages::fetch()?;
    let workload = |(language, source, input): &(&str, &str, Input)| {
        Ok(Workload {
            name: format!("{language}: {source}"),
            extension: input.suffix.to_owned(),
            grammar: language.to_lowercase(),
            text: packages.files(input)?.concat(),
        })
    };
    OTHER_GRAMMARS.iter().map(workload).collect()
}

fn table(title: &str, racer: &Racer, workloads: &[Workload], arguments: &Arguments) -> Result<()> {
    println!("\n## {title}, over logos, as summing / branching consumer\n");
    println!("| Workload | MB | Ratio |\n|---|--:|--:|");
    let mut ratios: Vec<f64> = Vec::new();
    for Workload { name, grammar, text, .. } in workloads {
        if name.contains(&arguments.filter) {
            let [sum, branch] = racer.ratios(grammar, text, arguments.rounds)?;
            println!("| {name} | {:.1} | {sum:.2} / {branch:.2} |", text.len() as f64 / 1e6);
            ratios.extend([sum, branch]);
        }
    }
    if !ratios.is_empty() {
        println!("\nGeometric mean {:.2}, worst {:.2}.", geometric_mean(&ratios), least(&ratios));
    }
    Ok(())
}

//! The command line.

use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::{Parser, ValueEnum};

use crate::sections::Section;

/// Races lexgen against its peers
#[derive(Parser)]
pub struct Arguments {
    /// Further inputs, such as canada.json. The extension chooses the grammar
    pub files: Vec<PathBuf>,
    /// Run only these sections
    #[arg(long, value_enum, value_delimiter = ',')]
    only: Vec<Section>,
    /// Keep only the workloads, crates and cases whose name holds this text
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    pub workload: String,
    /// How many turns each contender gets
    #[arg(long, default_value_t = 25, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// Look for .step, .beancount and .sparql files in this folder, and download none
    #[arg(long, value_name = "FOLDER")]
    pub inputs: Option<PathBuf>,
    /// Do not count instructions, even if valgrind is installed
    #[arg(long)]
    pub no_instructions: bool,
    /// Draw the throughput ratios in this SVG file
    #[arg(long, value_name = "FILE")]
    pub chart: Option<PathBuf>,
    /// Be the process that callgrind watches
    #[arg(long, hide = true, value_enum, value_name = "SECTION")]
    pub count: Option<Section>,
    /// Be the far end of the streaming section's pipe
    #[arg(long, hide = true, value_name = "GRAMMAR")]
    pub lex_stdin: Option<String>,
}

impl Arguments {
    pub fn rounds(&self) -> usize {
        self.rounds.into()
    }

    pub fn sections(&self) -> Result<Vec<Section>> {
        if let Some(missing) = self.only.iter().find(|section| !section.is_built()) {
            bail!("build the benchmark with the feature `{}`", missing.name());
        }
        let usual = Section::value_variants().iter().copied().filter(|section| section.is_usual());
        Ok(if self.only.is_empty() { usual.collect() } else { self.only.clone() })
    }
}

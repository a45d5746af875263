//! What a lexer costs to build, and how large it is: measured on small programs of their own.

mod keywords;
mod program;
mod sizes;
mod times;
mod values;

use anyhow::Result;
use clap::Parser;

/// Measures what a lexer costs to build, and how large it is
#[derive(Parser)]
struct Arguments {
    /// Leave out the build times, which take clean builds
    #[arg(long)]
    sizes_only: bool,
}

fn main() -> Result<()> {
    if !Arguments::parse().sizes_only {
        times::run()?;
    }
    sizes::run()?;
    values::run()
}

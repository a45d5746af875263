//! The benchmark. It prints Markdown, and docs/performance.md explains the method.

// What only the other sections need is then unused.
#![cfg_attr(not(feature = "all"), allow(unused))]

mod arguments;
mod bench;
mod callgrind;
mod chart;
mod comparison;
mod corpus;
mod grammars;
mod meter;
mod racer;
mod sections;
mod summary;
mod table;

use anyhow::{Result, ensure};
use clap::Parser;

use crate::arguments::Arguments;
use crate::bench::Bench;
use crate::corpus::Corpus;
use crate::meter::Meter;
use crate::summary::Summary;

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    ensure!(!cfg!(debug_assertions), "run the benchmark with --release");
    #[cfg(feature = "stream")]
    if let Some(grammar) = &arguments.lex_stdin {
        sections::streaming::lex_stdin(grammar);
        return Ok(());
    }
    let sections = arguments.sections()?;
    let corpus = Corpus::new(&arguments.files, arguments.inputs.as_deref())?;
    let (arguments, corpus, mut summary) = (&arguments, &corpus, Summary::default());
    if let Some(section) = arguments.count {
        return section.run(&Bench { arguments, corpus, meter: Meter::Counting }, &mut summary);
    }
    for section in sections {
        let is_counted = section.has_instructions() && !arguments.no_instructions;
        let counts = if is_counted { callgrind::count(section)? } else { None };
        let bench = Bench { arguments, corpus, meter: Meter::timing(arguments.rounds(), counts) };
        section.run(&bench, &mut summary)?;
        bench.meter.finish()?;
    }
    summary.print(&corpus.skipped());
    Ok(())
}

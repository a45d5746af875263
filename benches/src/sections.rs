//! The sections of the benchmark. Each prints its own tables.

mod building;
#[cfg(feature = "cliffs")]
mod cliffs;
mod half_typed;
#[cfg(feature = "linear")]
mod linear;
mod profiles;
#[cfg(feature = "published")]
mod published;
#[cfg(feature = "rustc")]
mod rust_example;
mod short;
#[cfg(feature = "stream")]
pub mod streaming;
mod throughput;
mod unmatched;
mod uses;

use anyhow::Result;
use clap::ValueEnum;

use crate::bench::Bench;
use crate::summary::Summary;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Section {
    /// Published crates' lexers, converted by `from-logos`
    Published,
    /// Whole files
    Throughput,
    /// Whole files whose tokens have several parts
    Parts,
    /// Whole files, with further grammars
    Others,
    /// Files with a token left unclosed, or with lines cut off
    HalfTyped,
    /// Text that mostly matches no rule
    Unmatched,
    /// Inputs of about 30 bytes
    Short,
    /// Lexers as parsers use them
    Uses,
    /// Rules, texts and uses, each beside a plain neighbour
    Cliffs,
    /// Built without the optimiser
    Debug,
    /// Built for size, and with debug assertions
    Profiles,
    /// The Rust example against rustc's lexer
    Rustc,
    /// Time against size, where every scan runs far and fails
    Linear,
    /// Gigabytes through a pipe
    Stream,
    /// Build times and sizes
    Build,
    /// The part of `build` that measures sizes
    Size,
    /// Only if it is asked for: it needs Debian 12, and installs packages
    Wasm,
}

impl Section {
    pub fn name(self) -> String {
        self.to_possible_value().expect("no section is hidden").get_name().to_owned()
    }

    /// Whether its lexers were compiled.
    pub fn is_built(self) -> bool {
        match self {
            Self::Published => cfg!(feature = "published"),
            Self::Throughput => cfg!(feature = "throughput"),
            Self::Parts => cfg!(feature = "parts"),
            Self::Others => cfg!(feature = "others"),
            Self::HalfTyped => cfg!(feature = "half-typed"),
            Self::Unmatched => cfg!(feature = "unmatched"),
            Self::Short => cfg!(feature = "short"),
            Self::Uses => cfg!(feature = "uses"),
            Self::Cliffs => cfg!(feature = "cliffs"),
            Self::Rustc => cfg!(feature = "rustc"),
            Self::Linear => cfg!(feature = "linear"),
            Self::Stream => cfg!(feature = "stream"),
            // These build programs of their own.
            Self::Debug | Self::Profiles | Self::Build | Self::Size | Self::Wasm => true,
        }
    }

    /// Whether it runs without `--only`. A build for a few sections runs just those.
    pub fn is_usual(self) -> bool {
        match self {
            Self::Size | Self::Wasm => false,
            Self::Debug | Self::Profiles | Self::Build => cfg!(feature = "all"),
            _ => self.is_built(),
        }
    }

    pub fn has_instructions(self) -> bool {
        use Section::*;
        matches!(
            self,
            Published
                | Throughput
                | Parts
                | Others
                | HalfTyped
                | Unmatched
                | Short
                | Uses
                | Cliffs
                | Rustc
        )
    }

    pub fn run(self, bench: &Bench, summary: &mut Summary) -> Result<()> {
        let rounds = bench.arguments.rounds();
        match self {
            #[cfg(feature = "published")]
            Self::Published => published::run(bench, summary),
            Self::Throughput => throughput::languages(bench, summary),
            Self::Parts => throughput::several_parts(bench, summary),
            Self::Others => throughput::others(bench),
            Self::HalfTyped => half_typed::run(bench, summary),
            Self::Unmatched => unmatched::run(bench, summary),
            Self::Short => short::run(bench),
            Self::Uses => uses::run(bench),
            #[cfg(feature = "cliffs")]
            Self::Cliffs => cliffs::run(bench),
            Self::Debug => profiles::debug(bench),
            Self::Profiles => profiles::optimised(bench),
            #[cfg(feature = "rustc")]
            Self::Rustc => rust_example::run(bench),
            #[cfg(feature = "linear")]
            Self::Linear => linear::run(rounds),
            #[cfg(feature = "stream")]
            Self::Stream => streaming::run(bench),
            Self::Build => building::times(rounds, summary).and_then(|()| building::sizes(summary)),
            Self::Size => building::sizes(summary),
            Self::Wasm => profiles::web_assembly(bench),
            #[cfg(not(feature = "all"))]
            _ => unreachable!("the section is not built"),
        }
    }
}

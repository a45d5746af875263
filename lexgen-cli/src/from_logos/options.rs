//! The command line of `from-logos`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};

use crate::logos_version::LogosVersion;

#[derive(Args)]
#[command(group = ArgGroup::new("package").args(["write", "diff"]).multiple(true))]
pub struct FromLogos {
    /// A Rust file, or `-` for standard input: its lexers are printed, and it is left as it is. With
    /// --write or --diff, the folder of a package, by default the current one
    #[arg(required_unless_present = "package")]
    pub path: Option<PathBuf>,
    /// Rewrite a whole package in place, and list what is left to do
    #[arg(long)]
    pub write: bool,
    /// Show what --write would change, and change nothing
    #[arg(long)]
    pub diff: bool,
    #[command(flatten)]
    pub allowed: Allowed,
    /// The version of logos that it is written for. Without it, the one in the nearest Cargo.toml
    #[arg(long, value_enum, value_name = "VERSION")]
    pub logos: Option<LogosVersion>,
    /// The encoding of a file that has no byte-order mark, such as windows-1252
    #[arg(long, value_name = "NAME", conflicts_with = "package")]
    pub encoding: Option<String>,
}

// The options of `cargo fix`, with the same meaning.
#[derive(Args, Clone, Copy)]
pub struct Allowed {
    /// Also change files that have uncommitted changes
    #[arg(long, requires = "package")]
    pub allow_dirty: bool,
    /// Also change files whose uncommitted changes are all staged
    #[arg(long, requires = "package")]
    pub allow_staged: bool,
    /// Also change files that are not under git
    #[arg(long, requires = "package")]
    pub allow_no_vcs: bool,
}

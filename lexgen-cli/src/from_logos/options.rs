//! The command line of `from-logos`.

use std::path::PathBuf;

use clap::Args;

use crate::logos_version::LogosVersion;

#[derive(Args)]
pub struct FromLogos {
    /// A Rust file, or `-` for standard input. It is left as it is
    pub file: PathBuf,
    /// The version of logos that it is written for. Without it, the one in the nearest Cargo.toml
    #[arg(long, value_enum, value_name = "VERSION")]
    pub logos: Option<LogosVersion>,
    /// The encoding of a file that has no byte-order mark, such as windows-1252
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
}

//! Sections that are programs of their own, so that each can be rebuilt without the rest.

use std::ffi::OsString;
use std::process::Command;

use anyhow::{Result, ensure};

pub fn run(package: &str, arguments: &[OsString]) -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--release", "--package", package]);
    cargo.args(["--manifest-path", concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml")]);
    if cfg!(feature = "logos-state-machine") {
        cargo.arg("--all-features");
    }
    cargo.arg("--").args(arguments);
    ensure!(cargo.status()?.success(), "the section `{package}` failed");
    Ok(())
}

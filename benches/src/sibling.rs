//! Sections that are programs of their own, so that each can be rebuilt without the rest.

use std::process::Command;

use anyhow::{Result, ensure};

pub fn run(package: &str, filter: Option<&str>, rounds: usize) -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR"));
    cargo.args(["run", "--quiet", "--release", "--package", package]);
    if cfg!(feature = "logos-state-machine") {
        cargo.arg("--all-features");
    }
    cargo.args(["--", "--rounds", &rounds.to_string()]).args(filter);
    ensure!(cargo.status()?.success(), "the section `{package}` failed");
    Ok(())
}

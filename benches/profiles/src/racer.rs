//! Builds the small program in `wasm/` for this machine, and races in it.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../wasm");

pub struct Racer(PathBuf);

impl Racer {
    /// `grammars` is the feature that chooses them.
    pub fn build(profile: &str, grammars: &str) -> Result<Self> {
        let target = Path::new(FOLDER).join("target");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--locked", "--profile", profile]).current_dir(FOLDER);
        cargo.args(["--no-default-features", "--features", grammars]);
        if cfg!(feature = "logos-state-machine") {
            cargo.args(["--features", "logos-state-machine"]);
        }
        let status = cargo.arg("--target-dir").arg(&target).status()?;
        ensure!(status.success(), "the profile `{profile}` does not build");
        Ok(Self(target.join(profile).join("lexgen-bench-wasm")))
    }

    /// lexgen's speed over logos's, under the summing consumer and the branching one.
    pub fn ratios(&self, grammar: &str, text: &str, rounds: u16) -> Result<[f64; 2]> {
        let mut racer = Command::new(&self.0);
        racer.args([grammar, &rounds.to_string()]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = racer.spawn()?;
        // If it fails before it reads, its status says so.
        let _ = child.stdin.take().context("the pipe is open")?.write_all(text.as_bytes());
        let output = child.wait_with_output()?;
        ensure!(output.status.success(), "the race on {grammar} failed");
        let [ours, theirs, our_branch, their_branch]: [f64; 4] =
            serde_json::from_slice(&output.stdout)?;
        Ok([theirs / ours, their_branch / our_branch])
    }
}

//! Builds the small program in `racer/` in another way than the benchmark, and races in it.

use std::io::Write;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::corpus::Workload;

const FEATURES: &str =
    if cfg!(feature = "logos-state-machine") { "logos-state-machine" } else { "" };

#[derive(Clone, Copy)]
pub enum Build {
    /// A profile of `Cargo.toml`, for this machine.
    Profile(&'static str),
    /// With `simd128`, under node.
    WebAssembly,
}

impl Build {
    /// lexgen's speed over logos's, under the summing consumer and the branching one.
    pub fn ratios(self, workload: &Workload, rounds: usize) -> Result<[f64; 2]> {
        let mut command = self.cargo_run();
        command.args(["--quiet", "--package", "racer", "--features", FEATURES, "--"]);
        command
            .args([&workload.grammar, &rounds.to_string()])
            .current_dir(env!("CARGO_MANIFEST_DIR"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        // If it fails before it reads, its status says so.
        let _ = child.stdin.take().context("the pipe is open")?.write_all(workload.text.as_bytes());
        let output = child.wait_with_output()?;
        ensure!(output.status.success(), "the race on {} failed", workload.name);
        let [ours, theirs, our_branch, their_branch]: [f64; 4] =
            serde_json::from_slice(&output.stdout)?;
        Ok([theirs / ours, their_branch / our_branch])
    }

    fn cargo_run(self) -> Command {
        const CROSS: &str = r#"source ../.ci/targets/env >&2 && cross wasm32-wasip1 run "$@""#;
        let (program, arguments) = match self {
            Self::Profile(name) => (env!("CARGO"), vec!["run", "--locked", "--profile", name]),
            Self::WebAssembly => ("bash", vec!["-c", CROSS, "bash"]),
        };
        let mut command = Command::new(program);
        command.args(arguments);
        command
    }
}

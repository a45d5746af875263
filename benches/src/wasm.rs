//! Whole files on WebAssembly with `simd128`, under node. `wasm/` holds the program.

use std::io::Write;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use corpus::Workload;
use jobs::race::{geometric_mean, least, megabytes_per_second};

pub fn run(workloads: &[Workload], rounds: usize) -> Result<()> {
    println!("\n## WebAssembly, in MB/s, as summing / branching consumer\n");
    println!("| Workload | lexgen | logos | Ratio |\n|---|--:|--:|--:|");
    let mut ratios: Vec<f64> = Vec::new();
    for workload in workloads {
        let speeds =
            seconds(workload, rounds)?.map(|it| megabytes_per_second(workload.text.len(), it));
        let [ours, theirs, our_branch, their_branch] = speeds;
        let [sum, branch] = [ours / theirs, our_branch / their_branch];
        let speeds = format!("{ours:.0} / {our_branch:.0} | {theirs:.0} / {their_branch:.0}");
        println!("| {} | {speeds} | {sum:.2} / {branch:.2} |", workload.name);
        ratios.extend([sum, branch]);
    }
    let worst = least(&ratios);
    println!("\nGeometric mean {:.2}, worst {worst:.2}.", geometric_mean(&ratios));
    Ok(())
}

fn seconds(workload: &Workload, rounds: usize) -> Result<[f64; 4]> {
    let features =
        if cfg!(feature = "logos-state-machine") { "--features logos-state-machine" } else { "" };
    let script = format!(
        "source ../../.ci/targets/env >&2 && cross wasm32-wasip1 run -q {features} {} {rounds}",
        workload.grammar
    );
    let mut bash = Command::new("bash");
    bash.args(["-c", &script]).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/wasm"));
    let mut child = bash.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    // If it fails before it reads, its status says so.
    let _ = child.stdin.take().context("the pipe is open")?.write_all(workload.text.as_bytes());
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "the WebAssembly program failed");
    Ok(serde_json::from_slice(&output.stdout)?)
}

//! More than 4 GB through a pipe, into a process of its own so that its memory can be read off.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::corpus::Workload;
use crate::grammars::{Streamed, json};
use crate::race::{megabytes_per_second, race};

const LEAST_BYTES: usize = 4_400_000_000;

pub fn lex_stdin() -> Result<()> {
    let Streamed { checksum, tokens, end } =
        (json::CONTENDERS.stream)(&mut std::io::stdin().lock());
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    println!("{checksum} {tokens} {end};{}", peak.unwrap_or("unknown").trim());
    Ok(())
}

pub fn run(workloads: &[Workload], rounds: usize) -> Result<()> {
    let Some(Workload { name, text, contenders }) =
        workloads.iter().find(|workload| workload.name.starts_with("JSON"))
    else {
        return Ok(());
    };
    let (text, in_memory) = (format!("{text}\n"), contenders.lexgen.sum);
    let (copies, tokens) =
        (LEAST_BYTES.div_ceil(text.len()), (contenders.stream)(&mut text.as_bytes()).tokens);
    // Each copy moves the start and the end of each token on by the text's length.
    let shifts = (tokens * text.len()).wrapping_mul(copies * (copies - 1));
    let checksum = in_memory(&[&text]).wrapping_mul(copies).wrapping_add(shifts);
    let expected = format!("{checksum} {} {}", tokens * copies, text.len() * copies);

    // A run this long cannot be a fastest pass, so it is set against the mean of one as long.
    let start = Instant::now();
    race(copies, [&|| in_memory(&[&text])]);
    let whole = megabytes_per_second(text.len() * copies, start.elapsed().as_secs_f64());

    let start = Instant::now();
    let mut command = Command::new(std::env::current_exe()?);
    let mut child =
        command.arg("--lex-stdin").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let mut pipe = child.stdin.take().context("the pipe is open")?;
    (0..copies).try_for_each(|_| pipe.write_all(text.as_bytes()))?;
    drop(pipe);
    let output = String::from_utf8(child.wait_with_output()?.stdout)?;
    let piped = megabytes_per_second(text.len() * copies, start.elapsed().as_secs_f64());
    let (found, peak) = output.trim().split_once(';').context("the lexing process failed")?;
    ensure!(found == expected, "the stream gave {found}, where {expected} was expected");

    let [plain, buffered] = race(
        rounds,
        [&|| in_memory(&[&text]), &|| (contenders.stream)(&mut text.as_bytes()).checksum],
    );
    println!("\n## Streaming {:.1} GB of {name}\n", (text.len() * copies) as f64 / 1e9);
    println!(
        "| Through a pipe, MB/s | In memory, MB/s | Ratio | Ratio without the pipe | Peak memory |\n|--:|--:|--:|--:|--:|"
    );
    println!(
        "| {piped:.0} | {whole:.0} | {:.2} | {:.2} | {peak} |",
        piped / whole,
        plain / buffered
    );
    Ok(())
}

//! More than 4 GB through a pipe, into a process of its own so that its memory can be read off.

use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use crate::corpus::Workload;
use crate::grammars::{Streamed, json};
use crate::race::{megabytes_per_second, race};

const LEAST_BYTES: usize = 4_400_000_000;
const TURNS: usize = 80;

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
    let copies_per_turn = LEAST_BYTES.div_ceil(TURNS * text.len());
    let (copies, tokens) =
        (TURNS * copies_per_turn, (contenders.stream)(&mut text.as_bytes()).tokens);
    // Each copy moves the start and the end of each token on by the text's length.
    let shifts = (tokens * text.len()).wrapping_mul(copies * (copies - 1));
    let checksum = in_memory(&[&text]).wrapping_mul(copies).wrapping_add(shifts);
    let expected = format!("{checksum} {} {}", tokens * copies, text.len() * copies);

    let mut command = Command::new(std::env::current_exe()?);
    let mut child =
        command.arg("--lex-stdin").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let mut pipe = child.stdin.take().context("the pipe is open")?;
    // The two take turns on one long stream, and every turn counts.
    let (mut whole, mut piped) = (Duration::ZERO, Duration::ZERO);
    for _ in 0..TURNS {
        let start = Instant::now();
        for _ in 0..copies_per_turn {
            black_box(in_memory(&[&text]));
        }
        let middle = Instant::now();
        (0..copies_per_turn).try_for_each(|_| pipe.write_all(text.as_bytes()))?;
        (whole, piped) = (whole + (middle - start), piped + middle.elapsed());
    }
    drop(pipe);
    let [whole, piped] =
        [whole, piped].map(|time| megabytes_per_second(text.len() * copies, time.as_secs_f64()));
    let output = String::from_utf8(child.wait_with_output()?.stdout)?;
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

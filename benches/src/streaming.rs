//! More than 4 GB through a pipe, into a process of its own so that its memory can be read off.

use std::hint::black_box;
use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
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

/// Reads as a stream does and lexes nothing, to show what the pipe alone allows.
pub fn drain_stdin() -> Result<()> {
    let (mut stdin, mut buffer) = (std::io::stdin().lock(), vec![0; 1 << 16]);
    while stdin.read(&mut buffer)? > 0 {}
    Ok(())
}

fn spawn_self(flag: &str) -> Result<Child> {
    let mut command = Command::new(std::env::current_exe()?);
    Ok(command.arg(flag).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?)
}

fn time_writes(child: &mut Child, text: &str, copies: usize) -> Result<Duration> {
    let (pipe, start) = (child.stdin.as_mut().context("the pipe is open")?, Instant::now());
    (0..copies).try_for_each(|_| pipe.write_all(text.as_bytes()))?;
    Ok(start.elapsed())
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

    let (mut lexing, mut draining) = (spawn_self("--lex-stdin")?, spawn_self("--drain-stdin")?);
    // The three take turns on one long stream, and every turn counts.
    let [mut whole, mut piped, mut drained] = [Duration::ZERO; 3];
    for _ in 0..TURNS {
        let start = Instant::now();
        for _ in 0..copies_per_turn {
            black_box(in_memory(&[&text]));
        }
        whole += start.elapsed();
        piped += time_writes(&mut lexing, &text, copies_per_turn)?;
        drained += time_writes(&mut draining, &text, copies_per_turn)?;
    }
    let [whole, piped, drained] = [whole, piped, drained]
        .map(|time| megabytes_per_second(text.len() * copies, time.as_secs_f64()));
    ensure!(draining.wait()?.success(), "the draining process failed");
    let output = String::from_utf8(lexing.wait_with_output()?.stdout)?;
    let (found, peak) = output.trim().split_once(';').context("the lexing process failed")?;
    ensure!(found == expected, "the stream gave {found}, where {expected} was expected");

    let [plain, buffered] = race(
        rounds,
        [&|| in_memory(&[&text]), &|| (contenders.stream)(&mut text.as_bytes()).checksum],
    );
    println!("\n## Streaming {:.1} GB of {name}\n", (text.len() * copies) as f64 / 1e9);
    println!(
        "| Through a pipe, MB/s | In memory, MB/s | Ratio | The pipe alone, MB/s | Ratio without the pipe | Peak memory |\n|--:|--:|--:|--:|--:|--:|"
    );
    println!(
        "| {piped:.0} | {whole:.0} | {:.2} | {drained:.0} | {:.2} | {peak} |",
        piped / whole,
        plain / buffered
    );
    Ok(())
}

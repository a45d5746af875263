//! Gigabytes through a pipe, into a process of its own so that its memory can be read off.

use std::hint::black_box;
use std::io::{self, Read, Write};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use jobs::grammars::LANGUAGES;
use jobs::race::{geometric_mean, megabytes_per_second};

use crate::bench::Bench;
use crate::corpus::Workload;
use crate::grammars::{self, Streamed};

/// With the usual number of rounds, offsets pass 32 bits.
const BYTES_PER_ROUND: usize = 176_000_000;
const TURNS: usize = 80;

/// The far end of the pipe.
pub fn lex_stdin(grammar: &str) {
    let Streamed { checksum, end } = grammars::stream(grammar, &mut io::stdin().lock());
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    println!("{checksum} {end};{}", peak.unwrap_or("unknown").trim());
}

/// A process that lexes what it is sent.
struct Receiver(Child);

impl Receiver {
    fn spawn(grammar: &str) -> Result<Self> {
        let mut command = Command::new(std::env::current_exe()?);
        command.args(["--lex-stdin", grammar]).stdin(Stdio::piped()).stdout(Stdio::piped());
        Ok(Self(command.spawn()?))
    }

    /// To 1 MiB, the most that Linux allows every user.
    #[cfg(target_os = "linux")]
    fn enlarge_pipe(&self) -> Result<()> {
        let pipe = self.0.stdin.as_ref().context("the pipe is open")?;
        rustix::pipe::fcntl_setpipe_size(pipe, 1 << 20).context("cannot enlarge the pipe")?;
        Ok(())
    }

    #[cfg(not(target_os = "linux"))]
    fn enlarge_pipe(&self) -> Result<()> {
        eprintln!("Only Linux can enlarge a pipe, so both have the default size.");
        Ok(())
    }

    fn send(&mut self, text: &str, copies: usize) -> Result<()> {
        let mut pipe = self.0.stdin.take().context("the pipe is open")?;
        (0..copies).try_for_each(|_| pipe.write_all(text.as_bytes()))?;
        // What is still in the pipe belongs to this turn.
        #[cfg(target_os = "linux")]
        while rustix::io::ioctl_fionread(&pipe)? > 0 && self.0.try_wait()?.is_none() {
            std::thread::yield_now();
        }
        self.0.stdin = Some(pipe);
        Ok(())
    }

    /// Checks what the process has found, and gives its peak memory.
    fn finish(self, expected: &str) -> Result<String> {
        let output = String::from_utf8(self.0.wait_with_output()?.stdout)?;
        let (found, peak) = output.trim().split_once(';').context("the lexing process failed")?;
        ensure!(found == expected, "the stream gave {found}, where {expected} was expected");
        Ok(peak.to_owned())
    }
}

/// Reads `rest`, and then `text` again until no copies are left.
struct Copies<'a> {
    text: &'a [u8],
    rest: &'a [u8],
    left: usize,
}

impl Read for Copies<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.left > 0 {
            (self.rest, self.left) = (self.text, self.left - 1);
        }
        self.rest.read(buffer)
    }
}

/// The in-memory checksum of `copies` of `text`. It sums offsets, so it is a quadratic in their
/// number, which three values fix.
fn checksum_of(copies: usize, text: &str, workload: &Workload) -> usize {
    let [one, two, three] =
        [1, 2, 3].map(|n| (grammars::runs(&workload.grammar).sum)(&[&text.repeat(n)]));
    let (step, growth) = (two - one, three + one - 2 * two);
    let steps = step.wrapping_mul(copies - 1);
    one.wrapping_add(steps).wrapping_add(growth.wrapping_mul((copies - 1) * (copies - 2) / 2))
}

fn time(total: &mut Duration, work: impl FnOnce() -> Result<()>) -> Result<()> {
    let start = Instant::now();
    work()?;
    *total += start.elapsed();
    Ok(())
}

/// Prints the workload's row, and gives its ratios.
fn measure(workload: &Workload, least_bytes: usize) -> Result<[f64; 3]> {
    let Workload { name, grammar, .. } = workload;
    let in_memory = grammars::runs(grammar).sum;
    let text = &format!("{}\n", workload.text);
    let copies = least_bytes.div_ceil(TURNS * text.len());
    let (mut large, mut default) = (Receiver::spawn(grammar)?, Receiver::spawn(grammar)?);
    large.enlarge_pipe()?;

    let [mut whole, mut no_pipe, mut large_pipe, mut default_pipe] = [Duration::ZERO; 4];
    for _ in 0..TURNS {
        time(&mut whole, || {
            black_box(in_memory(&vec![text.as_str(); copies]));
            Ok(())
        })?;
        time(&mut no_pipe, || {
            let mut reader = Copies { text: text.as_bytes(), rest: &[], left: copies };
            black_box(grammars::stream(grammar, &mut reader));
            Ok(())
        })?;
        time(&mut large_pipe, || large.send(text, copies))?;
        time(&mut default_pipe, || default.send(text, copies))?;
    }

    let bytes = TURNS * copies * text.len();
    let expected = format!("{} {bytes}", checksum_of(TURNS * copies, text, workload));
    let peak = large.finish(&expected)?;
    default.finish(&expected)?;
    let speed = megabytes_per_second(bytes, whole.as_secs_f64());
    let ratios @ [no_pipe, large_pipe, default_pipe] =
        [no_pipe, large_pipe, default_pipe].map(|time| whole.div_duration_f64(time));
    println!(
        "| {name} | {speed:.0} | {no_pipe:.2} | {large_pipe:.2} | {default_pipe:.2} | {peak} |"
    );
    Ok(ratios)
}

pub fn run(bench: &Bench) -> Result<()> {
    let workloads = bench.workloads(&LANGUAGES)?;
    let bytes = BYTES_PER_ROUND * bench.arguments.rounds();
    println!("\n## Streaming {:.1} GB\n", bytes as f64 / 1e9);
    println!("| Workload | In memory, MB/s | No pipe | 1 MiB pipe | Default pipe | Peak memory |");
    println!("|---|--:|--:|--:|--:|--:|");
    let rows: Vec<[f64; 3]> =
        workloads.iter().map(|workload| measure(workload, bytes)).collect::<Result<_>>()?;
    let [no_pipe, large_pipe, default_pipe] = [0, 1, 2]
        .map(|column| geometric_mean(&rows.iter().map(|row| row[column]).collect::<Vec<_>>()));
    println!("| Geometric mean | | {no_pipe:.2} | {large_pipe:.2} | {default_pipe:.2} | |");
    Ok(())
}

//! Throughput through the ordinary iterator, on large inputs and on many short ones.

use std::hint::black_box;

use anyhow::Result;
use corpus::Workload;
use jobs::race::{compare, geometric_mean, least, megabytes_per_second, race};

use crate::grammars::Contenders;

/// lexgen's throughput over logos's on one workload.
pub struct Ratios {
    pub name: String,
    pub sum: f64,
    pub branch: f64,
}

pub fn large(workloads: &[Workload], rounds: usize) -> Result<Vec<Ratios>> {
    println!("\n## Throughput in MB/s, as summing / branching consumer\n");
    println!(
        "| Workload | MB | lexgen | logos | Ratio | Other lexgen | Byte scan |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    let mut all = Vec::new();
    for Workload { name, grammar, text, .. } in workloads {
        let (texts, Contenders { lexgen, logos, namesake, .. }) =
            (&[text.as_str()], &Contenders::of(grammar));
        let speed = |seconds: f64| megabytes_per_second(text.len(), seconds);
        let [ours, theirs, our_branch, their_branch] =
            compare(name, lexgen, logos, texts, rounds)?.map(speed);
        let [scan] = race(rounds, [&|| byte_scan(texts)]).map(speed);
        let other = if (namesake.exact)(texts) == (lexgen.exact)(texts) {
            let [sum, branch] = race(
                rounds.div_ceil(10),
                [&|| (namesake.sum)(texts), &|| (namesake.branch)(texts)],
            )
            .map(speed);
            format!("{sum:.0} / {branch:.0}")
        } else {
            "tokens differ".to_owned()
        };
        let (size, sum, branch) =
            (text.len() as f64 / 1e6, ours / theirs, our_branch / their_branch);
        let speeds = format!("{ours:.0} / {our_branch:.0} | {theirs:.0} / {their_branch:.0}");
        println!(
            "| {name} | {size:.1} | {speeds} | {sum:.2} / {branch:.2} | {other} | {scan:.0} |"
        );
        all.push(Ratios { name: name.clone(), sum, branch });
    }
    summarize(&all);
    Ok(all)
}

/// For a benchmark that was itself built without the optimiser.
pub fn debug(workloads: &[Workload]) -> Result<()> {
    const ROUNDS: usize = 5;
    println!("\n## A debug build, over logos, as summing / branching consumer\n");
    println!("| Workload | Ratio |\n|---|--:|");
    let mut all = Vec::new();
    for Workload { name, grammar, text, .. } in workloads {
        let Contenders { lexgen, logos, .. } = &Contenders::of(grammar);
        // Without tail calls, logos takes a stack frame for each byte of a token.
        let race = || compare(name, lexgen, logos, &[text.as_str()], ROUNDS);
        let [ours, theirs, our_branch, their_branch] = std::thread::scope(|scope| {
            let thread =
                std::thread::Builder::new().stack_size(1 << 30).spawn_scoped(scope, race)?;
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })?;
        let (sum, branch) = (theirs / ours, their_branch / our_branch);
        println!("| {name} | {sum:.2} / {branch:.2} |");
        all.push(Ratios { name: name.clone(), sum, branch });
    }
    summarize(&all);
    Ok(())
}

/// One table look-up for each byte, and no tokens: what just looking at the text costs.
#[inline(never)]
fn byte_scan(texts: &[&str]) -> usize {
    let classes: [u8; 256] = black_box(std::array::from_fn(|byte| byte as u8 % 7));
    texts
        .iter()
        .flat_map(|text| text.bytes())
        .map(|byte| usize::from(classes[usize::from(byte)]))
        .sum()
}

pub fn short(workloads: &[Workload], rounds: usize) -> Result<()> {
    println!(
        "\n## Inputs of about 30 bytes, each with a new lexer, in ns, as summing / branching consumer\n"
    );
    println!("| Workload | lexgen | logos | Ratio |\n|---|--:|--:|--:|");
    let mut all = Vec::new();
    for Workload { name, grammar, text, .. } in workloads {
        let Contenders { lexgen, logos, .. } = &Contenders::of(grammar);
        let texts = &pieces(text);
        if texts.is_empty() {
            continue;
        }
        let times = compare(name, lexgen, logos, texts, rounds)?;
        let [ours, theirs, our_branch, their_branch] =
            times.map(|seconds| seconds * 1e9 / texts.len() as f64);
        let (sum, branch) = (theirs / ours, their_branch / our_branch);
        println!(
            "| {name} | {ours:.0} / {our_branch:.0} | {theirs:.0} / {their_branch:.0} | {sum:.2} / {branch:.2} |"
        );
        all.push(Ratios { name: name.clone(), sum, branch });
    }
    summarize(&all);
    Ok(())
}

/// Pieces of 20 to 40 bytes that end after a line, or else after a blank or a comma.
fn pieces(text: &str) -> Vec<&str> {
    const COUNT: usize = 20_000;
    let fits = |piece: &&str| (20..=40).contains(&piece.len());
    let mut pieces: Vec<&str> = text.split_inclusive('\n').filter(fits).take(COUNT).collect();
    if pieces.len() < COUNT / 10 {
        let mut start = 0;
        for (at, _) in text.match_indices([' ', ',']) {
            if at - start >= 24 {
                pieces.extend(
                    Some(&text[start..=at]).filter(|piece| fits(piece) && pieces.len() < COUNT),
                );
                start = at + 1;
            }
        }
    }
    pieces
}

fn summarize(all: &[Ratios]) {
    let ratios: Vec<f64> = all.iter().flat_map(|ratios| [ratios.sum, ratios.branch]).collect();
    let worst = least(&ratios);
    println!("\nOver logos: geometric mean {:.2}, worst {worst:.2}.", geometric_mean(&ratios));
}

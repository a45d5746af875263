//! Whole files through the ordinary iterator.

use std::hint::black_box;

use anyhow::Result;
use jobs::consume::Tally;
use jobs::grammars::{LANGUAGES, OTHER_LANGUAGES, SEVERAL_PARTS};
use jobs::race::{megabytes_per_second, race};

use crate::bench::Bench;
use crate::chart::{self, Ratios};
use crate::comparison::{COLUMNS, Comparison};
use crate::corpus::Workload;
use crate::summary::{Row, Summary};
use crate::table::{print_foot, print_head};

const SOURCE_CODE: [&str; 4] = ["rust", "c", "python", "sql"];

pub fn languages(bench: &Bench, summary: &mut Summary) -> Result<()> {
    let columns = [&["MB"], &COLUMNS[..], &["Other lexgen", "Byte scan"]].concat();
    print_head("Throughput, as summing / branching consumer", &["Workload"], &columns);
    let (mut bars, mut all, mut source_code) = (Vec::new(), Vec::new(), Vec::new());
    for workload @ Workload { name, grammar, text, .. } in &bench.workloads(&LANGUAGES)? {
        let comparison = Comparison::run(&bench.meter, name, grammar, &[text])?;
        let yardsticks = bench.meter.unless_counting(|| {
            Ok(yardsticks(workload, comparison.tally, bench.arguments.rounds()))
        })?;
        let size = text.len() as f64 / 1e6;
        println!("| {name} | {size:.1} | {} | {yardsticks} |", comparison.cells());
        let ratios @ [sum, branch] = comparison.ratios();
        bars.push(Ratios { name: name.clone(), sum, branch });
        all.extend(ratios);
        if SOURCE_CODE.contains(&grammar.as_str()) {
            source_code.extend(ratios);
        } else if name == "JSON: canada" {
            summary.set_ratios(Row::Canada, &ratios);
        }
    }
    print_foot("Over logos", &all);
    summary.set_ratios(Row::SourceFiles, &source_code);
    match &bench.arguments.chart {
        Some(path) => bench.meter.unless_counting(|| Ok(std::fs::write(path, chart::draw(&bars))?)),
        None => Ok(()),
    }
}

pub fn several_parts(bench: &Bench, summary: &mut Summary) -> Result<()> {
    let ratios = table(bench, "Tokens of several parts", &SEVERAL_PARTS)?;
    summary.set_ratios(Row::SeveralParts, &ratios);
    Ok(())
}

pub fn others(bench: &Bench) -> Result<()> {
    table(bench, "Other grammars", &OTHER_LANGUAGES).map(drop)
}

/// Gives all its ratios.
fn table(bench: &Bench, title: &str, grammars: &[&str]) -> Result<Vec<f64>> {
    let columns = [&["MB"], &COLUMNS[..]].concat();
    print_head(&format!("{title}, as summing / branching consumer"), &["Workload"], &columns);
    let mut ratios: Vec<f64> = Vec::new();
    for Workload { name, grammar, text, .. } in &bench.workloads(grammars)? {
        let comparison = Comparison::run(&bench.meter, name, grammar, &[text])?;
        println!("| {name} | {:.1} | {} |", text.len() as f64 / 1e6, comparison.cells());
        ratios.extend(comparison.ratios());
    }
    print_foot("Over logos", &ratios);
    Ok(ratios)
}

/// Cells with the speeds of the other crate named lexgen, and of the byte scan.
fn yardsticks(workload: &Workload, tally: Tally, rounds: usize) -> String {
    let (texts, other) = (&[workload.text.as_str()], peers::other_lexgen::runs(&workload.grammar));
    let speed = |seconds: f64| megabytes_per_second(workload.text.len(), seconds);
    let [scan] = race(rounds, [&|| byte_scan(texts)]).map(speed);
    if (other.exact)(texts) != tally {
        return format!("tokens differ | {scan:.0}");
    }
    let [sum, branch] =
        race(rounds.div_ceil(10), [&|| (other.sum)(texts), &|| (other.branch)(texts)]).map(speed);
    format!("{sum:.0} / {branch:.0} | {scan:.0}")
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

//! Ordinary rules, texts and uses that could leave the fast walk, each beside a plain neighbour.

#[macro_use]
mod job;
#[macro_use]
mod language;
mod actions;
mod conditions;
mod delimited;
mod sample;
mod unicode;

use anyhow::{Context, Result};

use self::job::Job;
use crate::bench::Bench;
use crate::table::print_head;

struct Case {
    name: &'static str,
    job: Job,
    /// How the plain job differs.
    neighbour: &'static str,
    plain: Job,
}

fn case(name: &'static str, job: Job, neighbour: &'static str, plain: Job) -> Case {
    Case { name, job, neighbour, plain }
}

pub fn run(bench: &Bench) -> Result<()> {
    let columns = ["ms", "Neighbour, ms", "Time", "Instructions"];
    print_head("Cliffs, as cost over that of a plain neighbour", &["Case", "Neighbour"], &columns);
    let cases = [conditions::cases(), unicode::cases(), delimited::cases(), actions::cases()];
    let mut ratios: Vec<(f64, &str)> = Vec::new();
    for Case { name, job, neighbour, plain } in
        cases.iter().flatten().filter(|it| bench.wants(it.name))
    {
        bench.meter.unless_counting(|| {
            job.check().context(*name)?;
            plain.check().with_context(|| format!("the neighbour of: {name}"))
        })?;
        let [cost, plain] = bench.meter.measure([&|| job.run(), &|| plain.run()]);
        let instructions = match cost.instructions.zip(plain.instructions) {
            Some((count, plain)) => format!("{:.2}", count as f64 / plain as f64),
            None => "–".to_owned(),
        };
        let (time, plain) = (cost.seconds * 1e3, plain.seconds * 1e3);
        println!(
            "| {name} | {neighbour} | {time:.2} | {plain:.2} | {:.2} | {instructions} |",
            time / plain
        );
        ratios.push((time / plain, name));
    }
    if let Some((ratio, name)) = ratios.iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
        println!("\nThe worst of {} is {ratio:.2}: {name}.", ratios.len());
    }
    Ok(())
}

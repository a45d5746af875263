//! Races published crates' lexers, converted by `from-logos`, against their originals.

mod on_lexgen {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

use anyhow::{Result, ensure};
use clap::Parser;
use jobs::race::{geometric_mean, least, megabytes_per_second, race};
use jobs::wrappers::{Drive, Drives};
use packages::{Input, Packages};

/// Races published crates' lexers against their originals
#[derive(Parser)]
struct Arguments {
    /// Keep only the crates whose name holds this text
    #[arg(default_value = "")]
    filter: String,
    /// How many turns each contender gets
    #[arg(long, default_value_t = 25, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
}

struct Subject {
    name: &'static str,
    language: &'static str,
    logos: u8,
    input: Input,
    misread_before: &'static [char],
}

const SUBJECTS: &[Subject] = include!(concat!(env!("OUT_DIR"), "/subjects.rs"));

fn main() -> Result<()> {
    let Arguments { filter, rounds } = Arguments::parse();
    let packages = Packages::fetch()?;
    println!("\n## Published lexers, over logos\n");
    println!("| Crate | Input | logos | Bare, MB/s | Bare | Iterator | `Vec` | `clone` |");
    println!("|---|---|---|--:|--:|--:|--:|--:|");
    let (mut bare, mut wrapped) = (Vec::new(), Vec::new());
    let sides = on_lexgen::DRIVES.iter().zip(on_logos::DRIVES);
    for (subject, (ours, theirs)) in SUBJECTS.iter().zip(sides) {
        let Subject { name, language, logos, input, .. } = subject;
        if !name.contains(&filter) {
            continue;
        }
        let files = packages.files(input)?;
        files.iter().try_for_each(|file| check(subject, ours, theirs, file))?;
        let time = |ours: Drive, theirs: Drive| {
            let all = |drive: Drive| files.iter().map(|it| drive(it)).fold(0, usize::wrapping_add);
            race(rounds.into(), [&|| all(ours), &|| all(theirs)])
        };
        let bytes: usize = files.iter().map(String::len).sum();
        let [our_speed, their_speed] =
            time(ours.bare, theirs.bare).map(|seconds| megabytes_per_second(bytes, seconds));
        let [iterator, vec, clone] = [0, 1, 2]
            .map(|way| time(ours.wrapped[way], theirs.wrapped[way]))
            .map(|[ours, theirs]| theirs / ours);
        let (ratio, size) = (our_speed / their_speed, bytes as f64 / 1e6);
        println!(
            "| {name} | {language}, {size:.1} MB | 0.{logos} | {our_speed:.0} to {their_speed:.0} \
             | {ratio:.2} | {iterator:.2} | {vec:.2} | {clone:.2} |"
        );
        bare.push(ratio);
        wrapped.extend([iterator, vec, clone]);
    }
    if !bare.is_empty() {
        println!();
        for (way, ratios) in [("In a bare loop", bare), ("Behind wrappers", wrapped)] {
            let (mean, worst) = (geometric_mean(&ratios), least(&ratios));
            println!("{way}: geometric mean {mean:.2}, worst {worst:.2}.");
        }
    }
    Ok(())
}

fn check(subject: &Subject, ours: &Drives, theirs: &Drives, file: &str) -> Result<()> {
    let Subject { name, misread_before, .. } = *subject;
    let (our_items, their_items) = ((ours.items)(file), (theirs.items)(file));
    for (ours, theirs) in our_items.iter().zip(&their_items) {
        let ((token, span), (_, their_span)) = (ours, theirs);
        let may_be_misread =
            token.contains("Keyword") && file[span.end..].starts_with(misread_before);
        ensure!(
            ours == theirs || may_be_misread && span == their_span,
            "{name}: lexgen gives {ours:?}, and logos {theirs:?}, at {:.40?}",
            file[span.start..].lines().next().unwrap_or_default()
        );
    }
    ensure!(our_items.len() == their_items.len(), "{name}: one lexer ends before the other");
    let sums = |drives: &Drives| ((drives.bare)(file), drives.wrapped.map(|drive| drive(file)));
    ensure!(sums(ours) == sums(theirs), "{name}: the spans differ behind a wrapper");
    Ok(())
}

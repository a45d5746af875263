//! Races published crates' lexers, converted by `from-logos`, against their originals.

mod on_lexgen {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

use anyhow::{Result, ensure};
use jobs::race::megabytes_per_second;
use jobs::wrappers::{Drive, Drives};
use packages::{CRATES, Crate};

use crate::bench::Bench;
use crate::meter::instructions_each;
use crate::summary::{Row, Summary};
use crate::table::{print_foot, print_head};

/// lexgen's speed over logos's.
struct Ratios {
    bare: f64,
    wrapped: [f64; 3],
}

pub fn run(bench: &Bench, summary: &mut Summary) -> Result<()> {
    let columns = [
        "Bare, MB/s",
        "Bare",
        "Iterator",
        "`Vec`",
        "`clone`",
        "Instructions, bare",
        "Instructions, iterator",
    ];
    print_head("Published lexers, over logos", &["Crate", "Input", "logos"], &columns);
    let (mut bare, mut several_parts, mut wrapped) = (Vec::new(), Vec::new(), Vec::new());
    let sides = on_lexgen::DRIVES.iter().zip(originals::DRIVES);
    for (subject, (ours, theirs)) in CRATES.iter().zip(sides).filter(|it| bench.wants(it.0.name)) {
        let Some(files) = bench.corpus.files(&subject.input)? else { continue };
        let ratios = row(bench, subject, [ours, theirs], &files)?;
        bare.push(ratios.bare);
        several_parts.extend(subject.has_several_parts.then_some(ratios.bare));
        wrapped.extend(ratios.wrapped);
    }
    print_foot("In a bare loop", &bare);
    print_foot("Behind wrappers", &wrapped);
    summary.set_ratios(Row::PublishedSeveralParts, &several_parts);
    summary.set_ratios(Row::PublishedBare, &bare);
    summary.set_ratios(Row::PublishedWrapped, &wrapped);
    Ok(())
}

fn row(
    bench: &Bench,
    subject: &Crate,
    [ours, theirs]: [&Drives; 2],
    files: &[String],
) -> Result<Ratios> {
    let check_all = || files.iter().map(|file| check(subject, ours, theirs, file)).sum();
    let items: usize = bench.meter.unless_counting(check_all)?;
    let measure = |ours: Drive, theirs: Drive| {
        let all = |drive: Drive| files.iter().map(|it| drive(it)).fold(0, usize::wrapping_add);
        bench.meter.measure([&|| all(ours), &|| all(theirs)])
    };
    let bare_costs = measure(ours.bare, theirs.bare);
    let wrapped_costs = [0, 1, 2].map(|way| measure(ours.wrapped[way], theirs.wrapped[way]));

    let bytes: usize = files.iter().map(String::len).sum();
    let [our_speed, their_speed] = bare_costs.map(|it| megabytes_per_second(bytes, it.seconds));
    let wrapped @ [iterator, vec, clone] =
        wrapped_costs.map(|[ours, theirs]| theirs.seconds / ours.seconds);
    let (bare, size) = (our_speed / their_speed, bytes as f64 / 1e6);
    let instructions =
        [bare_costs, wrapped_costs[0]].map(|[ours, theirs]| instructions_each(ours, theirs, items));
    let Crate { name, language, logos, .. } = subject;
    println!(
        "| {name} | {language}, {size:.1} MB | 0.{logos} | {our_speed:.0} to {their_speed:.0} \
         | {bare:.2} | {iterator:.2} | {vec:.2} | {clone:.2} | {} |",
        instructions.join(" | ")
    );
    Ok(Ratios { bare, wrapped })
}

/// Gives the number of items.
fn check(subject: &Crate, ours: &Drives, theirs: &Drives, file: &str) -> Result<usize> {
    let Crate { name, misread_before, .. } = *subject;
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
    Ok(our_items.len())
}

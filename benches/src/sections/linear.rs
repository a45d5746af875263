//! Time against size, on inputs where every scan runs far and fails.

use anyhow::{Result, ensure};
use jobs::race::race;

const LEAST_BYTES: usize = 12_000;
/// logos is not run where it can be expected to take longer.
const PATIENCE_SECONDS: f64 = 20.0;

/// lexgen, and logos if it can express the rules.
type Pair = (Count, Option<Count>);
type Count = fn(&str) -> usize;

macro_rules! ours {
    ($($rules:tt)*) => {{
        lexgen::lexer! { struct Lexer -> (); $($rules)* }
        |text| Lexer::new(text).count()
    }};
}

macro_rules! both {
    ($($regex:literal),*) => {{
        #[derive(logos::Logos)]
        enum Token { $(#[regex($regex, allow_greedy = true)])* Any }
        (ours!($($regex => ()),*), Some(|text| <Token as logos::Logos>::lexer(text).count()))
    }};
}

pub fn run(rounds: usize) -> Result<()> {
    let cases: [(&str, &str, Pair); 6] = [
        ("`a`, `a+b`", "a", both!(r"a", r"a+b")),
        ("`a`, `(aa)+b`, `(aaa)+c`", "a", both!(r"a", r"(aa)+b", r"(aaa)+c")),
        ("`/`, `*`, a block comment", "/* ", both!(r" ", r"/", r"\*", r"/\*([^*]|\*+[^*/])*\*+/")),
        (
            "`/`, `*`, a lazy block comment",
            "/* ",
            (ours!(r"[ /*]" => (), r"(?s)/\*.*?\*/" => ()), None),
        ),
        ("`<[^>]*>`", "<", both!(r"<[^>]*>")),
        ("`a` if followed by `a*b`", "a", (ours!("a" if followed_by(r"a*b") => ()), None)),
    ];
    println!("\n## Milliseconds at 1, 10 and 100 times {LEAST_BYTES} bytes\n");
    println!("| Rules | Input | lexgen | Worst growth | logos |\n|---|---|--:|--:|--:|");
    for (rules, unit, (ours, theirs)) in cases {
        let texts = [1, 10, 100].map(|times| unit.repeat(times * LEAST_BYTES / unit.len()));
        ensure!(
            texts.iter().all(|text| ours(text) == text.len()),
            "{rules}: expected an item for each byte"
        );
        // Each turn covers as many bytes, so that noise has the same chance at every size.
        let runs = texts
            .each_ref()
            .map(|text| move || (0..100 * LEAST_BYTES / text.len()).map(|_| ours(text)).sum());
        let [small, medium, large] = race(rounds.div_ceil(3), runs.each_ref().map(|run| run as _));
        let [small, medium, large] = [small * 10.0, medium * 100.0, large * 1000.0];
        let growth = (medium / small).max(large / medium);
        let logos = theirs.map_or("no such rule".to_owned(), |count| time_logos(count, &texts));
        println!(
            "| {rules} | `{}…` | {small:.2}, {medium:.1}, {large:.0} | {growth:.1} | {logos} |",
            unit.repeat(3)
        );
    }
    Ok(())
}

fn time_logos(count: Count, texts: &[String]) -> String {
    let (mut cells, mut last, mut growth) = (Vec::new(), 0.0, 100.0);
    for text in texts {
        if last * growth > PATIENCE_SECONDS {
            cells.push("not run".to_owned());
            continue;
        }
        let [seconds] = race(1, [&|| count(text)]);
        (growth, last) = (if last > 0.0 { seconds / last } else { growth }, seconds);
        cells.push(format!("{:.*}", if seconds < 0.01 { 2 } else { 0 }, seconds * 1e3));
    }
    // logos's error covers all that it has scanned, where lexgen's covers one character.
    let remark = if count(&texts[0]) == texts[0].len() { "" } else { " (other errors)" };
    cells.join(", ") + remark
}

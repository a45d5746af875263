//! What a lexer adds to a stripped program.

use anyhow::Result;
use jobs::grammars::spec;

use super::keywords::keywords;
use super::program::{LEXGEN, LOGOS, Program};
use crate::summary::{Row, Summary};

/// Only these are in the summary. With Rust's Unicode names, logos makes by far the larger program.
const SMALL_GRAMMARS: [&str; 2] = ["json", "c"];
const LANGUAGES: [(&str, &str); 3] = [("JSON", "json"), ("C", "c"), ("Rust", "rust")];
/// With one caller, the optimiser would treat `next` differently.
const FEW_CALLERS: usize = 2;
const MANY_CALLERS: usize = 10;

pub fn run(summary: &mut Summary) -> Result<()> {
    println!("\n## What is added to a stripped program, in KB\n");
    println!("| Measure | lexgen | logos | Difference |\n|---|--:|--:|--:|");
    let bare = Program::new("bare", "", "", "text.bytes()")?.size()?;
    let (mut most_over_logos, mut most_for_a_caller) = (f64::NEG_INFINITY, 0.0_f64);
    for (language, grammar) in LANGUAGES {
        let [ours, theirs] = row(&format!("A {language} lexer, runtime included"), |on_logos| {
            let make = if on_logos { Program::logos } else { Program::lexgen };
            Ok(make(&format!("{}-{grammar}", side(on_logos)), &spec(grammar))?.size()? - bare)
        })?;
        if SMALL_GRAMMARS.contains(&grammar) {
            most_over_logos = most_over_logos.max(ours - theirs);
        }
        row(&format!("The same with the parser, for {language}"), |on_logos| {
            Ok(Program::parser(grammar, on_logos)?.size()? - bare)
        })?;
    }
    for (language, grammar) in LANGUAGES.iter().filter(|it| SMALL_GRAMMARS.contains(&it.1)) {
        let [ours, _] =
            row(&format!("Each further caller of `next`, for {language}"), |on_logos| {
                let size = |count: usize| callers(grammar, on_logos, count)?.size();
                Ok((size(MANY_CALLERS)? - size(FEW_CALLERS)?) / (MANY_CALLERS - FEW_CALLERS) as f64)
            })?;
        most_for_a_caller = most_for_a_caller.max(ours);
    }
    summary.set(
        Row::Size,
        format!("up to {most_over_logos:.1} KB more; up to {most_for_a_caller:.1} KB"),
    );
    let size = Program::lexgen("ignore-case", &keywords(600, true))?.size()? - bare;
    println!("\n600 keywords under `#[ignore_case]`, with Unicode names, add {size:.0} KB.");
    Ok(())
}

fn row(measure: &str, size: impl Fn(bool) -> Result<f64>) -> Result<[f64; 2]> {
    let (ours, theirs) = (size(false)?, size(true)?);
    println!("| {measure} | {ours:.1} | {theirs:.1} | {:+.1} |", ours - theirs);
    Ok([ours, theirs])
}

fn side(on_logos: bool) -> &'static str {
    if on_logos { "logos" } else { "lexgen" }
}

/// A program with `count` functions that each call `next` once.
fn callers(grammar: &str, on_logos: bool, count: usize) -> Result<Program> {
    let spec = spec(grammar);
    let (dependency, lexer) = if on_logos {
        (LOGOS, format!("type Lexer<'s> = logos::Lexer<'s, {}>;", spec.token_type()))
    } else {
        (LEXGEN, spec.lexgen())
    };
    // `N` keeps the functions from being merged.
    let caller = "#[inline(never)] fn caller<const N: usize>(lexer: &mut Lexer<'_>) {
        std::hint::black_box(&(lexer.next(), N));
    }";
    let calls: String = (0..count).map(|number| format!("caller::<{number}>(lexer);")).collect();
    Program::new(
        &format!("{}-{grammar}-{count}-callers", side(on_logos)),
        dependency,
        &format!("{}{lexer}{caller}", spec.token_enum(on_logos)),
        &format!("[{{ let lexer = &mut Lexer::new(text); {calls} }}]"),
    )
}

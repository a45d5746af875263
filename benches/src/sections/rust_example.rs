//! The Rust example against rustc's hand-written lexer.

#[allow(dead_code)]
#[path = "../../../examples/rust/lexer.rs"]
mod lexer;
#[path = "../../../examples/rust/rustc.rs"]
mod rustc;

use anyhow::{Result, ensure};
use jobs::race::megabytes_per_second;
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, tokenize};

use self::lexer::{Lexer, Token};
use crate::bench::Bench;
use crate::corpus::Workload;
use crate::meter::instructions_each;
use crate::table::print_head;

// Each side works with its own kinds, so neither pays for a conversion.

#[inline(never)]
fn ours(text: &str) -> usize {
    let (mut lexer, mut sum) = (Lexer::new(text), 0);
    while let Some(token) = lexer.next() {
        sum += lexer.span().len() + usize::from(token == Ok(Token::Ident));
    }
    sum
}

#[inline(never)]
fn theirs(text: &str) -> usize {
    let tokens = tokenize(text, FrontmatterAllowed::No);
    tokens.map(|token| token.len as usize + usize::from(token.kind == TokenKind::Ident)).sum()
}

/// Gives the number of tokens.
fn check(name: &str, text: &str) -> Result<usize> {
    let mut lexer = Lexer::new(text);
    let tokens = std::iter::from_fn(|| Some((lexer.next()?.ok(), lexer.span().len())));
    ensure!(tokens.eq(rustc::tokens(text)), "{name}: the two give different tokens");
    Ok(tokenize(text, FrontmatterAllowed::No).count())
}

pub fn run(bench: &Bench) -> Result<()> {
    let columns = ["lexgen, MB/s", "rustc_lexer, MB/s", "Ratio", "Instructions"];
    print_head("The Rust example against rustc's lexer", &["Workload"], &columns);
    for Workload { name, text, .. } in &bench.workloads(&["rust"])? {
        let text = &text.replace("\r\n", "\n");
        let tokens = bench.meter.unless_counting(|| check(name, text))?;
        let costs = bench.meter.measure([&|| ours(text), &|| theirs(text)]);
        let instructions = instructions_each(costs[0], costs[1], tokens);
        let [ours, theirs] = costs.map(|cost| megabytes_per_second(text.len(), cost.seconds));
        println!("| {name} | {ours:.0} | {theirs:.0} | {:.2} | {instructions} |", ours / theirs);
    }
    Ok(())
}

//! The Rust example against rustc's hand-written lexer.

#[allow(dead_code)]
#[path = "../../examples/rust/lexer.rs"]
mod lexer;
#[path = "../../examples/rust/rustc.rs"]
mod rustc;

use anyhow::{Result, ensure};
use corpus::Workload;
use jobs::race::{megabytes_per_second, race};
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, tokenize};

use lexer::{Lexer, Token};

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

pub fn run(workloads: &[Workload], rounds: usize) -> Result<()> {
    println!("\n## The Rust example against rustc's lexer, in MB/s\n");
    println!("| Workload | lexgen | rustc_lexer | Ratio |\n|---|--:|--:|--:|");
    for Workload { name, text, .. } in
        workloads.iter().filter(|workload| workload.name.starts_with("Rust"))
    {
        let text = &text.replace("\r\n", "\n");
        let mut lexer = Lexer::new(text);
        let tokens = std::iter::from_fn(|| Some((lexer.next()?.ok(), lexer.span().len())));
        ensure!(tokens.eq(rustc::tokens(text)), "{name}: the two give different tokens");
        let [ours, theirs] = race(rounds, [&|| ours(text), &|| theirs(text)])
            .map(|time| megabytes_per_second(text.len(), time));
        println!("| {name} | {ours:.0} | {theirs:.0} | {:.2} |", ours / theirs);
    }
    Ok(())
}

//! Prints the tokens of a Rust file, less its white space.
//!
//! `cargo run --release --example rust [FILE]`

mod lexer;
#[path = "../support/mod.rs"]
mod support;
#[cfg(test)]
mod tests;

use std::io::Write;

use lexer::{Lexer, Token};
use support::Failure;

fn print_tokens(text: &str, out: &mut dyn Write) -> Result<(), Failure> {
    let mut lexer = Lexer::new(text);
    while let Some(token) = lexer.next() {
        match token {
            Ok(Token::Whitespace) => {}
            Ok(token) => support::show(out, lexer.position(), token, lexer.text())?,
            Err(error) => return Err(Failure::at(lexer.position(), error.kind())),
        }
    }
    Ok(())
}

const SAMPLE: &str = r###"#!/usr/bin/env rust
/* a /* nested */
   comment */
fn größe<'a>(c: &'a char) -> bool { // why not
    (1..2, 1., 1.max(2u8), r##"a "# b"##) != ('a', b'\'')
}
"###;

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, print_tokens)
}

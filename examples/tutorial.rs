//! The language of the tutorial in docs/tutorial.md: sums that are given names.
//!
//! `cargo run --example tutorial [FILE]`

mod support;

use std::collections::HashMap;

use lexgen::{ErrorKind, LexExt};

lexgen::lexer! {
    struct Lexer -> Token;
    type Error = &'static str;

    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Token {
        Let = "let",
        Equals = "=",
        Plus = "+",
        Semicolon = ";",
        #[label("a name")]
        Name = r"[a-z]+",
        #[label("a number")]
        Number(u32),
    }

    r"\s+" => continue,
    digits @ r"[0-9]+" => Token::Number(digits.parse().map_err(|_| "this number is too large")?),
    "/*" => { self.push(Mode::Comment); continue }

    mode Comment {
        "/*" => { self.push(Mode::Comment); continue }
        "*/" => { self.pop(); continue }
        _ => continue,
        eof => Err("a comment is not closed")?,
    }
}

struct Parser<'s> {
    lexer: Lexer<'s>,
    values: HashMap<&'s str, u32>,
}

impl<'s> Parser<'s> {
    fn mistake(&self, message: &str) -> String {
        format!("{}: {message}", self.lexer.position())
    }

    /// The next token, where the parser would like to see `wanted`.
    fn take(&mut self, wanted: &str) -> Result<Token, String> {
        let last_end = self.lexer.end_position();
        match self.lexer.next() {
            Some(Ok(token)) => Ok(token),
            Some(Err(error)) => Err(match error.kind() {
                ErrorKind::Action(message) => self.mistake(message),
                _ => self.mistake(&format!("{:?} has no meaning here", self.lexer.text())),
            }),
            None => Err(format!("{last_end}: expected {wanted}, found the end of input")),
        }
    }

    fn unexpected(&self, wanted: &str, found: Token) -> String {
        self.mistake(&format!("expected {wanted}, found {}", found.label()))
    }

    fn expect(&mut self, wanted: Token) -> Result<&'s str, String> {
        match self.take(wanted.label())? {
            found if found == wanted => Ok(self.lexer.text()),
            found => Err(self.unexpected(wanted.label(), found)),
        }
    }

    fn value(&mut self) -> Result<u32, String> {
        match self.take("a value")? {
            Token::Number(number) => Ok(number),
            Token::Name => {
                let known = self.values.get(self.lexer.text()).copied();
                known.ok_or_else(|| self.mistake("this name has no value yet"))
            }
            found => Err(self.unexpected("a value", found)),
        }
    }

    fn statement(&mut self) -> Result<(&'s str, u32), String> {
        self.expect(Token::Let)?;
        let name = self.expect(Token::Name)?;
        self.expect(Token::Equals)?;
        let mut sum = self.value()?;
        while self.lexer.peek() == Some(Ok(Token::Plus)) {
            self.lexer.next();
            sum = sum
                .checked_add(self.value()?)
                .ok_or_else(|| self.mistake("the sum is too large"))?;
        }
        self.expect(Token::Semicolon)?;
        self.values.insert(name, sum);
        Ok((name, sum))
    }
}

fn run(text: &str) -> Result<Vec<(&str, u32)>, String> {
    let mut parser = Parser { lexer: Lexer::new(text), values: HashMap::new() };
    let mut results = Vec::new();
    while parser.lexer.peek().is_some() {
        results.push(parser.statement()?);
    }
    Ok(results)
}

const SAMPLE: &str = "let width = 80;\nlet total = width + 4; /* margins /* both */ */\n";

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, |text, out| {
        for (name, value) in run(text).map_err(support::Failure::Message)? {
            writeln!(out, "{name} = {value}")?;
        }
        Ok(())
    })
}

#[test]
fn it_is_the_program_of_the_tutorial() {
    let (_, own) = include_str!("tutorial.rs").split_once("mod support;\n\n").unwrap();
    let (own, _) = own.split_once("\nconst SAMPLE").unwrap();
    assert!(include_str!("../docs/tutorial.md").contains(own));
    assert_eq!(run(SAMPLE), Ok(vec![("width", 80), ("total", 84)]));
}

//! Validates JSON, and says where and why it is not valid.
//!
//! `cargo run --release -p json-example --example json [FILE]`

mod lexer;
#[path = "../support/mod.rs"]
mod support;

use std::io::Write;

use lexer::{Lexer, Token};
use lexgen::LineIndex;
use support::Failure;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Expected {
    Value,
    FirstElement,
    NextElement,
    FirstKey,
    Key,
    Colon,
    NextMember,
    End,
}

impl Expected {
    fn describe(self) -> &'static str {
        match self {
            Self::Value => "a value",
            Self::FirstElement => "a value or `]`",
            Self::NextElement => "`,` or `]`",
            Self::FirstKey => "a key in quotes, or `}`",
            Self::Key => "a key in quotes",
            Self::Colon => "`:`",
            Self::NextMember => "`,` or `}`",
            Self::End => "the end of the file",
        }
    }
}

fn validate(text: &str, out: &mut dyn Write) -> Result<(), Failure> {
    use Expected::{Colon, End, FirstElement, FirstKey, Key, NextElement, NextMember, Value};

    let mut lexer = Lexer::new(text);
    // What follows a value in each open container. It is on the heap, so any depth is safe.
    let mut open: Vec<Expected> = Vec::new();
    let after_value = |open: &[Expected]| open.last().copied().unwrap_or(End);
    let (mut expected, mut tokens) = (Value, 0_usize);
    while let Some(token) = lexer.next() {
        tokens += 1;
        let token = token.map_err(|error| explain(text, &error))?;
        expected = match (expected, token) {
            (
                Value | FirstElement,
                Token::True | Token::False | Token::Null | Token::Number | Token::String,
            ) => after_value(&open),
            (Value | FirstElement, Token::OpenArray) => {
                open.push(NextElement);
                FirstElement
            }
            (Value | FirstElement, Token::OpenObject) => {
                open.push(NextMember);
                FirstKey
            }
            (FirstElement | NextElement, Token::CloseArray)
            | (FirstKey | NextMember, Token::CloseObject) => {
                open.pop();
                after_value(&open)
            }
            (FirstKey | Key, Token::String) => Colon,
            (Colon, Token::Colon) | (NextElement, Token::Comma) => Value,
            (NextMember, Token::Comma) => Key,
            _ => {
                let why = format!("expected {}, found {}", expected.describe(), token.label());
                return Err(Failure::at(lexer.position(), why));
            }
        };
    }
    if expected != End {
        let why = format!("expected {}, but the file ends", expected.describe());
        return Err(Failure::at(lexer.position(), why));
    }
    Ok(writeln!(out, "valid JSON, {tokens} tokens")?)
}

fn explain(text: &str, error: &lexgen::Error) -> Failure {
    let (start, stuck_at) = (error.span().start, error.stuck_at());
    let (at, why) = match (text[start..].starts_with('"'), text[stuck_at..].chars().next()) {
        (true, None) => (start, "this string is never closed".to_owned()),
        (true, Some(c)) if c < ' ' => (stuck_at, format!("{c:?} must be escaped in a string")),
        (true, Some(c)) => (stuck_at, format!("{c:?} is not valid in this escape")),
        (false, Some(c)) => (stuck_at, format!("unexpected {c:?}")),
        (false, None) => (start, "the file ends inside this value".to_owned()),
    };
    Failure::at(LineIndex::new(text).position(at), why)
}

const SAMPLE: &str = r#"{
  "name": "größe",
  "sizes": [1, -2.5e3, null]
}
"#;

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, validate)
}

#[test]
fn it_says_where_and_why() {
    for (text, verdict) in [
        (SAMPLE, "valid JSON, 15 tokens\n"),
        ("", "1:1: expected a value, but the file ends"),
        ("[1,\n]", "2:1: expected a value, found `]`"),
        ("{\"a\" 1}", "1:6: expected `:`, found a number"),
        ("[1}", "1:3: expected `,` or `]`, found `}`"),
        ("[1 null]", "1:4: expected `,` or `]`, found `null`"),
        ("01", "1:2: expected the end of the file, found a number"),
        ("[\"abc", "1:2: this string is never closed"),
        ("\"a\tb\"", "1:3: '\\t' must be escaped in a string"),
        ("\"\\u12g4\"", "1:6: 'g' is not valid in this escape"),
        ("[tru]", "1:5: unexpected ']'"),
        ("[\0]", "1:2: unexpected '\\0'"),
        ("nul", "1:1: the file ends inside this value"),
    ] {
        assert_eq!(support::output(validate, text), verdict);
    }
    support::assert_saving_makes_no_difference(validate, SAMPLE);
}

#[test]
fn deep_nesting_needs_no_stack() {
    let text = "[".repeat(200_000) + &"]".repeat(200_000);
    assert_eq!(support::output(validate, &text), "valid JSON, 400000 tokens\n");
}

//! A template language whose strings hold expressions, which hold strings, to any depth.
//!
//! `cargo run --example template [FILE]`

mod support;

use std::io::Write;

use lexgen::{ErrorKind, Position};
use support::Failure;

/// A mistake, with the place that explains it best.
#[derive(Debug)]
struct Error(Position, &'static str);

lexgen::lexer! {
    struct Lexer -> Token;
    type Error = Error;
    // Where each open string began.
    type State = Vec<Position>;

    #[derive(Debug, PartialEq)]
    enum Token {
        Name = r"[_\p{XID_Start}]\p{XID_Continue}*",
        Number = r"[0-9]+",
        Symbol = r"[-+*/=.,:|()]",
        OpenBrace,
        CloseBrace,
        OpenString,
        Text,
        Escape(char),
        OpenHole,
        CloseHole,
        CloseString,
    }

    r"\s+" | r"#[^\r\n]*" => continue,
    '"' => {
        self.state.push(self.position());
        self.push(Mode::Quoted);
        Token::OpenString
    }
    // The mode stack pairs the braces, so one inside a hole does not close it.
    '{' => {
        self.push(Mode::Block);
        Token::OpenBrace
    }
    '}' => Err(Error(self.position(), "this brace closes nothing"))?,
    eof if self.depth() > 0 => Err(self.unclosed())?,

    mode Block: Main {
        '}' => {
            self.pop();
            Token::CloseBrace
        }
    }

    mode Hole: Main {
        '}' => {
            self.pop();
            Token::CloseHole
        }
    }

    mode Quoted {
        r#"[^"{\\]+"# => Token::Text,
        r"\\n" => Token::Escape('\n'),
        r#"\\(?<mark>["{\\])"# => Token::Escape(mark.as_bytes()[0].into()),
        '\\' => Err(Error(self.position(), r#"the escapes are \n, \", \{ and \\"#))?,
        '{' => {
            self.push(Mode::Hole);
            Token::OpenHole
        }
        '"' => {
            self.state.pop();
            self.pop();
            Token::CloseString
        }
        eof => Err(self.unclosed())?,
    }
}

impl Lexer<'_> {
    fn unclosed(&self) -> Error {
        match self.state.last() {
            Some(&quote) => Error(quote, "this string is never closed"),
            None => Error(self.position(), "the file ends inside braces"),
        }
    }
}

fn print_tokens(text: &str, out: &mut dyn Write) -> Result<(), Failure> {
    let mut lexer = Lexer::new(text);
    while let Some(token) = lexer.next() {
        let here = lexer.position();
        match token.map_err(lexgen::Error::into_kind) {
            Ok(token) => support::show(out, here, token, lexer.text())?,
            Err(ErrorKind::Action(Error(position, why))) => return Err(Failure::at(position, why)),
            Err(ErrorKind::TooManyModes) => {
                return Err(Failure::at(here, "this is nested too deeply"));
            }
            Err(_) => return Err(Failure::at(here, format!("unexpected {:?}", lexer.text()))),
        }
    }
    Ok(())
}

const SAMPLE: &str = r#"# A greeting.
letter = "Dear {user.name | or("\"{guest({ id: 7 })}\"")},
welcome."
"#;

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, print_tokens)
}

#[test]
fn holes_nest() {
    use Token::*;
    let tokens: Vec<_> = Lexer::new(r#""a{{"{b}"}} \{""#).map(Result::unwrap).collect();
    let inner = [OpenBrace, OpenString, OpenHole, Name, CloseHole, CloseString, CloseBrace];
    assert_eq!(tokens[..3], [OpenString, Text, OpenHole]);
    assert_eq!(tokens[3..10], inner);
    assert_eq!(tokens[10..], [CloseHole, Text, Escape('{'), CloseString]);
    support::assert_saving_makes_no_difference(print_tokens, SAMPLE);
}

#[test]
fn an_unclosed_string_is_reported_at_its_opening_quote() {
    for (text, complaint) in [
        ("a = \"b\nc", "1:5: this string is never closed"),
        ("\"a {\n  \"b {c} d", "2:3: this string is never closed"),
        (" \"a {\"b\"", "1:2: this string is never closed"),
        ("{ a", "1:4: the file ends inside braces"),
        (&"\"{".repeat(200), "1:257: this is nested too deeply"),
    ] {
        assert_eq!(support::output(print_tokens, text).lines().last(), Some(complaint));
    }
}

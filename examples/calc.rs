//! The smallest complete use of lexgen: a calculator that takes one sum a line.
//!
//! `cargo run --example calc [FILE]`

mod support;

use std::io::Write;

use support::Failure;

enum Token {
    Number(f64),
    Operator(fn(&mut Sum, f64)),
    EndOfLine,
}

lexgen::lexer! {
    struct Lexer -> Token;
    type Error = std::num::ParseFloatError;

    r"[ \t]+" | r"#[^\r\n]*" => continue,
    r"\r\n?|\n" => Token::EndOfLine,
    digits @ r"[0-9]+(\.[0-9]+)?" => Token::Number(digits.parse()?),
    '+' => Token::Operator(|sum, number| sum.begin_term(number)),
    '-' => Token::Operator(|sum, number| sum.begin_term(-number)),
    '*' => Token::Operator(|sum, number| sum.term *= number),
    '/' => Token::Operator(|sum, number| sum.term /= number),
    eof => Token::EndOfLine,
}

/// The last term is kept apart, since `*` and `/` bind tighter.
struct Sum {
    earlier: f64,
    term: f64,
}

impl Sum {
    fn begin_term(&mut self, term: f64) {
        *self = Self { earlier: self.earlier + self.term, term };
    }
}

fn calculate(text: &str, out: &mut dyn Write) -> Result<(), Failure> {
    let mut lexer = Lexer::new(text);
    let (mut sum, mut operator) = (None::<Sum>, None::<fn(&mut Sum, f64)>);
    while let Some(token) = lexer.next() {
        let fail = |why: &str| Failure::at(lexer.position(), why);
        let token = token.map_err(|_| fail(&format!("unexpected {:?}", lexer.text())))?;
        match (token, &mut sum, operator.take()) {
            (Token::Number(term), None, _) => sum = Some(Sum { earlier: 0.0, term }),
            (Token::Number(number), Some(sum), Some(apply)) => apply(sum, number),
            (Token::Number(_), Some(_), None) => return Err(fail("expected an operator")),
            (Token::Operator(apply), Some(_), None) => operator = Some(apply),
            (Token::EndOfLine, _, None) => {
                if let Some(Sum { earlier, term }) = sum.take() {
                    writeln!(out, "{}", earlier + term)?;
                }
            }
            _ => return Err(fail("expected a number")),
        }
    }
    Ok(())
}

const SAMPLE: &str = "1 + 2 * 3  # seven\n\n10 / 4 - 1.5\n";

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, calculate)
}

#[test]
fn it_calculates_or_says_what_is_wrong() {
    assert_eq!(support::output(calculate, SAMPLE), "7\n1\n");
    assert_eq!(support::output(calculate, "1\n2 +"), "1\n2:4: expected a number");
    assert_eq!(support::output(calculate, "1 2"), "1:3: expected an operator");
    assert_eq!(support::output(calculate, "1 % 2"), "1:3: unexpected \"%\"");
    support::assert_saving_makes_no_difference(calculate, SAMPLE);
}

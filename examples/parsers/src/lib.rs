//! The lexer that both parsers use: sums, each ended by a semicolon.

use std::fmt;
use std::num::ParseFloatError;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Symbol(char),
}

pub type LexError = lexgen::Error<ParseFloatError>;

lexgen::lexer! {
    pub struct Lexer -> Token;
    type Error = ParseFloatError;

    r"\s+" | r"#[^\r\n]*" => continue,
    digits @ r"[0-9]+(\.[0-9]+)?" => Token::Number(digits.parse()?),
    symbol @ r"[-+*/();]" => Token::Symbol(symbol.as_bytes()[0].into()),
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Symbol(symbol) => symbol.fmt(f),
        }
    }
}

pub const SAMPLE: &str = "2 * (3 + 4);  # fourteen\n-1 - 9 / 2;\n";

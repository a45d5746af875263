//! Parsers that look ahead, go back or start anew.

use std::hint::black_box;

use lexgen::Lex;

use crate::case::{Case, case, job, number};
use crate::common::{Delimited, Plain, STATEMENT, code};

/// Comments that a tool reads, beside ordinary ones: many states in which a scan can fail.
macro_rules! pragmas {
    ($($word:literal)*) => {
        language!(Large {
            $(concat!("/*lint allow_", $word, "_warnings*/") | concat!("/*lint forbid_", $word, "_warnings*/") => 4,)*
            r"/\*([^*]|\*+[^*/])*\*+/" => continue,
        });
    };
}
pragmas!("aliasing" "blocking" "casting" "delay" "export" "floating" "generate" "hazard" "implicit" "joining"
    "kernel" "lifetime" "multidrive" "nesting" "ordering" "padding" "quoting" "range" "shadowing" "timing");

/// Does `$before` ahead of each token.
macro_rules! each_token {
    ($type:ident, $text:expr, |$lexer:ident| $before:expr) => {
        job(&$text, |text| {
            let (mut $lexer, mut sum) = ($type::new(text), 0);
            loop {
                black_box(&$before);
                let Some(item) = $lexer.next() else { return sum };
                sum += number(item);
            }
        })
    };
}

macro_rules! each_line {
    ($type:ident) => {
        job(&code(), |text| {
            text.lines().map(|line| $type::new(line).map(number).sum::<usize>()).sum()
        })
    };
}

/// As a parser does that hands its place to another lexer.
fn anew<'s>(lexer: &Plain<'s>) -> Plain<'s> {
    let mut other = Plain::new(lexer.source());
    other.seek(lexer.span().end);
    other
}

pub fn cases() -> Vec<Case> {
    const SMALL: &str = "In a small one";
    // Short, since a fault here makes the time quadratic.
    let short = STATEMENT.repeat(1_000);
    let unclosed = format!("x/* y/* {short}");
    vec![
        case(
            "`peek` in a large lexer",
            each_token!(Large, code(), |lexer| lexer.peek()),
            SMALL,
            each_token!(Plain, code(), |lexer| lexer.peek()),
        ),
        case(
            "`clone` in a large lexer",
            each_token!(Large, code(), |lexer| lexer.clone()),
            SMALL,
            each_token!(Plain, code(), |lexer| lexer.clone()),
        ),
        case(
            "A new large lexer for each line",
            each_line!(Large),
            "A small one",
            each_line!(Plain),
        ),
        case(
            "`peek` after two unclosed comments",
            each_token!(Delimited, unclosed, |lexer| lexer.peek()),
            "No opener",
            each_token!(Delimited, short, |lexer| lexer.peek()),
        ),
        case(
            "`new`, `seek` and `clone` at each token",
            each_token!(Plain, short, |lexer| black_box(&anew(&lexer)).clone().next()),
            "No `clone`",
            each_token!(Plain, short, |lexer| black_box(&mut anew(&lexer)).next()),
        ),
        case(
            "`position()` on a clone at each token",
            each_token!(Plain, short, |lexer| lexer.clone().position()),
            "On the lexer",
            each_token!(Plain, short, |lexer| lexer.position()),
        ),
    ]
}

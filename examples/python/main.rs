//! Prints the tokens of a Python file. `compare.py` checks them against Python's own.
//!
//! `cargo run --release --example python [FILE]`

mod lexer;
#[path = "../support/mod.rs"]
mod support;

use std::io::Write;

use lexer::{Lexer, Token};
use lexgen::{LexExt, Position};
use support::Failure;

fn print_tokens(text: &str, out: &mut dyn Write) -> Result<(), Failure> {
    let mut lexer = Lexer::new(text);
    while let Some(token) = lexer.next() {
        let (position, matched) = (lexer.position(), lexer.text());
        match token {
            Ok(token @ (Token::Newline | Token::Nl)) => support::show(out, position, token, "")?,
            // What closes the file stands on a line of its own, even with no final newline.
            Ok(token) if lexer.span().start == text.len() => {
                let is_blank =
                    text.rsplit(['\r', '\n']).next().is_none_or(|last| last.trim().is_empty());
                let line = position.line + usize::from(!is_blank);
                support::show(out, Position { line, column: 1 }, token, "")?;
            }
            Ok(token) => support::show(out, position, token, matched)?,
            Err(error) => {
                // A mistake in indentation lies at the end of its match, on the new line.
                let at = if matched.trim().is_empty() { lexer.end_position() } else { position };
                return Err(Failure::at(at, error.kind()));
            }
        }
    }
    Ok(())
}

const SAMPLE: &str = r#"def größe(a,
          b):
    """Two
    lines."""
    if a:  # why not

        return a \
            + 0x_F * 1.5e3j
"#;

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, print_tokens)
}

#[test]
fn blocks_brackets_and_continuations_shape_the_lines() {
    let text = "if (a\n  ):\n  # c\n\n\tb \\\n c\n\t\td\ne";
    let tokens: Vec<_> = Lexer::new(text).map(|token| format!("{:?}", token.unwrap())).collect();
    assert_eq!(
        tokens.join(" "),
        "Name Op Name Nl Op Op Newline Comment Nl Nl Indent Name Name Newline Indent Name Newline \
         Dedent Dedent Name Newline EndMarker"
    );
    support::assert_saving_makes_no_difference(print_tokens, SAMPLE);
}

#[test]
fn it_says_where_and_why() {
    for (text, complaint) in [
        ("if a:\n    b\n  c", "3:3: this indentation matches no outer block"),
        ("a = r'''b\n", "1:5: this string is never closed"),
        ("a = 'b\n'", "1:5: this string is never closed"),
        ("a)", "1:2: this bracket closes nothing"),
        ("(a", "1:3: the file ends inside brackets"),
    ] {
        assert_eq!(support::output(print_tokens, text).lines().last(), Some(complaint));
    }
}

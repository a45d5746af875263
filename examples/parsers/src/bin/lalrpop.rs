//! `cargo run --bin lalrpop [FILE]`

#[path = "../../../support/mod.rs"]
mod support;

use std::io::Write;

use lalrpop_util::ParseError;
use lexgen_parser_examples::{Lexer, SAMPLE};
use support::Failure;

lalrpop_util::lalrpop_mod!(sums);

fn evaluate(text: &str, out: &mut dyn Write) -> Result<(), Failure> {
    let values = sums::SumsParser::new().parse(Lexer::new(text).triples()).map_err(|error| {
        let (offset, why) = match error {
            ParseError::User { error } => (error.span().start, error.kind().to_string()),
            ParseError::UnrecognizedToken { token: (start, token, _), expected } => {
                (start, format!("found `{token}`, but expected {}", expected.join(" or ")))
            }
            _ => (text.len(), "the file ends inside a sum".to_owned()),
        };
        Failure::at(lexgen::LineIndex::new(text).position(offset), why)
    })?;
    values.iter().try_for_each(|value| Ok(writeln!(out, "{value}")?))
}

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, evaluate)
}

#[test]
fn it_evaluates_or_says_what_is_wrong() {
    assert_eq!(support::output(evaluate, SAMPLE), "14\n-5.5\n");
    assert_eq!(support::output(evaluate, "1;\n2 ? 3;"), "2:3: no rule matches");
    assert_eq!(
        support::output(evaluate, "1 + ;"),
        r#"1:5: found `;`, but expected "number" or "-" or "(""#
    );
    support::assert_saving_makes_no_difference(evaluate, SAMPLE);
}

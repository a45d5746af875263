//! `cargo run --bin chumsky [FILE]`

#[path = "../../../support/mod.rs"]
mod support;

use std::io::{IsTerminal, Write};
use std::ops::Range;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use chumsky::input::ValueInput;
use chumsky::prelude::*;
use lexgen_parser_examples::{Lexer, SAMPLE, Token};
use support::Failure;

fn sums<'t, I>() -> impl Parser<'t, I, Vec<f64>, extra::Err<Rich<'t, Token>>>
where
    I: ValueInput<'t, Token = Token, Span = SimpleSpan>,
{
    let symbol = |symbol: char| just(Token::Symbol(symbol));
    let sum = recursive(|sum| {
        let number = select!(Token::Number(number) => number).labelled("a number");
        let atom = number.or(sum.delimited_by(symbol('('), symbol(')')));
        let factor = symbol('-').repeated().foldr(atom, |_, value: f64| -value);
        let product =
            factor.clone().foldl(symbol('*').or(symbol('/')).then(factor).repeated(), apply);
        product.clone().foldl(symbol('+').or(symbol('-')).then(product).repeated(), apply)
    });
    sum.then_ignore(symbol(';')).repeated().collect()
}

fn apply(left: f64, (operator, right): (Token, f64)) -> f64 {
    match operator {
        Token::Symbol('+') => left + right,
        Token::Symbol('-') => left - right,
        Token::Symbol('*') => left * right,
        _ => left / right,
    }
}

fn evaluate(text: &str, out: &mut dyn Write) -> Result<(), Failure> {
    // The glue: errors go to one list, and tokens with their spans to the parser.
    let (mut tokens, mut errors) = (Vec::new(), Vec::<(Range<usize>, String)>::new());
    for item in Lexer::new(text).spanned().merge_errors() {
        match item {
            Ok((token, span)) => tokens.push((token, SimpleSpan::from(span))),
            Err(error) => errors.push((error.span(), error.kind().to_string())),
        }
    }
    let input = tokens[..].split_token_span((text.len()..text.len()).into());
    let (values, mistakes) = sums().parse(input).into_output_errors();

    errors
        .extend(mistakes.iter().map(|mistake| (mistake.span().into_range(), mistake.to_string())));
    let colour = !cfg!(test) && std::io::stdout().is_terminal();
    let config = Config::new().with_index_type(IndexType::Byte).with_color(colour);
    for (span, why) in &errors {
        let report =
            Report::build(ReportKind::Error, span.clone()).with_config(config).with_message(why);
        report
            .with_label(Label::new(span.clone()).with_message("here"))
            .finish()
            .write(Source::from(text), &mut *out)?;
    }
    if let Some(first) = errors.iter().map(|(span, _)| span.start).min() {
        return Err(Failure::at(
            lexgen::LineIndex::new(text).position(first),
            "the first mistake is here",
        ));
    }
    values.iter().flatten().try_for_each(|value| Ok(writeln!(out, "{value}")?))
}

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, evaluate)
}

#[test]
fn it_evaluates_or_draws_what_is_wrong() {
    assert_eq!(support::output(evaluate, SAMPLE), "14\n-5.5\n");
    let drawn = support::output(evaluate, "1 ää;\n2 + ;");
    for part in
        ["Error: no rule matches", ":1:3 ]", "1 │ 1 ää;", "Error: found ';' expected", ":2:5 ]"]
    {
        assert!(drawn.contains(part), "{part:?} is not in\n{drawn}");
    }
    assert_eq!(drawn.matches("Error").count(), 2);
    support::assert_saving_makes_no_difference(evaluate, SAMPLE);
}

//! The rule lists in `grammars/`, and the variants that the uses need.

use crate::spec::{Action, Rule, Spec};

/// Those that are also streamed, built under other profiles, and raced against the other lexgen.
pub const LANGUAGES: [&str; 7] = ["rust", "json", "c", "sql", "csv", "prose", "python"];
pub const SEVERAL_PARTS: [&str; 3] = ["step", "ledger", "query"];
pub const OTHER_LANGUAGES: [&str; 4] = ["java", "markdown", "toml", "yaml"];
pub const WITHOUT_CATCH_ALL: [&str; 2] = ["json_strict", "step_strict"];

/// # Panics
/// If there is no such grammar.
pub fn spec(name: &str) -> Spec {
    match name {
        "rust" => Spec::parse(include_str!("../../grammars/rust.json")),
        "json" => Spec::parse(include_str!("../../grammars/json.json")),
        "c" => Spec::parse(include_str!("../../grammars/c.json")),
        "sql" => Spec::parse(include_str!("../../grammars/sql.json")),
        "csv" => Spec::parse(include_str!("../../grammars/csv.json")),
        "prose" => Spec::parse(include_str!("../../grammars/prose.json")),
        "python" => Spec::parse(include_str!("../../grammars/python.json")),
        "step" => Spec::parse(include_str!("../../grammars/step.json")),
        "ledger" => Spec::parse(include_str!("../../grammars/ledger.json")),
        "query" => Spec::parse(include_str!("../../grammars/query.json")),
        "java" => Spec::parse(include_str!("../../grammars/java.json")),
        "markdown" => Spec::parse(include_str!("../../grammars/markdown.json")),
        "toml" => Spec::parse(include_str!("../../grammars/toml.json")),
        "yaml" => Spec::parse(include_str!("../../grammars/yaml.json")),
        "escapes" => Spec::parse(include_str!("../../grammars/escapes.json")),
        "c_bump" => edited("c", |rule| bump_from(rule, r"/\*", "/*", Action::BumpComment)),
        "c_tree" => edited("c", |rule| {
            (rule.skip, rule.text) = (false, false);
            bump_from(rule, "\"", "\"", Action::BumpString);
        }),
        "c_guard" => edited("c", |rule| {
            rule.action = if starts(rule, "[A-Za-z_]") { Action::Guard } else { rule.action };
        }),
        "json_values" => edited("json", |rule| {
            rule.text = starts(rule, "\"");
            rule.action = if starts(rule, "-?") { Action::Number } else { rule.action };
        }),
        "json_bodies" => edited("json", |rule| capture(rule, "\"", "\"", "body")),
        "json_digits" => edited("json", |rule| {
            capture(rule, "-?", r"(\.[0-9]+)?([eE][+-]?[0-9]+)?", "whole_digits");
        }),
        "json_strict" => without_catch_all("json"),
        "step_strict" => without_catch_all("step"),
        _ => panic!("there is no grammar called {name}"),
    }
}

fn edited(name: &str, edit: impl FnMut(&mut Rule)) -> Spec {
    let mut spec = spec(name);
    spec.0.iter_mut().for_each(edit);
    spec
}

fn without_catch_all(name: &str) -> Spec {
    let mut spec = spec(name);
    spec.0.retain(|rule| rule.regex.as_deref() != Some("(?s)."));
    spec
}

fn starts(rule: &Rule, prefix: &str) -> bool {
    rule.regex.as_ref().is_some_and(|regex| regex.starts_with(prefix))
}

/// Has the rule whose regex begins with `prefix` match only its opener.
fn bump_from(rule: &mut Rule, prefix: &str, opener: &str, action: Action) {
    if starts(rule, prefix) {
        *rule = Rule { literal: Some(opener.to_owned()), action, ..Rule::default() };
    }
}

/// Has the token of the regex `before...after` carry what lies between those.
fn capture(rule: &mut Rule, before: &str, after: &str, by_hand: &'static str) {
    let inside =
        rule.regex.as_ref().and_then(|regex| regex.strip_prefix(before)?.strip_suffix(after));
    if let Some(inside) = inside {
        rule.regex = Some(format!("{before}(?<part>{inside}){after}"));
        (rule.text, rule.action) = (true, Action::Capture(by_hand));
    }
}

/// A string without its quotes.
#[inline]
pub fn body(string: &str) -> &str {
    &string[1..string.len() - 1]
}

/// The digits of a number before its point.
#[inline]
pub fn whole_digits(number: &str) -> &str {
    let digits = number.strip_prefix('-').unwrap_or(number);
    &digits[..digits.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(digits.len())]
}

/// The length of the rest of a block comment.
#[inline]
pub fn rest_of_comment(text: &str) -> usize {
    text.as_bytes().windows(2).position(|pair| pair == b"*/").map_or(text.len(), |at| at + 2)
}

/// The length of the rest of a string, which ends with its line at the latest.
#[inline]
pub fn rest_of_string(text: &str) -> usize {
    let mut is_escaped = false;
    let closes = |byte: u8| {
        let closes = byte == b'\n' || byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    };
    text.bytes().position(closes).map_or(text.len(), |at| at + 1)
}

#[inline]
pub fn is_type(name: &str) -> bool {
    name.ends_with("_t")
}

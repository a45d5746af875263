//! Grammars of strings and comments, on texts that try their runs and leave them unclosed.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::cases::{Case, Features, RuleCase, plain_rule, regex};

/// Strings and comments on long texts that are full of what could end them or their runs.
pub fn escaped_case() -> impl Strategy<Value = Case> {
    const QUOTED: &[&str] = &[
        r#""([^"\\]|\\.)*""#,
        r#"(?s)"([^"\\]|\\.)*""#,
        r#""([^"\\\n]|\\["a]|\\b[ab])*""#,
        r#"a?"([^"\\]|\\[\\"]|"")*""#,
        r#"""([^"\\]|\\.|"[^"\\]|"\\.)*"""#,
        r#"(?s)\*(\\.|[^\\])*?\*/"#,
        r"/\*([^*]|\*+[^*/])*\*+/",
        r"([ab]|\\.)+",
        r#""([^"\\]|\\.)*"?"#,
        r#""([^"\\]|\\.)*\\?"#,
        r#""([^"\\]|\\.)*\\"#,
        r"/\*([^*]|\*+[^*/])*(\*+/?)?",
        r"/\*([^*]|\*+[^*/])*",
        r#""([^"\\]|\\["\\]|\\u[0-9a]{4}|\\x[0-9ab]{2})*""#,
        r#""([^"\\b]|\\u[0-9ab]{3}|\\x0)*"?"#,
        r#""([^"\\]|\\.|\\u0{8})*""#,
        r#"(?s)".*?\*\*/"#,
        r#""[\w \\]*""#,
        r#""([^"]|"")*""#,
        r#""([^"]|""|"a"b)*"[ab]?"#,
        r#""([^"\\\u{2028}è]|\\.)*""#,
    ];
    const PARTS: &[&str] = &[
        "\\", "\\", "\\\\", "\\\"", "\\a", "a", "b", "aaaaa", "é", "\n", "\r", "*", "**", "/*",
        "/", "\\u00a0", "\\u00a0", "\\u0", "\\xb0", "0", "éé é",
    ];
    let part = prop_oneof![24 => select(PARTS), 2 => Just("\""), 1 => Just("\"\"")];
    let input = vec(part, 0..120).prop_map(|parts| format!("\"{}", parts.concat()));
    let rule = (select(QUOTED), prop::bool::weighted(0.2))
        .prop_map(|(regex, guarded)| RuleCase { guarded, ..plain_rule(regex) });
    (vec(rule, 1..4), vec(input, 1..6)).prop_map(|(rules, inputs)| Case {
        rules,
        wide_errors: false,
        inputs,
    })
}

/// Rules that can fail far on, and some that take their openers.
const FAILING: &[&str] = &[
    r#""([^"\\]|\\.)*""#,
    r#"a?"([^"\\\n]|\\["a])*""#,
    r#"(?s)""".*?""""#,
    r#""([^"\n]|"")*"a"#,
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"/\*([^*\n]|\*+[^*/])*\*+/",
    r"(?s)/\*\*.*?\*/",
    r"(?s)/\*(..)*?\*/",
    r"/[^/]*/[^/\n]*/",
    r"#[^\n]*\n",
    r"#+a[^\n>]*>",
    r"«[^»]*»",
    r"«[\w «]*»",
    r"<[^>\n]*(\n<[^>\n]*)*>",
    r"<[^>]*>\b",
    r"[a-z]+:",
    r"a(.*>)?",
    r"<[^<]*<[^>]*>",
    r"#[^#\n]*(#[^\n]*)?\n",
    r"#(..)*>",
    r"<([^#]|<[^<>]*>)*»",
    r"[a-z ]+ab:",
    r#""([^"]|"")*""#,
    r"[a#]{3}[^>]*>",
    r"[a-z]*<[^>]*>",
    r"[a-z]+",
    "ab|aba|baa",
    r#"[/*<#"]"#,
    " +",
];
/// Openers, and text that closes nothing.
const OFTEN: &[&str] =
    &["\\\"", "/* ", "/** ", "/*", "<", "#", "#a", "«", "a", "ab", " ", "é", "\\"];
const SELDOM: &[&str] = &["\"", "\"\"\"", "*/", "/*/", "\n", "\n<", ">", "»", ":"];

/// Many openers, long stretches between them, and few closers.
pub fn unclosed_case() -> impl Strategy<Value = Case> {
    let pieces = prop::sample::subsequence(OFTEN, 1..6).prop_flat_map(|often| {
        let count = prop_oneof![8 => Just(1), 1 => 20..90_usize];
        let piece = prop_oneof![
            20 => (select(often), count).prop_map(|(piece, count)| piece.repeat(count)),
            1 => select(SELDOM).prop_map(str::to_owned),
        ];
        vec(piece, 0..30)
    });
    let input =
        (select(SELDOM), pieces).prop_map(|(first, rest)| first.to_owned() + &rest.concat());
    let rule = (select(FAILING), prop::bool::weighted(0.1))
        .prop_map(|(regex, guarded)| RuleCase { guarded, ..plain_rule(regex) });
    (vec(rule, 1..6), any::<bool>(), vec(input, 1..3)).prop_map(|(rules, wide, inputs)| {
        // The oracle cannot tell how far a pattern with an assertion could have gone on.
        let wide_errors = wide && !rules.iter().any(|rule| rule.regex.ends_with(r"\b"));
        Case { rules, wide_errors, inputs }
    })
}

/// Its inputs are a beginning, and a unit to be repeated after that.
pub fn periodic_case() -> impl Strategy<Value = Case> {
    let features = Features { guards: false, ..Features::ALL };
    let regex = prop_oneof![3 => select(FAILING).prop_map(str::to_owned), 1 => regex(features)];
    let piece = prop_oneof![5 => select(OFTEN), 1 => select(SELDOM)];
    (vec(regex, 1..5), vec(piece.clone(), 0..3), vec(piece, 1..4)).prop_map(
        |(regexes, first, unit)| Case {
            rules: regexes.iter().map(|regex| plain_rule(regex)).collect(),
            wide_errors: false,
            inputs: vec![first.concat(), unit.concat()],
        },
    )
}

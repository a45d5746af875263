//! The generated lexer, in each way of walking, against the DFA from before minimisation.

use std::ops::Range;

use lexgen_core::automata::{Dfa, Symbol};
use lexgen_core::internal::{self, Compiled, DEAD, accepted, shortest_word};

type Item = (Option<usize>, Range<usize>);

/// Each action gives its rule's number.
macro_rules! grammar {
    ($($definition:tt)*) => {
        lexgen::lexer! { $($definition)* }
        const DEFINITION: &str = stringify!($($definition)*);
    };
}

grammar! {
    struct Lexer -> usize;
    r"[ \t\r\n]+" => continue,
    "if" | "in" | "impl" | "else" | "return" => 1,
    #[ignore_case] "select" | "current_timestamp" => 2,
    r"[_\p{XID_Start}]\p{XID_Continue}*" => 3,
    r"[0-9]+" => 4,
    r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?" => 5,
    r#""([^"\\]|\\.)*""# => 6,
    r"//[^\r\n]*" => 7,
    r"(?s)/\*.*?\*/" => 8,
    "." | "..." | "/" | "*" => 9,
    "<" | "<<" | "<<=" | "→" => 10,
}

fn with_reference(test: impl FnOnce(&Compiled<'_>, &Dfa, &dyn Fn(&str))) {
    let definition = internal::parse(DEFINITION.parse().unwrap(), proc_macro2::Span::call_site());
    let compiled = internal::compile(&definition.grammar, &mut Vec::new()).unwrap();
    let dfa = compiled.unminimized();
    test(&compiled, &dfa, &|text| {
        let expected = reference(&compiled, &dfa, text);
        for (walk, items) in by_each_walk!(Lexer::new(text)).iter().enumerate() {
            assert_eq!(items, &expected, "walk {walk} on {text:?}");
        }
    });
}

fn reference(compiled: &Compiled<'_>, dfa: &Dfa, text: &str) -> Vec<Item> {
    let (mut items, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let (mut state, mut best) = (internal::starts(dfa, 0)[0], (None, start + first.len_utf8()));
        for (at, c) in text[start..].char_indices() {
            state = dfa.next(state, compiled.alphabet.class_of(c.into()));
            match accepted(dfa, state).first() {
                _ if state == DEAD => break,
                Some(winner) => best = (winner.index, start + at + c.len_utf8()),
                None => {}
            }
        }
        items.extend((best.0 != Some(0)).then_some((best.0, start..best.1)));
        start = best.1;
    }
    items
}

#[test]
fn every_transition() {
    with_reference(|compiled, dfa, check| {
        let (alphabet, starts) = (&compiled.alphabet, internal::starts(dfa, 0));
        let mut samples = alphabet.samples();
        samples.sort_unstable();
        let spell = |symbol: &Symbol| char::from_u32(samples[symbol.index()].1).unwrap();
        let mut all = String::new();
        for state in internal::reachable(dfa, starts) {
            let prefix: String =
                shortest_word(dfa, starts, alphabet, state).iter().map(spell).collect();
            for (symbol, _) in &samples {
                let text = format!("{prefix}{}", spell(symbol));
                check(&text);
                check(&format!("{text}\"*/ x"));
                all += &format!("{text}\n*/\n");
            }
        }
        check(&all);
    });
}

#[test]
fn runs_of_every_length_at_every_distance_from_the_end() {
    let runs = [
        ("", "a", ""),
        ("", "é", ""),
        ("x", " ", ""),
        ("1.", "7", ""),
        ("\"", "s", "\""),
        ("/*", "→", "*/"),
    ];
    with_reference(|_, _, check| {
        for (open, unit, close) in runs {
            for len in (0..=132).step_by(unit.len()) {
                let run = format!("{open}{}{close}", unit.repeat(len / unit.len()));
                let is_near_a_width = matches!(run.len() % 16, 15 | 0 | 1);
                for distance in 0..if is_near_a_width { 66 } else { 3 } {
                    check(&format!("{run}{}", &"<if ".repeat(17)[..distance]));
                }
                check(&format!("{}{run} else", &"<in ".repeat(40)[..132 - len]));
            }
        }
    });
}

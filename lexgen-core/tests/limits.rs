//! What grammars cost, and which pattern is blamed when that passes a limit.

use lexgen_core::internal::{compile, parse};

const KEYWORDS: &str =
    r#""break" | "case" | "catch" | "continue" | "function" | "instanceof" => (),"#;

/// The numbers of NFA states, of classes and of DFA states; or the error, and the number of the rule
/// that it blames.
fn cost(attribute: &str, rules: &str) -> Result<[usize; 3], (String, usize)> {
    let tokens = format!("{attribute} struct L -> (); {rules}").parse().unwrap();
    let definition = parse(tokens, proc_macro2::Span::call_site());
    let mut diagnostics = definition.diagnostics.clone();
    let Some(compiled) = compile(&definition.grammar, &mut diagnostics) else {
        let error = diagnostics.pop().unwrap();
        let mut rules = definition.grammar.rules.iter();
        let rule = rules.position(|rule| rule.patterns.iter().any(|it| it.site == error.site));
        return Err((error.message, rule.unwrap()));
    };
    assert_eq!(diagnostics, []);
    let dfa = compiled.subsets.dfa();
    Ok([compiled.nfa.state_count(), compiled.alphabet.class_count(), dfa.state_count()])
}

fn letters() -> impl Iterator<Item = char> {
    (0..400).map(|index| char::from_u32(0x100 + 13 * index).unwrap())
}

fn joined(separator: &str, write: impl Fn(char) -> String) -> String {
    letters().map(write).collect::<Vec<String>>().join(separator)
}

#[test]
fn alternatives_of_single_characters_cost_what_their_class_does() {
    let each_named = joined(" ", |c| format!("let u{} = {c:?};", u32::from(c)));
    let references = joined("|", |c| format!("(?&u{})", u32::from(c)));
    for input in ["", "type Input = [u8];"] {
        for attribute in ["", "#[ignore_case]"] {
            let cost = |letter: String| {
                cost(attribute, &format!(r#"{input} {letter} {KEYWORDS} r"(?&letter)+" => ()"#))
            };
            let as_class = cost(format!(r#"let letter = r"[a-z{}]";"#, joined("", String::from)));
            assert!(as_class.is_ok());
            for letter in [
                format!(r#"let letter = r"[a-z]|{}";"#, joined("|", String::from)),
                format!(r#"let letter = r"[a-z]|{}";"#, joined("|", |c| format!("({c})"))),
                format!(r#"let letter = r"[a-z]" | {};"#, joined("|", |c| format!("{c:?}"))),
                format!(r#"{each_named} let letter = r"{references}|[a-z]";"#),
            ] {
                assert_eq!(cost(letter.clone()), as_class, "{input} {attribute} {letter:.40}");
            }
        }
    }
}

#[test]
fn a_limit_blames_the_pattern_that_costs_most() {
    let pairs = format!(r#"r"(?:[a-z]|{})+" => (),"#, joined("|", |c| format!("{c}!?")));
    let wide = format!(r#"r"{}" => (),"#, joined("", |c| format!("[^{c}]")));
    let (long, exploding) = (r#"r"0{5000}" => (),"#, r#"r"[ab]*a[ab]{20}" => (),"#);
    for (limit, rules, culprit) in [
        ("work = 500_000", [KEYWORDS, &pairs, long], 1),
        ("work = 2_000_000", [&pairs, long, KEYWORDS], 0),
        ("work = 500_000", [&wide, KEYWORDS, long], 0),
        ("work = 500_000", [KEYWORDS, exploding, r#"r"\w+" => (),"#], 1),
        ("dfa_states = 5_000", [KEYWORDS, exploding, &pairs], 1),
    ] {
        let (message, rule) = cost(&format!("#[limits({limit})]"), &rules.concat()).unwrap_err();
        assert_eq!((rule, message.contains("together")), (culprit, false), "{limit}: {message}");
    }
}

#[test]
fn no_keyword_is_blamed_alone_for_all_of_them() {
    let rules = joined(" ", |c| format!(r#""{c}word" => (),"#));
    let (message, _) = cost("#[limits(dfa_states = 500)]", &rules).unwrap_err();
    assert!(message.contains("and the others together"), "{message}");
}

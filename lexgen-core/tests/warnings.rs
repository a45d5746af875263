//! Which grammars draw a warning. `tests/ui` pins the words.

use lexgen_core::internal::{compile, parse};

#[track_caller]
fn warnings(rules: &str) -> Vec<String> {
    let tokens = format!("struct L -> (); {rules}").parse().unwrap();
    let definition = parse(tokens, proc_macro2::Span::call_site());
    let mut diagnostics = definition.diagnostics.clone();
    compile(&definition.grammar, &mut diagnostics).unwrap();
    assert!(!diagnostics.iter().any(|it| it.is_error()), "{diagnostics:?}");
    diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect()
}

fn in_order(patterns: &[&str]) -> Vec<String> {
    warnings(&patterns.iter().map(|pattern| format!("{pattern} => (),")).collect::<String>())
}

const NAME: &str = r#"r"[_a-zA-Z][_a-zA-Z0-9]*""#;

#[test]
fn a_broad_rule_above_a_specific_one_is_harmful() {
    for (patterns, example) in [
        ([NAME, r#"#[ignore_case] "select""#], "select"),
        ([NAME, r#"r"true|false|\?""#], "true"),
        ([NAME, r#"r"[A-Z]+:?""#], "A"),
        ([r#"r"[A-Za-z0-9_-]+""#, r#"r"[+-]?[0-9_]+""#], "0"),
        ([r#"r"\w+""#, r#"r"[0-9]+(\.[0-9]+)?""#], "0"),
        ([r#"r".""#, r#"r"[0-9]+""#], "0"),
        ([r#"r"[ \t\n]+""#, r#"r"\r?\n""#], r"\n"),
        ([r#"r"//[^\n]*""#, r#"r"///[^\n]*\n?""#], "///"),
    ] {
        let found = in_order(&patterns);
        let example = format!("such as \"{example}");
        assert!(matches!(&found[..], [only] if only.contains(&example)), "{patterns:?}: {found:?}");
    }
}

#[test]
fn sound_orders_stay_quiet() {
    for patterns in [
        &[r#""if""#, r#"#[ignore_case] "select""#, r#"r"true|false""#, NAME][..],
        &[r#"r"[0-9]+""#, r#"r"[0-9]+(\.[0-9]+)?""#],
        &[r#"r"-?[0-9]+""#, r#"r"[0-9]+(\.[0-9]*)?([eE][0-9]+)?""#],
        &[r#"r"///[^\n]*""#, r#"r"//[^\n]*""#],
        &[r#"r"(?s)/\*\*.*?\*/""#, r#"r"(?s)/\*.*?\*/""#],
        &[NAME, r#"r"[0-9]+""#, r#"r"\s+""#, r#"r"(?s).""#],
        &[NAME, r#"r"[[:punct:]]""#, r#"r"\S+""#],
        &[NAME, r#"r"\p{Letter}+""#],
        &[r#"r"\p{Letter}+""#, r#"r"[^\x00-\x7F]""#],
        &[r#"r"[a-z]+" if followed_by('(')"#, r#"r"if|\+""#],
        &[NAME, r#"#[allow(unreachable_patterns)] #[ignore_case] "select""#],
        &[NAME, r#"#[allow(deprecated)] #[ignore_case] "select""#],
    ] {
        assert_eq!(in_order(patterns), [""; 0], "{patterns:?}");
    }
    assert_eq!(
        warnings(r#"#[ignore_case] "ask" => (), mode M: Main { r"[a-zA-Z]+" => () }"#),
        [""; 0]
    );
}

#[test]
fn a_flag_that_stops_at_a_name_is_noted_only_where_it_would_matter() {
    let names = r#"type Input = [u8]; let any = r"."; let deep = r"a(?&any)"; let run = r"a+b"; let own = r"(?s).";
        let word = r"\w"; let line = r"^a"; let plain = r"[a-z]é";"#;
    for (pattern, count) in [
        (r#"r"(?s)(?&any)""#, 1),
        (r#"r"(?s:x(?&deep))""#, 1),
        (r#"r"(?U)(?&run)""#, 1),
        (r#"r"(?m)(?&line)""#, 1),
        (r#"br"(?&word)""#, 1),
        (r#"r"(?s)(?&run)(?&own)(?-s:(?&any))""#, 0),
        (r#"r"(?s:.)(?&any)""#, 0),
        (r#"br"(?&plain)(?u:(?&word))""#, 0),
        (r#"r"(?i)(?&plain)""#, 0),
        ("r\"(?x) a # (?&unknown)\n [b # (?&any)\n ]\"", 0),
    ] {
        assert_eq!(warnings(&format!("{names} {pattern} => ()")).len(), count, "{pattern}");
    }
}

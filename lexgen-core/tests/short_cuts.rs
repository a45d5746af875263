//! The short cuts that the benchmark's grammars get. A lost one changes no token, so no other test
//! would notice.

use lexgen_core::internal::{Arena, Grammar, Pattern, Rule, Site, Source, compile, slow_rules};
use lexgen_tables::{First, Plan};
use serde_json::Value;

fn grammar(name: &str) -> Grammar {
    let path = format!("{}/../benches/grammars/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let rules: Vec<Value> = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let rule = |rule: &Value| {
        let text = rule["regex"].as_str().map(str::to_owned).unwrap_or_else(|| {
            let escape = |c: char| format!(r"\x{{{:X}}}", u32::from(c));
            rule["literal"].as_str().unwrap().chars().map(escape).collect()
        });
        let text = if rule["ignore_case"] == true { format!("(?i){text}") } else { text };
        let pattern = Pattern::new(Site::new(0), Source::Regex { text, unicode: true }, "");
        Rule { skip: rule["skip"] == true, ..Rule::new(Site::new(0), vec![pattern]) }
    };
    Grammar { rules: rules.iter().map(rule).collect(), ..Grammar::default() }
}

/// A lead is shown by those of some telling first bytes that begin it.
fn describe(plan: &Plan<'_>) -> String {
    let lead = |number: u8| {
        let bytes =
            b"x1\"'#? ".iter().filter(|&&byte| plan.first(byte).unpack() == First::Lead(number));
        format!("<{}>", bytes.copied().map(char::from).collect::<String>())
    };
    let mut words: Vec<String> = (0..plan.leads.len() as u8).map(lead).collect();
    let others = [
        (plan.blank.is_some(), "blank"),
        (plan.keywords.is_some(), "keywords"),
        (plan.has_operators, "operators"),
        (!plan.stops.is_empty(), "stops"),
        (plan.columns.is_some(), "by class"),
    ];
    words.extend(others.iter().filter(|it| it.0).map(|it| it.1.to_owned()));
    words.join(" ")
}

#[test]
fn each_grammar_keeps_its_short_cuts() {
    let expected = [
        ("rust", r#"<x> <"> blank keywords operators stops"#),
        ("c", r#"<x> <"> blank keywords operators stops"#),
        ("python", "<x> <> <#> blank keywords operators stops"),
        ("java", r#"<x> <"> blank keywords operators stops"#),
        ("sql", "<x> blank keywords operators stops"),
        ("json", r#"<"> blank stops"#),
        ("csv", "<x'#? > stops"),
        ("toml", "<x> <#> blank keywords operators stops"),
        ("yaml", r#"<x> <"> <> <#> blank keywords stops"#),
        ("markdown", r#"<x1"'? > <> <> operators stops"#),
        ("prose", "<x> <1> blank"),
    ];
    let found = expected.map(|(name, _)| {
        let (grammar, arena) = (grammar(name), Arena::default());
        let compiled = compile(&grammar, &mut Vec::new()).unwrap();
        let tables = compiled.tables(&arena);
        assert_eq!((tables.validate(), slow_rules(&compiled, &tables)), (Ok(()), vec![]), "{name}");
        (name, describe(&tables.plans[0]))
    });
    assert_eq!(found, expected.map(|(name, short_cuts)| (name, short_cuts.to_owned())));
}

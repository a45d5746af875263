//! The short cuts that the benchmark's grammars get. A lost one changes no token, so no other test
//! would notice.

use lexgen_core::internal::{Arena, Grammar, Pattern, Rule, Site, Source, compile, slow_rules};
use lexgen_tables::{Cell, Plan};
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
    let lead = |number: usize| {
        let first = Cell::leading_to(Cell::LEAD, plan.leads[number].row).0;
        let bytes = b"x1\"'# ".iter().filter(|&&byte| plan.first[usize::from(byte)] == first);
        format!("<{}>", bytes.copied().map(char::from).collect::<String>())
    };
    let mut words: Vec<String> = (0..plan.leads.len()).map(lead).collect();
    let has_closer = plan.runs.iter().any(|run| run.closer.is_some());
    let others = [
        (plan.blank.is_some(), "blank"),
        (plan.keywords.is_some(), "keywords"),
        (has_closer, "closer"),
        (plan.escapes.iter().any(Option::is_some), "escape"),
        (plan.escapes.iter().flatten().any(|it| it.numeric[0].is_some()), "numeric"),
    ];
    words.extend(others.iter().filter(|it| it.0).map(|it| it.1.to_owned()));
    words.join(" ")
}

#[test]
fn each_grammar_keeps_its_short_cuts() {
    for (name, expected) in [
        ("rust", r#"<x> <1> <"> blank keywords closer escape"#),
        ("c", r#"<x> <1> <"> blank keywords closer escape"#),
        ("python", "<x> <1> <> <#> blank keywords closer escape"),
        ("java", r#"<x> <1> <"> blank keywords closer escape"#),
        ("sql", "<x> <1> blank keywords escape"),
        ("json", r#"<1> <"> blank escape numeric"#),
        ("csv", "<x'# > escape"),
        ("toml", "<x> <#> blank keywords closer escape"),
        ("yaml", r#"<x> <"> <> <#> blank keywords escape"#),
        ("markdown", r#"<x1"' > <>"#),
        ("prose", "<x> <1> blank"),
    ] {
        let (grammar, arena) = (grammar(name), Arena::default());
        let compiled = compile(&grammar, &mut Vec::new()).unwrap();
        let tables = compiled.tables(&arena);
        assert_eq!(describe(&tables.plans[0]), expected, "{name}");
        // An unclosed string or comment is remembered by its stretch.
        assert_eq!(tables.plans[0].bodies.is_empty(), name == "prose", "{name}");
        assert_eq!(
            tables.program().fails_outside_bodies,
            ["rust", "java"].contains(&name),
            "{name}"
        );
        assert_eq!(slow_rules(&compiled, &tables), [], "{name}");
    }
}

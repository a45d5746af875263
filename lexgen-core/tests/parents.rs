//! Every order of parents at once, against a plain search through each mode's rules.

use lexgen_core::internal::{Context, Definition, ModeId, compile, parse};

/// A regex over `a` and `b`, and the same as a test of a word.
type Language = (&'static str, fn(&str) -> bool);

const LANGUAGES: [Language; 4] = [
    ("a[ab]*", |word| word.starts_with('a')),
    ("[ab]*b", |word| word.ends_with('b')),
    ("[ab]{2,3}", |word| (2..=3).contains(&word.len())),
    ("[ab]*ba[ab]*", |word| word.contains("ba")),
];

/// A mode for each language, and an heir for each list of three of those.
fn all_orders(attributes: &str) -> Definition {
    let mut text = format!("{attributes} struct L -> ();");
    for (index, (regex, _)) in LANGUAGES.iter().enumerate() {
        text += &format!("mode P{index} {{ r\"{regex}\" => () }}");
    }
    for list in 0..64 {
        text += &format!("mode H{list}: P{}, P{}, P{} {{}}", list / 16, list / 4 % 4, list % 4);
    }
    parse(text.parse().unwrap(), proc_macro2::Span::call_site())
}

#[test]
fn the_first_rule_of_a_mode_that_matches_is_the_one_that_wins() {
    let Definition { grammar, mut diagnostics, .. } = all_orders("");
    let compiled = compile(&grammar, &mut diagnostics).unwrap();
    let (machine, alphabet) = (&compiled.machine, &compiled.alphabet);
    assert_eq!(diagnostics, []);
    for mode in (0..grammar.modes.len()).map(ModeId::new) {
        for bits in 2..64 {
            let word = format!("{bits:b}")[1..].replace('0', "a").replace('1', "b");
            let start = machine.mode_starts(mode)[Context::Edge as usize];
            let step = |state, c: char| machine.dfa.next(state, alphabet.class_of(c.into()));
            let winner = machine.candidates(word.chars().fold(start, step)).next().map(|it| it.id);
            let mut rules = grammar.rules_in(mode).map(|it| it.0);
            let first = rules.find(|rule| LANGUAGES[rule.index()].1(&word));
            assert_eq!(winner, first, "{word} in {mode:?}");
        }
    }
}

#[test]
fn copies_of_states_count_towards_the_limit() {
    let Definition { grammar, mut diagnostics, .. } = all_orders("#[limits(dfa_states = 200)]");
    assert!(compile(&grammar, &mut diagnostics).is_none());
    assert!(diagnostics[0].message.contains("for its order of parents"), "{diagnostics:?}");
}

//! Every stage and every path agrees with an independent oracle, on random grammars and inputs.
//!
//! The runs are seeded. For a longer search, set `PROPTEST_CASES` and `PROPTEST_RNG_SEED`.

mod captures;
mod cases;
mod damaged;
#[path = "../support/dynamic.rs"]
mod dynamic;
mod hunt;
mod oracle;
mod quoted;
mod resuming;

use cases::{Case, Features, case, delimited_case};
use dynamic::{Item, Machine, WALKS, Walk};
use lexgen::__private::{Plain, Vectorized, Walker, steps_of};
use lexgen::{Fed, LineIndex};
use lexgen_core::automata::{Dfa, Symbol};
use lexgen_core::internal::{self, Context, accepted, compile};
use oracle::{Oracle, Regex};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn config() -> ProptestConfig {
    let mut config = ProptestConfig {
        failure_persistence: None,
        max_shrink_iters: 3_000,
        ..ProptestConfig::default()
    };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    config
}

fn lexer_agrees_with_oracle(case: &Case) -> Result<(), TestCaseError> {
    let machine = Machine::new(&case.grammar(false), &case.actions())
        .ok_or(TestCaseError::reject("too large"))?;
    let oracle = Oracle::new(case);
    for input in &case.inputs {
        let expected = oracle.items(input);
        for walk in WALKS {
            let items = machine.items(input.as_str(), walk);
            let seen: Vec<_> =
                items.into_iter().map(|item| (item.rule, item.span, item.position)).collect();
            prop_assert_eq!(&seen, &expected, "{:?} on {:?}", walk, input);
        }
    }
    Ok(())
}

/// The lengths of a stream's chunks, which repeat.
fn cuts() -> impl Strategy<Value = Vec<usize>> {
    prop_oneof![Just(vec![1]), vec(1..5_usize, 1..9), vec(1..150_usize, 1..9)]
}

fn stream_agrees_with_memory(case: &Case, cuts: &[usize]) -> Result<(), TestCaseError> {
    let machine = Machine::new(&case.grammar(false), &case.actions())
        .ok_or(TestCaseError::reject("too large"))?;
    for input in case.inputs.iter().flat_map(|input| [input.clone(), format!("\u{FEFF}{input}")]) {
        let items = limited::<Vectorized>(machine, &input, cuts, usize::MAX);
        prop_assert_eq!(items, machine.items(input.as_str(), Walk::Plain), "on {:?}", input);
    }
    Ok(())
}

/// The items of a stream that is fed in pieces.
fn limited<W: Walker>(machine: Machine, input: &str, cuts: &[usize], limit: usize) -> Vec<Item> {
    let mut stream = machine.stream::<str, W, _>(Fed::default()).with_token_limit(limit);
    let (mut items, mut rest, mut cuts) = (Vec::new(), input.as_bytes(), cuts.iter().cycle());
    while !stream.is_ended() {
        match rest.len().min(*cuts.next().unwrap()) {
            0 => stream.finish(),
            len => {
                stream.feed(&rest[..len]);
                rest = &rest[len..];
            }
        }
        while let Some(item) = stream.next_token() {
            items.push(Item::new(item, stream.span(), stream.position()));
            assert_eq!(stream.text(), &input[stream.span()]);
        }
    }
    items
}

/// The first thing that `dfa` accepts after `word`, in the main mode.
fn verdict(dfa: &Dfa, word: &[Symbol]) -> Option<usize> {
    let start = internal::starts(dfa, 0)[Context::Edge as usize];
    accepted(dfa, word.iter().fold(start, |state, &symbol| dfa.next(state, symbol))).first()?.index
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn nfa_and_both_dfas_accept_what_the_regexes_match(case in case(Features::default())) {
        let grammar = case.grammar(false);
        let compiled = compile(&grammar, &mut Vec::new()).ok_or(TestCaseError::reject("too large"))?;
        let regexes: Vec<_> = case.rules.iter().map(|rule| Regex::new(&rule.regex)).collect();
        let mut nfa = compiled.nfa.clone();
        for input in &case.inputs {
            for (at, c) in input.char_indices().take(8) {
                let text = &input[..at + c.len_utf8()];
                let word: Vec<_> = text.chars().map(|c| compiled.alphabet.class_of(c.into())).collect();
                let expected = regexes.iter().position(|regex| regex.end(text, 0..text.len()) == Some(text.len()));
                let by_nfa = compiled.pattern_starts.iter().position(|&start| {
                    nfa.set_start(start);
                    nfa.accepts(&word)
                });
                prop_assert_eq!(by_nfa, expected);
                prop_assert_eq!(verdict(compiled.subsets.dfa(), &word), expected);
                prop_assert_eq!(verdict(&compiled.machine.dfa, &word), expected);
            }
        }
    }

    #[test]
    fn the_textbook_walk_finds_the_longest_match(case in case(Features { guards: false, recovery: false, ..Features::ALL })) {
        let machine = Machine::new(&case.grammar(false), &[]).ok_or(TestCaseError::reject("too large"))?;
        let oracle = Oracle::new(&case);
        for input in &case.inputs {
            for (start, _) in input.char_indices().step_by(3) {
                let found = machine.longest_match(input.as_bytes(), start);
                prop_assert_eq!(found.map(|found| (found.rule, start + found.len)), oracle.longest(0, input, start));
            }
        }
    }

    #[test]
    fn escapes_and_closers(case in quoted::escaped_case(), cuts in cuts()) {
        lexer_agrees_with_oracle(&case)?;
        stream_agrees_with_memory(&case, &cuts)?;
    }

    #[test]
    fn time_is_linear(case in quoted::periodic_case()) {
        let machine = Machine::new(&case.grammar(false), &[]).ok_or(TestCaseError::reject("too large"))?;
        for walk in [Walk::Plain, Walk::Vectorized] {
            let [short, long] = [400, 2_000].map(|count| {
                let text = case.inputs[0].clone() + &case.inputs[1].repeat(count);
                text.len() + steps_of(|| _ = machine.items(text.as_str(), walk))
            });
            prop_assert!(long <= 8 * short, "{walk:?}: {short} steps, then {long}");
        }
    }

    #[test]
    fn keywords_and_prefixed_names(case in cases::prefixed_case()) {
        lexer_agrees_with_oracle(&case)?;
    }

    #[test]
    fn plain_rules(case in case(Features::default())) {
        lexer_agrees_with_oracle(&case)?;
    }

    #[test]
    fn assertions(case in case(Features { assertions: true, ..Features::default() })) {
        lexer_agrees_with_oracle(&case)?;
    }

    #[test]
    fn lazy_patterns(case in case(Features { lazy: true, ..Features::default() })) {
        lexer_agrees_with_oracle(&case)?;
    }

    #[test]
    fn lookahead(case in case(Features { lookahead: true, ..Features::default() })) {
        lexer_agrees_with_oracle(&case)?;
    }

    #[test]
    fn guards(case in case(Features { guards: true, ..Features::default() })) {
        lexer_agrees_with_oracle(&case)?;
    }

    #[test]
    fn modes_and_bump(case in case(Features { modes: true, bump: true, ..Features::default() })) {
        lexer_agrees_with_oracle(&case)?;
    }

    #[test]
    fn less_wildcards_and_wide_errors(case in case(Features { assertions: false, ..Features::ALL })) {
        lexer_agrees_with_oracle(&case)?;
    }

    #[test]
    fn all_features_at_once(case in case(Features::ALL)) {
        // The oracle cannot tell how far a pattern with assertions could have gone on.
        let case = Case { wide_errors: false, ..case };
        lexer_agrees_with_oracle(&case)?;
    }

    #[test]
    fn on_bytes_the_lexer_equals_the_textbook_walk(
        case in case(Features { lazy: true, lookahead: true, ..Features::default() }),
        damage in vec(any::<(usize, u8)>(), 0..6),
    ) {
        let machine = Machine::new(&case.grammar(true), &[]).ok_or(TestCaseError::reject("too large"))?;
        let mut input = (case.inputs.concat() + "a").into_bytes();
        let len = input.len();
        damage.iter().for_each(|&(at, byte)| input[at % len] = byte);
        let (mut expected, mut start) = (Vec::new(), 0);
        while start < len {
            let found = machine.longest_match(&input, start);
            let end = start + found.map_or(1, |found| found.len);
            if !found.is_some_and(|found| case.rules[found.rule].skip) {
                expected.push((found.map(|found| found.rule), start..end));
            }
            start = end;
        }
        for walk in WALKS {
            let items = machine.items(&input[..], walk).into_iter();
            prop_assert_eq!(&items.map(|item| (item.rule.ok(), item.span)).collect::<Vec<_>>(), &expected);
        }
    }

    #[test]
    fn a_stream_gives_the_same_items_however_it_is_cut(
        case in case(Features { bump: false, ..Features::ALL }),
        cuts in cuts(),
    ) {
        stream_agrees_with_memory(&case, &cuts)?;
    }

    #[test]
    fn a_token_limit_falls_alike_for_each_cut_and_each_walk(
        case in case(Features { bump: false, ..Features::ALL }),
        cuts in cuts(),
        limit in 0..12_usize,
    ) {
        let machine = Machine::new(&case.grammar(false), &case.actions()).ok_or(TestCaseError::reject("too large"))?;
        for input in &case.inputs {
            let whole = limited::<Plain>(machine, input, &[usize::MAX], limit);
            prop_assert_eq!(&limited::<Vectorized>(machine, input, &cuts, limit), &whole, "on {:?}", input);
            prop_assert_eq!(&limited::<Vectorized>(machine, input, &[usize::MAX], limit), &whole, "on {:?}", input);
        }
    }

    #[test]
    fn the_line_index_counts_as_a_reader_would(text in "(a|é|𝄞|\r|\n|\r\n|[a𝄞]{100}){0,60}") {
        let index = LineIndex::new(&text);
        for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
            let expected = oracle::position(&text, offset);
            prop_assert_eq!(index.position(offset), expected);
            let units: usize = text[..offset].chars().rev().take(expected.column - 1).map(char::len_utf16).sum();
            prop_assert_eq!(index.utf16_position(offset).column, units + 1);
        }
    }
}

proptest! {
    // Each of these grammars takes several times as long to compile, or for the oracle to run.
    #![proptest_config(ProptestConfig { cases: config().cases / 3, ..config() })]

    #[test]
    fn unclosed_strings_and_comments(case in quoted::unclosed_case(), cuts in cuts()) {
        lexer_agrees_with_oracle(&case)?;
        stream_agrees_with_memory(&case, &cuts)?;
    }

    #[test]
    fn lazy_patterns_with_a_lookahead(case in delimited_case(), cuts in cuts()) {
        lexer_agrees_with_oracle(&case)?;
        stream_agrees_with_memory(&case, &cuts)?;
    }
}

#[test]
fn a_grammar_may_have_more_classes_than_a_byte_can_count() {
    let letters = || ('\u{400}'..).take(300).chain('a'..='z');
    let rules = letters().map(|letter| cases::plain_rule(&format!("{letter}+")));
    let inputs = vec![letters().flat_map(|letter| [letter, letter, '€']).collect()];
    lexer_agrees_with_oracle(&Case { rules: rules.collect(), wide_errors: false, inputs }).unwrap();
}

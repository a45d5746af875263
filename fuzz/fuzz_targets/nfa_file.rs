//! An `.nfa` file gives an automaton that the constructions agree on, or mistakes with places.

#![no_main]

#[allow(dead_code)]
#[path = "../../lexgen-cli/src/nfa_file.rs"]
mod nfa_file;

libfuzzer_sys::fuzz_target!(|text: &str| match nfa_file::read(text) {
    Ok(named) => {
        assert_eq!(named.nfa.state_count(), named.states.len());
        if let Ok(subsets) = named.nfa.determinize(200) {
            let minimal = subsets.dfa().minimize().to_nfa();
            assert_eq!(named.nfa.without_epsilon().distinguishing_word(&minimal, 1_000), Ok(None));
        }
    }
    Err(mistakes) => {
        assert!(!mistakes.is_empty());
        assert!(mistakes.into_iter().all(|mistake| text.get(mistake.place).is_some()));
    }
});

//! Each construction keeps the language, on random NFAs.

use lexgen_core::automata::{Nfa, StateId, Symbol};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const LIMIT: usize = 1_000;

/// Over two symbols. `None` is ε.
#[derive(Debug)]
struct Plain {
    moves: Vec<(usize, Option<usize>, usize)>,
    accepting: Vec<bool>,
}

impl Plain {
    fn nfa(&self) -> Nfa {
        let mut nfa = Nfa::new(2);
        (1..self.accepting.len()).for_each(|_| _ = nfa.add_state());
        for &(from, symbol, to) in &self.moves {
            match symbol {
                Some(symbol) => {
                    nfa.add_move(StateId::new(from), Symbol::new(symbol), StateId::new(to))
                }
                None => nfa.add_epsilon(StateId::new(from), StateId::new(to)),
            }
        }
        let accepting = (0..self.accepting.len()).filter(|&state| self.accepting[state]);
        accepting.for_each(|state| nfa.set_accepting(StateId::new(state)));
        nfa
    }

    /// Searches for a path, with no closures and no sets.
    fn accepts(&self, word: &[Symbol]) -> bool {
        let (mut seen, mut done) = (vec![(0, 0)], 0);
        while let Some(&(state, at)) = seen.get(done) {
            for &(_, symbol, to) in self.moves.iter().filter(|edge| edge.0 == state) {
                let next = (to, at + usize::from(symbol.is_some()));
                let fits = symbol.is_none_or(|symbol| word.get(at) == Some(&Symbol::new(symbol)));
                if fits && !seen.contains(&next) {
                    seen.push(next);
                }
            }
            done += 1;
        }
        seen.iter().any(|&(state, at)| self.accepting[state] && at == word.len())
    }
}

fn plain() -> impl Strategy<Value = Plain> {
    let with = |states: usize| {
        (
            vec((0..states, prop::option::weighted(0.75, 0..2_usize), 0..states), 0..14),
            vec(any::<bool>(), states),
        )
    };
    (1..7_usize).prop_flat_map(with).prop_map(|(moves, accepting)| Plain { moves, accepting })
}

/// Shortest first.
fn words() -> impl Iterator<Item = Vec<Symbol>> {
    (0..7).flat_map(|len| {
        (0..1_usize << len)
            .map(move |bits| (0..len).map(|at| Symbol::new(bits >> at & 1)).collect())
    })
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn every_construction_keeps_the_language(plain in plain()) {
        let nfa = plain.nfa();
        let (subsets, all) = (nfa.determinize(LIMIT)?, nfa.power_set(LIMIT)?);
        let (minimal, without, back) = (subsets.dfa().minimize(), nfa.without_epsilon(), subsets.dfa().to_nfa());
        for word in words() {
            let by_nfas = [&nfa, &without, &back].map(|nfa| nfa.accepts(&word));
            let by_dfas = [subsets.dfa(), all.dfa(), &minimal].map(|dfa| dfa.accepts(&word));
            prop_assert_eq!([by_nfas, by_dfas], [[plain.accepts(&word); 3]; 2], "on {:?}", word);
        }
        prop_assert!((0..nfa.state_count()).all(|state| without.epsilon_targets(StateId::new(state)).is_empty()));
        prop_assert_eq!(all.dfa().state_count(), 1 << nfa.state_count());
        let reachable = (0..all.dfa().state_count()).filter(|&state| all.is_reachable(StateId::new(state)));
        prop_assert_eq!(reachable.count(), subsets.dfa().state_count());
    }

    #[test]
    fn no_two_states_of_a_minimal_dfa_are_equivalent(plain in plain()) {
        let minimal = plain.nfa().determinize(LIMIT)?.dfa().minimize();
        let from = |state: usize| {
            let mut nfa = minimal.to_nfa();
            nfa.set_start(StateId::new(state));
            nfa
        };
        for left in 0..minimal.state_count() {
            for right in 0..left {
                prop_assert!(from(left).distinguishing_word(&from(right), LIMIT)?.is_some());
            }
        }
        prop_assert_eq!(plain.nfa().power_set(LIMIT)?.dfa().minimize().state_count(), minimal.state_count());
    }

    #[test]
    fn a_distinguishing_word_is_a_shortest_one(left in plain(), right in plain()) {
        let differ = |word: &Vec<Symbol>| left.accepts(word) != right.accepts(word);
        let found = left.nfa().distinguishing_word(&right.nfa(), LIMIT)?;
        prop_assert!(found.as_ref().is_none_or(differ));
        prop_assert_eq!(found.map(|word| word.len()).filter(|&len| len < 7), words().find(differ).map(|word| word.len()));
    }
}

#[test]
fn the_nth_symbol_from_the_end_needs_two_to_the_n_states() {
    let (a, b) = (Symbol::new(0), Symbol::new(1));
    let mut nfa = Nfa::new(2);
    let (start, mut last) = (nfa.start(), nfa.add_state());
    nfa.add_move(start, a, start);
    nfa.add_move(start, b, start);
    nfa.add_move(start, a, last);
    for n in 1..=10 {
        let mut whole = nfa.clone();
        whole.set_accepting(last);
        assert_eq!(whole.determinize(1 << n).unwrap().dfa().minimize().state_count(), 1 << n);
        let refusal = whole.determinize((1 << n) - 1).unwrap_err();
        assert_eq!(refusal.to_string(), format!("the DFA needs more than {} states", (1 << n) - 1));
        let next = nfa.add_state();
        nfa.add_move(last, a, next);
        nfa.add_move(last, b, next);
        last = next;
    }
}

//! What the lints look at: the DFA that still accepts patterns.

use crate::alphabet::Alphabet;
use crate::automata::dfa::{Accept, Search};
use crate::automata::nfa::Tag;
use crate::automata::{Dfa, Symbol};
use crate::grammar::{Grammar, ModeId, Rule};
use crate::machine::{priority, starts};
use crate::pattern::Trees;
use crate::sorted::sort_by_key;

pub struct Linter<'a> {
    pub grammar: &'a Grammar,
    pub trees: &'a Trees<'a>,
    pub alphabet: &'a Alphabet,
    pub dfa: &'a Dfa,
}

impl Linter<'_> {
    pub fn rule(&self, pattern: Tag) -> &Rule {
        &self.grammar.rules[self.trees.root(pattern).rule.index()]
    }

    pub fn ranked(&self, patterns: &[Accept]) -> Vec<Accept> {
        let mut ranked = patterns.to_vec();
        sort_by_key(&mut ranked, |accept| priority(self.grammar, self.trees.root(accept.tag).rule));
        ranked
    }

    pub fn search(&self, mode: ModeId) -> Search {
        let symbols: Vec<Symbol> =
            self.alphabet.samples().into_iter().map(|sample| sample.0).collect();
        self.dfa.search(starts(self.dfa, mode.index()), &symbols)
    }
}

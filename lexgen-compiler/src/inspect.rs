//! Read-only views of a lexer's automata, for the command's pictures and for tests.

use crate::alphabet::Alphabet;
use crate::automata::context::{Context, Contexts};
use crate::automata::{Dfa, Nfa, StateId, Symbol};
use crate::machine::LOOKAHEAD;

/// What a state accepts: a pattern before priorities are applied, and a rule after.
pub struct Accepted {
    /// `None` once priorities are applied, in a state of a lookahead.
    pub index: Option<usize>,
    /// The kinds of character that may come next, unless all may.
    pub only_before: Option<Vec<Context>>,
}

pub fn accepted(dfa: &Dfa, state: StateId) -> Vec<Accepted> {
    let listed =
        |set: Contexts| Context::ALL.into_iter().filter(|&context| set.contains(context)).collect();
    let views = dfa.accepted(state).iter().map(|accept| Accepted {
        index: (accept.tag != LOOKAHEAD).then(|| accept.tag.index()),
        only_before: (accept.before != Contexts::ALL).then(|| listed(accept.before)),
    });
    views.collect()
}

/// The states that `roots` lead to, nearest first.
pub fn reachable(dfa: &Dfa, roots: &[StateId]) -> Vec<StateId> {
    dfa.reachable(roots)
}

/// A shortest word from one of `roots` to `state`, made of the most readable classes.
pub fn shortest_word(
    dfa: &Dfa,
    roots: &[StateId],
    alphabet: &Alphabet,
    state: StateId,
) -> Vec<Symbol> {
    let symbols: Vec<Symbol> = alphabet.samples().into_iter().map(|sample| sample.0).collect();
    dfa.search(roots, &symbols).word_to(state)
}

/// The moves of `state` that read a character.
pub fn moves(nfa: &Nfa, state: StateId) -> impl Iterator<Item = (&[Symbol], StateId)> {
    nfa.states[state.index()]
        .moves
        .iter()
        .map(|&(label, target)| (nfa.labels[label.index()].as_slice(), target))
}

/// The move of `state` that an assertion allows, with the assertion as a regex.
pub fn assertion(nfa: &Nfa, state: StateId) -> Option<(String, StateId)> {
    let (look, target) = nfa.states[state.index()].look?;
    Some((regex_syntax::hir::Hir::look(look).to_string(), target))
}

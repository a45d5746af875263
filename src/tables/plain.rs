//! The textbook table walk. It is the reference for every faster path, and it is `const`.

use super::Match;
use super::classes::Context;
use super::dfa::{Candidate, Dfa, Entry, ModeId};

/// The longest match that starts at `start`. Rust guards count as true.
pub const fn longest_match(
    dfa: &Dfa<'_>,
    mode: ModeId,
    input: &[u8],
    start: usize,
) -> Option<Match> {
    let mut before = dfa.classes.context_before(input, start);
    let (mut state, mut at) = (dfa.start(Entry::of(mode), before), start);
    let mut longest = None;
    while !state.is_dead() {
        let character = dfa.classes.char_at(input, at);
        let after = dfa.classes.context(character);
        let mut candidates = dfa.first_candidate(state);
        while let Some(candidate) = candidates {
            if candidate.allows(after) && lookahead_holds(dfa, candidate, before, input, at) {
                longest = Some(Match { rule: candidate.rule.0 as usize, len: at - start });
                break;
            }
            candidates = dfa.candidate_after(candidate);
        }
        let Some(character) = character else { break };
        (state, at, before) = (dfa.next(state, character.class), at + character.len, after);
    }
    longest
}

const fn lookahead_holds(
    dfa: &Dfa<'_>,
    candidate: Candidate,
    before: Context,
    input: &[u8],
    mut at: usize,
) -> bool {
    let Some(entry) = dfa.lookahead(candidate) else { return true };
    let mut state = dfa.start(entry, before);
    while !state.is_dead() {
        let character = dfa.classes.char_at(input, at);
        if dfa.has_matched(state, dfa.classes.context(character)) {
            return !candidate.is_negated();
        }
        let Some(character) = character else { break };
        (state, at) = (dfa.next(state, character.class), at + character.len);
    }
    candidate.is_negated()
}

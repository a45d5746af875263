//! The textbook table walk. It is the reference for every faster one, and it is `const`.

use lexgen_tables::{Candidate, Context, Dfa, Entry, ModeId};

/// What [`Tables::longest_match`](crate::Tables::longest_match) finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Match {
    /// The rule that wins, counted from 0 in source order through all modes.
    pub rule: usize,
    /// The length of the match in bytes.
    pub len: usize,
}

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
            if candidate.before.contains(after)
                && lookahead_holds(dfa, candidate, before, input, at)
            {
                longest = Some(Match { rule: candidate.rule.0 as usize, len: at - start });
                break;
            }
            candidates = dfa.first_of(candidate.next);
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
    let Some(entry) = candidate.lookahead else { return true };
    let mut state = dfa.start(entry, before);
    while !state.is_dead() {
        let character = dfa.classes.char_at(input, at);
        if dfa.has_matched(state, dfa.classes.context(character)) {
            return !candidate.is_negated;
        }
        let Some(character) = character else { break };
        (state, at) = (dfa.next(state, character.class), at + character.len);
    }
    candidate.is_negated
}

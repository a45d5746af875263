//! The minimal DFA, whole.

use crate::classes::{Class, Classes};
use crate::context::{Context, Contexts};
use crate::entry::Entry;
use crate::numbers::{Numbers, item};
use crate::outcome::{Outcome, RuleId};
use crate::run::Stops;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateId(pub u32);

impl StateId {
    pub const DEAD: Self = Self(0);

    #[inline(always)]
    pub const fn is_dead(self) -> bool {
        self.0 == Self::DEAD.0
    }
}

/// A rule that may win in some state. A state lists its candidates, best first. A lookahead's
/// accepting state has one, whose rule means nothing.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub rule: RuleId,
    /// What may come next.
    pub before: Contexts,
    pub is_guarded: bool,
    /// Whether its action is a bare `continue`.
    pub is_skip: bool,
    pub lookahead: Option<Entry>,
    /// Whether its lookahead must fail to match.
    pub is_negated: bool,
    /// Whether its action needs the character after the match, to find its captures.
    pub waits: bool,
    pub next: Candidates,
}

/// A list of candidates, by the number of its first. They are counted from 1.
#[derive(Clone, Copy)]
pub struct Candidates(pub u32);

impl Candidates {
    pub const NONE: Self = Self(0);
}

impl Candidate {
    const NUMBERS: usize = 4;

    pub fn pack(self) -> [u32; Self::NUMBERS] {
        let flags = u32::from(self.is_guarded) << 8
            | u32::from(self.is_skip) << 9
            | u32::from(self.is_negated) << 10
            | u32::from(self.waits) << 11;
        let lookahead = self.lookahead.map_or(0, |entry| entry.0);
        [self.rule.0.into(), u32::from(self.before.0) | flags, lookahead, self.next.0]
    }

    #[inline(always)]
    const fn unpack(all: &Numbers<'_>, number: usize) -> Self {
        let at = (number - 1) * Self::NUMBERS;
        let (flags, lookahead) = (all.get(at + 1), all.get(at + 2) as u32);
        Self {
            rule: RuleId(all.get(at) as u16),
            before: Contexts(flags as u8),
            is_guarded: flags >> 8 & 1 != 0,
            is_skip: flags >> 9 & 1 != 0,
            is_negated: flags >> 10 & 1 != 0,
            waits: flags >> 11 & 1 != 0,
            lookahead: if lookahead == 0 { None } else { Some(Entry(lookahead)) },
            next: Candidates(all.get(at + 3) as u32),
        }
    }

    /// What it means for this candidate to win.
    #[inline(always)]
    pub const fn outcome(self) -> Outcome {
        if self.is_skip { Outcome::SKIP } else { Outcome::of_rule(self.rule) }
    }

    /// Whether it matches whatever follows.
    #[inline(always)]
    pub const fn ignores_what_follows(self) -> bool {
        self.before.0 == Contexts::ALL.0 && self.lookahead.is_none() && !self.waits
    }
}

/// A state shares a row of moves with others, and lists the few moves in which it differs. That
/// keeps the trie of a thousand keywords small.
#[derive(Clone, Copy)]
pub struct Dfa<'t> {
    pub classes: Classes<'t>,
    /// For each entry, a start state for each context before the token.
    pub starts: Numbers<'t>,
    /// Whether those of any entry differ.
    pub looks_behind: bool,
    /// Rows of one target for each class.
    pub moves: Numbers<'t>,
    /// For each state, the number of its row.
    pub rows: Numbers<'t>,
    /// For each state where its exceptions begin, and then where the last state's end.
    pub exception_bounds: Numbers<'t>,
    pub exception_classes: Numbers<'t>,
    pub exception_targets: Numbers<'t>,
    /// For each state, [`Dfa::pack_state`].
    pub states: Numbers<'t>,
    /// Each as [`Candidate::pack`] gives it.
    pub candidates: Numbers<'t>,
    /// For each row, 0 or the number from 1 of the stops of its looping state.
    pub stop_numbers: Numbers<'t>,
    pub stops: &'t [Stops],
}

impl Dfa<'_> {
    /// `first_candidate` is 0 if the state has none.
    pub const fn pack_state(first_candidate: u32, is_final: bool, is_unbounded: bool) -> u32 {
        first_candidate << 2 | (is_final as u32) << 1 | is_unbounded as u32
    }

    /// Whether a scan can go on from `state` without bound and still find no match.
    #[inline(always)]
    pub const fn is_unbounded(&self, state: StateId) -> bool {
        self.states.get(state.0 as usize) & 1 != 0
    }

    #[inline(always)]
    pub const fn candidates_of(&self, state: StateId) -> Candidates {
        Candidates((self.states.get(state.0 as usize) >> 2) as u32)
    }

    #[inline(always)]
    pub const fn first_candidate(&self, state: StateId) -> Option<Candidate> {
        self.first_of(self.candidates_of(state))
    }

    #[inline(always)]
    pub const fn first_of(&self, Candidates(number): Candidates) -> Option<Candidate> {
        if number == 0 { None } else { Some(Candidate::unpack(&self.candidates, number as usize)) }
    }

    /// With the dead state.
    pub const fn state_count(&self) -> usize {
        self.states.count()
    }

    #[inline(always)]
    pub const fn start(&self, entry: Entry, before: Context) -> StateId {
        StateId(self.starts.get(entry.0 as usize * Context::COUNT + before as usize) as u32)
    }

    #[inline(always)]
    pub const fn next(&self, state: StateId, class: Class) -> StateId {
        let state = state.0 as usize;
        let (mut at, end) =
            (self.exception_bounds.get(state), self.exception_bounds.get(state + 1));
        while at < end {
            if self.exception_classes.get(at) == class.0 {
                return StateId(self.exception_targets.get(at) as u32);
            }
            at += 1;
        }
        StateId(self.moves.get(self.rows.get(state) * self.classes.count() + class.0) as u32)
    }

    /// For a state that loops. Before the first of them, no match ends that could stand.
    #[inline(always)]
    pub const fn stops(&self, state: StateId) -> Option<Stops> {
        match self.stop_numbers.get(self.rows.get(state.0 as usize)) {
            0 => None,
            number => Some(item(self.stops, number - 1)),
        }
    }

    /// Whether every move from `state` leads to the dead state.
    #[inline(always)]
    pub const fn is_final(&self, state: StateId) -> bool {
        self.states.get(state.0 as usize) & 2 != 0
    }

    /// Whether a lookahead that is in `state` has matched.
    #[inline(always)]
    pub const fn has_matched(&self, state: StateId, after: Context) -> bool {
        matches!(self.first_candidate(state), Some(candidate) if candidate.before.contains(after))
    }

    pub const fn size_in_bytes(&self) -> usize {
        let exceptions = self.exception_bounds.bytes.len()
            + self.exception_classes.bytes.len()
            + self.exception_targets.bytes.len();
        let moves = self.starts.bytes.len() + self.moves.bytes.len() + self.rows.bytes.len();
        let accepted = self.states.bytes.len() + self.candidates.bytes.len();
        let stops = self.stop_numbers.bytes.len() + size_of_val(self.stops);
        self.classes.size_in_bytes() + moves + exceptions + accepted + stops
    }
}

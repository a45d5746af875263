//! Linear time without allocation.
//!
//! Longest match is quadratic when scan after scan runs far and fails. But a DFA is deterministic:
//! a scan that is in the same state at the same place as an earlier one will end as that one did.
//! So a scan that ran far leaves a *ghost*, which walks the input again in step with later scans,
//! and a scan that meets a ghost stops and takes its result. Ghosts in one state are one ghost, so
//! the compiler can bound their number. Lookaheads leave ghosts too, whether they match or not.

use crate::tables::classes::{Char, Context};
use crate::tables::dfa::{Dfa, StateId};

/// A finished scan, as it was at some position.
#[derive(Clone, Copy)]
pub struct Ghost {
    state: StateId,
    /// It is where its token ended. Past there, every candidate that it passes has failed.
    at_token_end: bool,
    /// Where a token's scan got stuck. For a lookahead, 1 if it matched and else 0.
    result: usize,
}

impl Ghost {
    /// Fills unused room.
    pub const NONE: Self = Self { state: StateId::DEAD, at_token_end: false, result: 0 };

    pub(super) fn of_token(state: StateId, stuck_at: usize) -> Self {
        Self { state, at_token_end: true, result: stuck_at }
    }

    pub(super) fn of_lookahead(state: StateId, matched: bool) -> Self {
        Self { state, at_token_end: false, result: matched.into() }
    }
}

/// Ghosts that are all at one position.
pub struct Ghosts<'a> {
    room: &'a mut [Ghost],
    len: &'a mut usize,
}

impl<'a> Ghosts<'a> {
    pub fn new(room: &'a mut [Ghost], len: &'a mut usize) -> Self {
        Self { room, len }
    }

    #[inline]
    pub fn len(&self) -> usize {
        *self.len
    }

    pub fn clear(&mut self) {
        *self.len = 0;
    }

    #[inline]
    pub fn copy_from(&mut self, other: &Ghosts<'_>) {
        *self.len = other.len();
        if other.len() > 0 {
            self.room[..other.len()].copy_from_slice(&other.room[..other.len()]);
        }
    }

    /// How a scan that is now in `state` ends, if a ghost knows.
    #[inline]
    pub fn result_of(&self, state: StateId) -> Option<usize> {
        self.room[..self.len()].iter().find(|ghost| ghost.state == state).map(|ghost| ghost.result)
    }

    pub fn add(&mut self, dfa: &Dfa<'_>, ghost: Ghost) {
        if !dfa.is_far(ghost.state) || self.result_of(ghost.state).is_some() {
            return;
        }
        if self.len() == self.room.len() {
            self.merge_twins();
        }
        if let Some(free) = self.room.get_mut(*self.len) {
            *free = ghost;
            *self.len += 1;
        }
    }

    fn merge_twins(&mut self) {
        for index in 0..core::mem::take(self.len) {
            if self.result_of(self.room[index].state).is_none() {
                self.room[*self.len] = self.room[index];
                *self.len += 1;
            }
        }
    }

    /// Moves all the ghosts over `character`. `before` is the context of the one before it.
    /// `scratch` is as large as this set if the grammar has lookaheads.
    pub fn step(&mut self, dfa: &Dfa<'_>, before: Context, character: Char, scratch: &mut [Ghost]) {
        let mut born = 0;
        let mut born = Ghosts::new(scratch, &mut born);
        for index in 0..core::mem::take(self.len) {
            let ghost = self.room[index];
            if !ghost.at_token_end && !born.room.is_empty() {
                born.add_failed_lookaheads(dfa, ghost.state, before, character);
            }
            let state = dfa.next(ghost.state, character.class);
            if dfa.is_far(state) {
                self.room[*self.len] = Ghost { state, at_token_end: false, result: ghost.result };
                *self.len += 1;
            }
        }
        born.room[..born.len()].iter().for_each(|&ghost| self.add(dfa, ghost));
    }

    /// A failed scan stands for the lookaheads that failed it, so those are never run twice.
    fn add_failed_lookaheads(
        &mut self,
        dfa: &Dfa<'_>,
        state: StateId,
        before: Context,
        character: Char,
    ) {
        let after = dfa.classes.context(Some(character));
        let candidates =
            core::iter::successors(dfa.first_candidate(state), |&last| dfa.candidate_after(last));
        for candidate in candidates.filter(|candidate| candidate.allows(after)) {
            if let Some(entry) = dfa.lookahead(candidate) {
                let state = dfa.next(dfa.start(entry, before), character.class);
                self.add(dfa, Ghost::of_lookahead(state, candidate.is_negated()));
            }
        }
    }
}

/// How many ghosts each set holds. It outlives the scans; the room is lent to each in turn.
#[derive(Clone, Default)]
pub struct Census {
    kept: usize,
    beside_scan: usize,
    beside_lookahead: usize,
    /// The position of the kept ghosts.
    pub at: usize,
}

impl Census {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.kept == 0
    }
}

/// The sets of ghosts that a scan works with.
pub struct Memory<'a> {
    /// As they were at the end of the best match so far: what the next scan starts from.
    pub kept: Ghosts<'a>,
    pub kept_at: &'a mut usize,
    pub beside_scan: Ghosts<'a>,
    pub beside_lookahead: Ghosts<'a>,
    pub scratch: &'a mut [Ghost],
}

impl<'a> Memory<'a> {
    /// `room` holds two sets, or four if the grammar has lookaheads.
    pub fn new(dfa: &Dfa<'_>, room: &'a mut [Ghost], census: &'a mut Census) -> Self {
        let (kept, room) = room.split_at_mut(dfa.failed_scans);
        let (beside_scan, room) = room.split_at_mut(dfa.failed_scans);
        let (beside_lookahead, scratch) = room.split_at_mut(room.len() / 2);
        Self {
            kept: Ghosts::new(kept, &mut census.kept),
            kept_at: &mut census.at,
            beside_scan: Ghosts::new(beside_scan, &mut census.beside_scan),
            beside_lookahead: Ghosts::new(beside_lookahead, &mut census.beside_lookahead),
            scratch,
        }
    }
}

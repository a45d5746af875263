//! A short cut for a token whose end is known, and that only waits for its guards.

use super::{Memory, Place, Round, Scan};
use crate::tables::classes::Context;
use crate::tables::dfa::{Candidate, Dfa, Entry, ModeId};
use crate::window::Window;

/// The candidates of a match that can grow no longer.
#[derive(Clone, Copy)]
pub struct Trial {
    end: Place,
    after: Context,
    untried: Option<Candidate>,
}

impl Trial {
    /// `None` unless the longest match from `start` plainly ends at `end`.
    #[inline]
    pub fn new(
        dfa: &Dfa<'_>,
        window: &Window<'_>,
        mode: ModeId,
        start: usize,
        end: usize,
    ) -> Option<Self> {
        let before = window.context_before(dfa, start);
        let mut here = Place { at: start, state: dfa.start(Entry::of(mode), before), before };
        while here.at < end {
            here.step(dfa, window.char_at(dfa, here.at)?);
        }
        let next = window.char_at(dfa, end);
        let is_last =
            next.map_or(!window.is_open(), |next| dfa.next(here.state, next.class).is_dead());
        let mut trial = Self {
            end: here,
            after: dfa.classes.context(next),
            untried: dfa.first_candidate(here.state),
        };
        (is_last && trial.candidate(dfa).is_some()).then_some(trial)
    }

    /// The best one left, unless it takes a scan to judge or there is none.
    #[inline]
    pub fn candidate(&mut self, dfa: &Dfa<'_>) -> Option<Candidate> {
        while !self.untried?.allows(self.after) {
            self.refuse(dfa);
        }
        self.untried.filter(|&candidate| dfa.lookahead(candidate).is_none())
    }

    #[inline]
    pub fn refuse(&mut self, dfa: &Dfa<'_>) {
        self.untried = self.untried.and_then(|refused| dfa.candidate_after(refused));
    }

    /// Lets `scan`, which is new, go on from here. No guard is asked about this match twice.
    pub fn hand_over(self, scan: &mut Scan, memory: &mut Memory<'_>) {
        (scan.here, scan.untried) = (self.end, self.untried);
        (scan.round, scan.stuck_at) = (Round::SameLength, self.end.at);
        scan.mark_best(memory, None);
    }
}

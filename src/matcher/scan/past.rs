//! Linear time, by remembering the scans that read far in vain.
//!
//! Longest match is quadratic when scan after scan runs far and fails. But a DFA is deterministic:
//! a scan that is in the same state at the same offset as an earlier one will end as that one did.
//! So such a scan is remembered by one place on its way. A later scan follows it from there now and
//! then, and stops if the two have met. Past scans in one place are one, so the compiler can bound
//! their number. Lookaheads are remembered too, whether they match or not.

use lexgen_tables::StateId;

use super::memo::{Kind, Memo, PastScan};
use super::place::Place;
use crate::matcher::grammar::Grammar;
use crate::text::window::Window;

/// A scan first looks for past ones after so many bytes, and again whenever its length has doubled.
const FIRST_MEETING: usize = 32;
/// In place of that, where there are any. An opener that fails as one before it did meets it at once.
const EARLY_MEETING: usize = 3;
/// A failure that is shorter than this is quicker to read again than to remember.
const LEAST_REMEMBERED: usize = 2 * FIRST_MEETING;

/// A scan under way, of a token or of a lookahead.
#[derive(Clone, Copy)]
pub struct Probe {
    pub start: Place,
    pub here: Place,
    pub next_meeting: usize,
}

impl Probe {
    #[inline(always)]
    pub fn new(grammar: impl Grammar, start: Place, may_meet: bool) -> Self {
        let distance = match may_meet {
            _ if grammar.program().failed_scans == 0 => usize::MAX,
            true => EARLY_MEETING,
            false => FIRST_MEETING,
        };
        Self { start, here: start, next_meeting: start.at.saturating_add(distance) }
    }

    /// The past scan that this one has met, if it is time to look.
    #[inline(always)]
    pub fn meet<M: Memo>(
        &mut self,
        grammar: impl Grammar,
        window: &Window<'_>,
        memo: &mut M,
        is_lookahead: bool,
    ) -> Option<PastScan> {
        let (start, here) = (self.start.at, self.here);
        if here.at < self.next_meeting || grammar.program().failed_scans == 0 {
            return None;
        }
        self.next_meeting = here.at.saturating_add(FIRST_MEETING.max(here.at - start));
        if memo.is_empty() || !grammar.program().dfa.is_unbounded(here.state) {
            return None;
        }
        advance(grammar, window, memo, start, is_lookahead);
        let meets = |past: &PastScan| {
            // Where its own token ended, a past scan had not failed yet.
            (past.at < here.at && here.at <= past.end && past.is_lookahead() == is_lookahead)
                && place(past).moved_to(grammar, window, here.at) == here
        };
        let met = memo.scans().iter().position(meets)?;
        let past = memo.scans_mut().get_mut(met)?;
        past.moved_since_meeting = 0;
        Some(*past)
    }

    /// Keeps what this scan has read since it was at `from`, unless that is quicker to read again.
    #[inline(always)]
    pub fn remember<M: Memo>(
        &self,
        grammar: impl Grammar,
        window: &Window<'_>,
        memo: &mut M,
        (from, end, kind): (Place, usize, Kind),
    ) {
        let (program, past) = (
            grammar.program(),
            PastScan { at: from.at, end, state: from.state, kind, moved_since_meeting: 0 },
        );
        if program.failed_scans == 0
            || self.here.at - from.at < LEAST_REMEMBERED
            || !program.dfa.is_unbounded(from.state)
        {
            return;
        }
        advance(grammar, window, memo, self.start.at, past.is_lookahead());
        memo.add(past, program.failed_scans);
    }
}

fn place(past: &PastScan) -> Place {
    Place { at: past.at, state: past.state }
}

/// Moves the past scans that are behind `target` up to it, and drops those that end or meet. With
/// `only_lookaheads`, those of tokens stay where the next token will need them.
#[inline(never)]
pub fn advance<M: Memo>(
    grammar: impl Grammar,
    window: &Window<'_>,
    memo: &mut M,
    target: usize,
    only_lookaheads: bool,
) {
    let moves = |past: &PastScan| past.at <= target && (past.is_lookahead() || !only_lookaheads);
    if !memo.scans().iter().any(moves) {
        return;
    }
    let (scans, mut kept) = (memo.scans_mut(), 0);
    for index in 0..scans.len() {
        // `min` changes nothing, but spares the checks of `kept` as an index.
        kept = index.min(kept);
        let mut past = scans[index];
        if moves(&past) {
            past.state = match past.end < target {
                true => StateId::DEAD,
                false => place(&past).moved_to(grammar, window, target).state,
            };
            let moved = u16::try_from(target - past.at).unwrap_or(u16::MAX);
            (past.at, past.moved_since_meeting) =
                (target, past.moved_since_meeting.saturating_add(moved));
            let is_known = scans[..kept].iter().any(|other| place(other) == place(&past));
            if is_known || !grammar.program().dfa.is_unbounded(past.state) {
                continue;
            }
        }
        (scans[kept], kept) = (past, kept + 1);
    }
    memo.truncate(kept);
}

/// How far a walk from `start` may read, since it knows nothing of past scans. `None` if there is
/// no bound. The bound grows with the distance from the last failure, so that what the next one
/// wastes is paid for.
#[inline(always)]
pub fn walk_bound<M: Memo>(memo: &mut M, start: usize) -> Option<usize> {
    let (mut is_live, mut bound) = (false, usize::MAX);
    for past in memo.scans().iter().filter(|past| past.end > start) {
        is_live = true;
        if !past.is_lookahead() {
            let distance = past.at.abs_diff(start).saturating_add(past.moved_since_meeting.into());
            bound = bound.min(start.saturating_add(FIRST_MEETING).saturating_add(distance));
        }
    }
    if !is_live {
        memo.truncate(0);
    }
    (bound < usize::MAX).then_some(bound)
}

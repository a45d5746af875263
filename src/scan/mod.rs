//! The exact scan: one token, by the whole DFA, with every feature and in linear time.
//!
//! It settles what the walk is unsure of. It can pause anywhere, to wait for a stream's input.

mod lookahead;
mod memo;
mod place;

use lexgen_tables::{Candidate, Context, Dfa, Entry, ModeId, Outcome, RuleId};

use crate::window::{Beyond, Window};
use lookahead::Lookahead;
#[cfg(feature = "alloc")]
pub use memo::HeapMemo;
use memo::PastScan;
pub use memo::{InlineMemo, Memo};
use place::Place;

/// A scan that reads no more bytes than this in vain is cheaper to repeat than to remember.
pub const SHORT_OVERRUN: usize = 32;
/// Past scans cannot follow a lexer that goes back. It catches up with them, unless they are
/// further ahead than this and would leave it too long without their help.
const MOST_AHEAD: usize = 256;

/// Says whether a rule's guard takes the text up to an offset.
pub type Guards<'a> = dyn FnMut(RuleId, usize) -> bool + 'a;

/// Guards are asked as late as possible: most matches are overtaken by longer ones.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Round {
    /// Finds the longest match, taking every guard to be true.
    Longest,
    /// That match has a guard: tries the candidates of its length in turn.
    SameLength,
    /// They all said no: walks the text again, up to this end, and asks on the way.
    Shorter(usize),
}

pub struct Scan<M> {
    pub mode: ModeId,
    start: Place,
    here: Place,
    round: Round,
    /// The candidates here that are still to be tried, and the lookahead of the first of them.
    untried: Option<Candidate>,
    lookahead: Option<Lookahead<M>>,
    /// Where the best match ends. Until there is one, the end of the first character.
    best: Place,
    winner: Option<Candidate>,
    /// The end of a match whose guards have already said no.
    refused: Option<usize>,
    stuck_at: usize,
    /// The furthest offset read, and the same since the best match was found.
    reach: usize,
    reach_since_best: usize,
    /// The past scans: as they came, beside this one, and as they were at its longest match.
    known: M,
    beside: M,
    at_best: M,
}

impl<M: Memo> Scan<M> {
    /// `start` is before the end of the window.
    pub fn new(
        dfa: &Dfa<'_>,
        window: &Window<'_>,
        mode: ModeId,
        start: usize,
        refused: Option<usize>,
        memo: &M,
    ) -> Self {
        let mut known = memo.clone();
        if known.offset() > start + MOST_AHEAD {
            known.clear();
        }
        known.advance_to(dfa, window, start);
        let place = Place::entering(
            dfa,
            Entry::of(mode),
            start,
            window.context_before(&dfa.classes, start),
        );
        Self {
            mode,
            start: place,
            here: place,
            round: Round::Longest,
            untried: None,
            lookahead: None,
            best: place,
            winner: None,
            refused,
            stuck_at: start,
            reach: start,
            reach_since_best: start,
            known,
            beside: M::default(),
            at_best: M::default(),
        }
    }

    /// The token's outcome and end, as a walk gives them. `None` until enough input has arrived.
    pub fn run(
        &mut self,
        dfa: &Dfa<'_>,
        window: &Window<'_>,
        guards: &mut Guards<'_>,
    ) -> Option<(Outcome, usize)> {
        loop {
            self.run_round(dfa, window, guards)?;
            if self.round == Round::Longest && self.reach_since_best > self.best.at + SHORT_OVERRUN
            {
                self.at_best.add(dfa, PastScan::at_token_end(self.best.state, self.stuck_at));
            }
            match (self.round, self.winner) {
                (Round::Longest, Some(winner)) if winner.is_guarded => {
                    self.untried =
                        self.winner.take().filter(|_| self.refused != Some(self.best.at));
                    (self.round, self.here) = (Round::SameLength, self.best);
                    self.beside = self.at_best.clone();
                }
                (Round::SameLength, None) => {
                    (self.round, self.here) = (Round::Shorter(self.best.at), self.start);
                    self.beside.clear();
                }
                (_, Some(winner)) => return Some((winner.outcome(), self.best.at)),
                (_, None) => return Some((Outcome::NO_MATCH, self.stuck_at)),
            }
        }
    }

    /// Writes what later scans should know to `memo`.
    pub fn remember(&mut self, dfa: &Dfa<'_>, window: &Window<'_>, memo: &mut M) {
        let (known, learned) = (&self.known, &mut self.at_best);
        if !known.is_empty() && learned.offset() <= known.offset() {
            learned.advance_to(dfa, window, known.offset());
            learned.set_offset(known.offset());
            learned.join(dfa, known, known.offset());
        } else if known.is_empty() && learned.is_empty() {
            learned.set_offset(known.offset());
        } else if known.is_empty() && known.offset() <= self.start.at {
            // A memo keeps the lexer from its fast walk, and one unclosed comment is not worth
            // that. An empty one marks how far the text has been read in vain once.
            learned.clear();
            learned.set_offset(self.reach);
        }
        core::mem::swap(memo, learned);
    }

    fn run_round(
        &mut self,
        dfa: &Dfa<'_>,
        window: &Window<'_>,
        guards: &mut Guards<'_>,
    ) -> Option<()> {
        loop {
            let character = window.char_at(&dfa.classes, self.here.at);
            let is_unknown = character.is_none() && window.is_open();
            if is_unknown && self.round == Round::Longest && !self.is_settled(dfa, window) {
                return None;
            }
            let after = (!is_unknown).then(|| dfa.classes.context(character));
            self.try_candidates(dfa, window, after, guards)?;
            let Some(character) = character.filter(|_| self.round != Round::SameLength) else {
                return self.stop(self.here.at);
            };
            self.beside.join(dfa, &self.known, self.here.at);
            self.beside.step(dfa, self.here.before, character);
            self.here.step(dfa, character);
            if self.best.at == self.start.at {
                self.mark_best(None);
            }
            self.note_reach(self.here.at);
            match self.beside.result_of(self.here.state) {
                _ if self.round == Round::Shorter(self.here.at) => return Some(()),
                _ if self.here.state.is_dead() => return self.stop(self.here.at - character.len),
                Some(stuck_at) => return self.stop(stuck_at),
                None => self.untried = dfa.first_candidate(self.here.state),
            }
        }
    }

    fn stop(&mut self, stuck_at: usize) -> Option<()> {
        self.stuck_at = self.stuck_at.max(stuck_at);
        Some(())
    }

    fn note_reach(&mut self, offset: usize) {
        self.reach = self.reach.max(offset);
        self.reach_since_best = self.reach_since_best.max(offset);
    }

    /// Whether the match ends here whatever is beyond the window, so that it need not wait.
    fn is_settled(&self, dfa: &Dfa<'_>, window: &Window<'_>) -> bool {
        self.untried.is_some_and(Candidate::ignores_what_follows)
            && (window.beyond == Beyond::Invalid || dfa.is_final(self.here.state))
    }

    /// `after` is the context of the next character, if that has arrived.
    fn try_candidates(
        &mut self,
        dfa: &Dfa<'_>,
        window: &Window<'_>,
        after: Option<Context>,
        guards: &mut Guards<'_>,
    ) -> Option<()> {
        while let Some(candidate) = self.untried {
            let fits = candidate.ignores_what_follows()
                || candidate.before.contains(after?) && self.looks_ahead(dfa, window, candidate)?;
            let is_asked = candidate.is_guarded && self.round != Round::Longest;
            if fits && (!is_asked || guards(candidate.rule, self.here.at)) {
                self.untried = None;
                self.mark_best(Some(candidate));
            } else {
                self.untried = dfa.candidate_after(candidate);
            }
        }
        Some(())
    }

    /// Whether the lookahead of `candidate` holds, if it has one.
    fn looks_ahead(
        &mut self,
        dfa: &Dfa<'_>,
        window: &Window<'_>,
        candidate: Candidate,
    ) -> Option<bool> {
        let Some(entry) = candidate.lookahead else { return Some(true) };
        let lookahead = self
            .lookahead
            .get_or_insert_with(|| Lookahead::new(dfa, entry, self.here, &self.beside));
        let matched = lookahead.run(dfa, window, &self.known)?;
        let (start, end) = (lookahead.start, lookahead.here.at);
        self.lookahead = None;
        self.note_reach(end);
        if end > start.at + SHORT_OVERRUN {
            let past = PastScan::new(start.state, matched.into());
            self.beside.add(dfa, past);
            if self.round != Round::Longest || self.best.at == self.here.at {
                self.keep_lookahead(dfa, window, past);
            }
        }
        Some(matched != candidate.is_negated)
    }

    /// Adds a lookahead that began here to the scans at the longest match, which is not behind.
    fn keep_lookahead(&mut self, dfa: &Dfa<'_>, window: &Window<'_>, past: PastScan) {
        let (mut alone, target) = (M::default(), self.at_best.offset());
        alone.add(dfa, past);
        alone.set_offset(self.here.at);
        alone.advance_to(dfa, window, target);
        self.at_best.join(dfa, &alone, target);
    }

    fn mark_best(&mut self, winner: Option<Candidate>) {
        (self.best, self.winner, self.reach_since_best) = (self.here, winner, self.here.at);
        if self.round == Round::Longest {
            self.at_best = self.beside.clone();
            self.at_best.set_offset(self.here.at);
        }
    }
}

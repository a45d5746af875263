//! The scan: one token, by the whole DFA, with every feature and in linear time.
//!
//! It settles what the walk is unsure of. It passes runs as the walk does, and it can pause
//! anywhere, to wait for a stream's input.

mod lookahead;
mod memo;
mod past;
mod place;
mod unclosed;

use lexgen_tables::{Candidate, Candidates, Entry, ModeId, Outcome, RuleId};

use crate::matcher::grammar::Grammar;
use crate::text::window::{Beyond, Window};
use lookahead::{context_at, run_lookahead};
use memo::Kind;
#[cfg(feature = "alloc")]
pub use memo::PastScans;
pub use memo::{Memo, OnePastScan, PastScansFor};
#[cfg(feature = "alloc")]
pub use past::advance;
pub use past::walk_bound;
use past::{LEAST_REMEMBERED, Probe};
use place::Place;
pub use unclosed::unclosed_until;

/// What a scan needs of its lexer.
pub trait Host {
    fn memo(&mut self) -> &mut impl Memo;
    /// Whether the guard of `rule` takes the text up to `end`.
    fn guard(&mut self, rule: RuleId, end: usize) -> bool;
}

/// Guards are asked as late as possible: most matches are overtaken by longer ones.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Round {
    /// Finds the longest match, taking every guard to be true.
    Longest,
    /// That match has a guard: tries the candidates of its length in turn.
    SameLength,
    /// They all said no: goes over the text again, up to this end, and asks on the way.
    Shorter(usize),
}

pub struct Scan {
    pub mode: ModeId,
    token: Probe,
    round: Round,
    /// The candidates here that are still to be tried, and the lookahead of the first of them.
    untried: Candidates,
    lookahead: Option<Probe>,
    /// Where the best match ends. Until there is one, the end of the first character.
    best: Place,
    /// Its first.
    winner: Candidates,
    /// Where it first entered a body after that match.
    entered: Option<Place>,
    /// Where it is to look for a past scan that entered that body after this one began.
    body_meeting: usize,
    /// The end of a match whose guards have already said no.
    refused: Option<usize>,
    stuck_at: usize,
}

impl Scan {
    /// `start` is before the end of the window.
    #[inline(always)]
    pub fn new(
        grammar: impl Grammar,
        window: &Window<'_>,
        mode: ModeId,
        start: usize,
        refused: Option<usize>,
        memo: &impl Memo,
    ) -> Self {
        let place = Place::entering(grammar, window, Entry::of(mode), start);
        Self {
            mode,
            token: Probe::new(grammar, place, !memo.is_empty()),
            round: Round::Longest,
            untried: Candidates::NONE,
            lookahead: None,
            best: place,
            winner: Candidates::NONE,
            entered: None,
            body_meeting: usize::MAX,
            refused,
            stuck_at: start,
        }
    }

    /// The token's outcome and end, as a walk gives them. `None` until enough input has arrived.
    #[inline(always)]
    pub fn run(
        &mut self,
        grammar: impl Grammar,
        window: &Window<'_>,
        host: &mut impl Host,
    ) -> Option<(Outcome, usize)> {
        loop {
            let stuck_at = self.run_round(grammar, window, host)?;
            let round = self.round(grammar);
            if round == Round::Longest {
                self.stuck_at = stuck_at;
                self.remember(grammar, window, host.memo());
            }
            match (round, grammar.program().dfa.first_of(self.winner)) {
                (Round::Longest, Some(winner))
                    if winner.is_guarded && grammar.program().has_guards =>
                {
                    let is_refused = self.refused == Some(self.best.at);
                    self.untried = if is_refused { Candidates::NONE } else { self.winner };
                    self.winner = Candidates::NONE;
                    (self.round, self.token.here) = (Round::SameLength, self.best);
                }
                (Round::SameLength, None) => {
                    (self.round, self.token.here) =
                        (Round::Shorter(self.best.at), self.token.start);
                }
                (_, Some(winner)) => return Some((winner.outcome(), self.best.at)),
                (_, None) => return Some((Outcome::NO_MATCH, self.stuck_at)),
            }
        }
    }

    /// Keeps what the first round has read in vain.
    #[inline(always)]
    fn remember(&self, grammar: impl Grammar, window: &Window<'_>, memo: &mut impl Memo) {
        match self.entered {
            None => {
                self.token.remember(grammar, window, memo, (self.best, self.stuck_at, Kind::Token))
            }
            Some(entered) if self.token.here.at - entered.at < LEAST_REMEMBERED => {}
            Some(entered) => unclosed::remember(grammar, memo, entered, self.stuck_at),
        }
    }

    /// So that a grammar without guards has no code for the other rounds.
    #[inline(always)]
    fn round(&self, grammar: impl Grammar) -> Round {
        if grammar.program().has_guards { self.round } else { Round::Longest }
    }

    /// Gives where it got stuck.
    #[inline(always)]
    fn run_round(
        &mut self,
        grammar: impl Grammar,
        window: &Window<'_>,
        host: &mut impl Host,
    ) -> Option<usize> {
        let (dfa, round) = (grammar.program().dfa, self.round(grammar));
        loop {
            let from = self.token.here;
            let is_unknown = from.at == window.end() && window.is_open();
            if is_unknown && round == Round::Longest && !self.is_settled(grammar, window) {
                return None;
            }
            self.try_candidates(grammar, window, is_unknown, host)?;
            let is_first = self.best.at == self.token.start.at;
            let most = match round {
                Round::Longest if !is_first => self.token.next_meeting.min(self.body_meeting),
                Round::SameLength => return Some(from.at),
                // A guard is asked at every length.
                Round::Shorter(end) if dfa.first_candidate(from.state).is_none() => end,
                _ => 0,
            };
            self.token.here.step(grammar, window, most, self.entered.is_none());
            let here = self.token.here;
            if is_first {
                self.best = here;
            }
            if here.state.is_dead() || round == Round::Shorter(here.at) {
                return Some(here.at);
            } else if round == Round::Longest {
                if let Some(end) = self.known_failure(grammar, window, host.memo()) {
                    return Some(end);
                }
                if let Some(past) = self.token.meet(grammar, window, host.memo(), false) {
                    return Some(past.end);
                }
            }
            self.untried = dfa.candidates_of(here.state);
        }
    }

    /// Where it will get stuck, if it is in a body that is known to be unclosed.
    #[inline(always)]
    fn known_failure(
        &mut self,
        grammar: impl Grammar,
        window: &Window<'_>,
        memo: &impl Memo,
    ) -> Option<usize> {
        let Probe { start, here, .. } = self.token;
        match self.entered {
            None if grammar.program().dfa.is_body(here.state) => {
                self.entered = Some(here);
                self.body_meeting =
                    unclosed::meeting_ahead(memo, start.at, here).unwrap_or(usize::MAX);
                unclosed_until(memo, here.state, start.at, here.at)
            }
            Some(entered) if here.at >= self.body_meeting => {
                self.body_meeting = usize::MAX;
                unclosed::meet(grammar, window, memo, entered.state, here)
            }
            _ => None,
        }
    }

    /// Whether the match ends here whatever is beyond the window, so that it need not wait.
    #[inline(always)]
    fn is_settled(&self, grammar: impl Grammar, window: &Window<'_>) -> bool {
        grammar.program().dfa.first_of(self.untried).is_some_and(Candidate::ignores_what_follows)
            && (window.beyond == Beyond::Invalid
                || grammar.program().dfa.is_final(self.token.here.state))
    }

    /// `is_unknown` is whether the next character has yet to arrive.
    #[inline(always)]
    fn try_candidates(
        &mut self,
        grammar: impl Grammar,
        window: &Window<'_>,
        is_unknown: bool,
        host: &mut impl Host,
    ) -> Option<()> {
        let (program, here) = (grammar.program(), self.token.here);
        while let Some(candidate) = program.dfa.first_of(self.untried) {
            if is_unknown && !candidate.ignores_what_follows() {
                return None;
            }
            let fits = program.lookaheads.is_none()
                || candidate.before.contains(context_at(grammar, window, here.at))
                    && self.looks_ahead(grammar, window, candidate, host.memo())?;
            let is_asked = candidate.is_guarded && self.round(grammar) != Round::Longest;
            if fits && (!is_asked || host.guard(candidate.rule, here.at)) {
                (self.best, self.winner, self.untried) = (here, self.untried, Candidates::NONE);
                (self.entered, self.body_meeting) = (None, usize::MAX);
            } else {
                self.untried = candidate.next;
            }
        }
        Some(())
    }

    /// Whether the lookahead of `candidate` holds, if it has one.
    #[inline(always)]
    fn looks_ahead(
        &mut self,
        grammar: impl Grammar,
        window: &Window<'_>,
        candidate: Candidate,
        memo: &mut impl Memo,
    ) -> Option<bool> {
        let Some(entry) = candidate.lookahead else { return Some(true) };
        let at = self.token.here.at;
        let new = || Probe::new(grammar, Place::entering(grammar, window, entry, at), false);
        let matched = run_lookahead(grammar, window, self.lookahead.get_or_insert_with(new), memo)?;
        self.lookahead = None;
        Some(matched != candidate.is_negated)
    }
}

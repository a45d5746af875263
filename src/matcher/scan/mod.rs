//! The scan: one token, by the whole DFA, with every feature and in linear time.
//!
//! It settles what the walk is unsure of. It passes runs as the walk does, and it can pause
//! anywhere, to wait for a stream's input.

mod lookahead;
mod memo;
mod past;
mod place;

use lexgen_tables::{Candidate, Candidates, Entry, ModeId, Outcome, RuleId};

use crate::matcher::grammar::Grammar;
use crate::text::window::{Beyond, Window};
use lookahead::{context_at, run_lookahead};
use memo::Kind;
#[cfg(feature = "alloc")]
pub use memo::PastScans;
pub use memo::{Memo, PastScansFor};
use past::Probe;
#[cfg(feature = "alloc")]
pub use past::advance;
pub use past::walk_bound;
use place::Place;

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
    /// The guards of all matches that end here or later have already said no.
    refused: usize,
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
        refused: usize,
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
                self.token.remember(
                    grammar,
                    window,
                    host.memo(),
                    (self.best, stuck_at, Kind::Token),
                );
            }
            match (round, grammar.program().dfa.first_of(self.winner)) {
                (Round::Longest, Some(winner))
                    if winner.is_guarded && grammar.program().has_guards =>
                {
                    self.untried = self.winner;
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

    /// Whether it has paused in one.
    #[cfg(feature = "alloc")]
    pub fn waits_for_lookahead(&self) -> bool {
        self.lookahead.is_some()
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
                Round::Longest if !is_first => self.token.next_meeting,
                Round::SameLength => return Some(from.at),
                // A guard is asked at every length.
                Round::Shorter(end) if dfa.first_candidate(from.state).is_none() => end,
                _ => 0,
            };
            self.token.here.step(grammar, window, most);
            let here = self.token.here;
            if is_first {
                self.best = here;
            }
            if here.state.is_dead() || round == Round::Shorter(here.at) {
                return Some(here.at);
            } else if round == Round::Longest {
                if let Some(past) = self.token.meet(grammar, window, host.memo(), false) {
                    return Some(past.end);
                }
            }
            self.untried = dfa.candidates_of(here.state);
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
            let fits = !program.looks_ahead
                || candidate.before.contains(context_at(grammar, window, here.at))
                    && self.looks_ahead(grammar, window, candidate, host.memo())?;
            let is_asked = candidate.is_guarded && self.round(grammar) != Round::Longest;
            if fits && (!is_asked || here.at < self.refused && host.guard(candidate.rule, here.at))
            {
                (self.best, self.winner, self.untried) = (here, self.untried, Candidates::NONE);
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

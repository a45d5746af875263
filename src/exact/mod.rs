//! The exact path: one token, by the whole DFA, with every feature and in linear time.
//!
//! A scan can pause anywhere, to wait for input or for the answer of a Rust guard.

mod ghosts;
mod lookahead;
mod trial;

pub use ghosts::Ghost;
pub(crate) use ghosts::{Census, Memory};
pub(crate) use trial::Trial;

use crate::tables::classes::{Char, Context};
use crate::tables::dfa::{Candidate, Dfa, Entry, ModeId, StateId};
use crate::window::Window;
use lookahead::Lookahead;

/// A scan that reads no more bytes than this in vain is cheaper to repeat than to remember.
const SHORT_OVERRUN: usize = 32;

/// What a scan works on.
pub struct Scope<'a> {
    pub dfa: &'a Dfa<'a>,
    pub window: Window<'a>,
    pub memory: Memory<'a>,
    /// Counts moves, so that tests can show that time is linear.
    pub steps: usize,
}

pub enum Progress {
    /// The window is used up.
    Starved,
    /// Waits for [`Scan::answer`] on whether this candidate's guard takes the text up to `end`.
    Ask { candidate: Candidate, end: usize },
    /// With no winner, `end` is the end of the first character.
    Done { winner: Option<Candidate>, end: usize, stuck_at: usize },
}

/// A walk over the DFA, between two characters.
#[derive(Clone, Copy)]
struct Place {
    at: usize,
    state: StateId,
    before: Context,
}

impl Place {
    #[inline]
    fn step(&mut self, dfa: &Dfa<'_>, character: Char) {
        self.state = dfa.next(self.state, character.class);
        self.before = dfa.classes.context(Some(character));
        self.at += character.len;
    }
}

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

#[derive(Clone)]
pub struct Scan {
    start: Place,
    here: Place,
    /// The candidates here that are still to be tried.
    untried: Option<Candidate>,
    /// The lookahead of the first of them, if it has begun.
    lookahead: Option<Lookahead>,
    /// Where the best match ends. Until there is one, the end of the first character.
    best: Place,
    winner: Option<Candidate>,
    round: Round,
    /// The furthest offset read since the best match was found.
    reach: usize,
    stuck_at: usize,
    /// Whether the guard that was asked last said yes.
    granted: bool,
}

impl Scan {
    /// `start` is before the end of the window.
    pub fn new(scope: &mut Scope<'_>, mode: ModeId, start: usize) -> Self {
        let Scope { dfa, window, memory, .. } = scope;
        // A guard or a change of mode has sent the lexer back, and ghosts cannot follow.
        if *memory.kept_at > start {
            memory.kept.clear();
        }
        // `bump` has sent it ahead.
        while memory.kept.len() > 0
            && *memory.kept_at < start
            && let Some(character) = window.char_at(dfa, *memory.kept_at)
        {
            memory.kept.step(
                dfa,
                window.context_before(dfa, *memory.kept_at),
                character,
                memory.scratch,
            );
            *memory.kept_at += character.len;
        }
        *memory.kept_at = start;
        memory.beside_scan.copy_from(&memory.kept);
        let before = window.context_before(dfa, start);
        let start = Place { at: start, state: dfa.start(Entry::of(mode), before), before };
        Self::from(start)
    }

    fn from(start: Place) -> Self {
        Self {
            start,
            here: start,
            untried: None,
            lookahead: None,
            best: start,
            winner: None,
            round: Round::Longest,
            reach: start.at,
            stuck_at: start.at,
            granted: false,
        }
    }

    pub fn start(&self) -> usize {
        self.start.at
    }

    pub fn answer(&mut self, dfa: &Dfa<'_>, holds: bool) {
        self.granted = holds;
        if !holds {
            self.untried = self.untried.and_then(|refused| dfa.candidate_after(refused));
        }
    }

    pub fn run(&mut self, scope: &mut Scope<'_>) -> Progress {
        loop {
            if let Some(pause) = self.walk(scope) {
                return pause;
            }
            let Scope { dfa, memory, window, .. } = scope;
            match (self.round, self.winner) {
                (Round::Longest, winner) => {
                    if self.reach > self.best.at + SHORT_OVERRUN {
                        memory.kept.add(dfa, Ghost::of_token(self.best.state, self.stuck_at));
                    }
                    let Some(candidate) = winner.filter(|winner| winner.is_guarded()) else {
                        break;
                    };
                    memory.beside_scan.copy_from(&memory.kept);
                    (self.round, self.here, self.untried, self.winner) =
                        (Round::SameLength, self.best, winner, None);
                    return Progress::Ask { candidate, end: self.best.at };
                }
                (Round::SameLength, None)
                    if window
                        .char_at(dfa, self.start.at)
                        .is_some_and(|c| self.start.at + c.len < self.best.at) =>
                {
                    memory.beside_scan.clear();
                    *self = Self {
                        round: Round::Shorter(self.best.at),
                        stuck_at: self.stuck_at,
                        ..Self::from(self.start)
                    };
                }
                _ => break,
            }
        }
        Progress::Done { winner: self.winner, end: self.best.at, stuck_at: self.stuck_at }
    }

    /// Walks on to the end of the round, or to a pause.
    fn walk(&mut self, scope: &mut Scope<'_>) -> Option<Progress> {
        let (dfa, window) = (scope.dfa, scope.window);
        loop {
            let character = window.char_at(dfa, self.here.at);
            if character.is_none() && window.is_open() && !self.is_settled(dfa) {
                return Some(Progress::Starved);
            }
            if self.untried.is_some()
                && let Some(pause) = self.try_candidates(scope, dfa.classes.context(character))
            {
                return Some(pause);
            }
            if self.round == Round::SameLength {
                return None;
            }
            let Some(character) = character else { return self.stop(self.here.at) };
            let ghosts = &mut scope.memory.beside_scan;
            scope.steps = scope.steps.wrapping_add(1 + ghosts.len());
            if ghosts.len() > 0 {
                ghosts.step(dfa, self.here.before, character, scope.memory.scratch);
            }
            self.here.step(dfa, character);
            let known_end = ghosts.result_of(self.here.state);
            if self.best.at == self.start.at {
                self.mark_best(&mut scope.memory, None);
            }
            self.reach = self.reach.max(self.here.at);
            match known_end {
                _ if self.round == Round::Shorter(self.here.at) => return None,
                _ if self.here.state.is_dead() => return self.stop(self.here.at - character.len),
                Some(stuck_at) => return self.stop(stuck_at),
                None => self.untried = dfa.first_candidate(self.here.state),
            }
        }
    }

    fn stop(&mut self, stuck_at: usize) -> Option<Progress> {
        self.stuck_at = self.stuck_at.max(stuck_at);
        None
    }

    /// Whether no further input could matter, so that a prompt need not wait for it.
    fn is_settled(&self, dfa: &Dfa<'_>) -> bool {
        let is_sure =
            |candidate: Candidate| candidate.allows_all() && dfa.lookahead(candidate).is_none();
        self.untried.is_some_and(is_sure) && dfa.is_last(self.here.state)
    }

    #[inline]
    fn try_candidates(&mut self, scope: &mut Scope<'_>, after: Context) -> Option<Progress> {
        while let Some(candidate) = self.untried {
            if !core::mem::take(&mut self.granted) {
                let Some(holds) = self.context_holds(scope, candidate, after) else {
                    return Some(Progress::Starved);
                };
                if !holds {
                    self.untried = scope.dfa.candidate_after(candidate);
                    continue;
                }
                if candidate.is_guarded() && self.round != Round::Longest {
                    return Some(Progress::Ask { candidate, end: self.here.at });
                }
            }
            self.untried = None;
            self.mark_best(&mut scope.memory, Some(candidate));
        }
        None
    }

    /// Whether the text that follows suits `candidate`. `None` until enough of it has arrived.
    #[inline]
    fn context_holds(
        &mut self,
        scope: &mut Scope<'_>,
        candidate: Candidate,
        after: Context,
    ) -> Option<bool> {
        let Some(entry) = scope.dfa.lookahead(candidate).filter(|_| candidate.allows(after)) else {
            return Some(candidate.allows(after));
        };
        let lookahead =
            self.lookahead.get_or_insert_with(|| Lookahead::new(scope, entry, self.here));
        let matched = lookahead.run(scope)?;
        self.reach = self.reach.max(lookahead.reach());
        self.lookahead = None;
        if self.best.at == self.here.at {
            scope.memory.kept.copy_from(&scope.memory.beside_scan);
        }
        Some(matched != candidate.is_negated())
    }

    #[inline]
    fn mark_best(&mut self, memory: &mut Memory<'_>, winner: Option<Candidate>) {
        (self.best, self.winner, self.reach) = (self.here, winner, self.here.at);
        memory.kept.copy_from(&memory.beside_scan);
        *memory.kept_at = self.here.at;
    }
}

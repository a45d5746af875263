//! Settles what the tuned path leaves open: guards, exact scans and the end of input.

use super::{Engine, Failure, Step, Task};
use crate::exact::{Memory, Progress, Scan, Scope, Trial};
use crate::glue::room::Storage;
use crate::tables::dfa::{Candidate, Dfa};
use crate::tuned::{Found, Report};
use crate::window::{Beyond, Window};

impl Engine {
    /// Settles a [`Step::Ask`]. Gives the step that follows, if that is known at once.
    pub fn answer(&mut self, dfa: &Dfa<'_>, holds: bool) -> Option<Step> {
        match &mut self.task {
            Task::Scan(scan) => scan.answer(dfa, holds),
            Task::Trial(trial) if holds => {
                return trial.candidate(dfa).and_then(|it| self.accept(it));
            }
            Task::Trial(trial) => {
                trial.refuse(dfa);
                return trial.candidate(dfa).and_then(|next| self.put_forward(next));
            }
            Task::Eof(untried) if holds => {
                return untried
                    .take()
                    .filter(|rule| !rule.is_skip())
                    .map(|rule| Step::Act(rule.rule));
            }
            Task::Eof(untried) => {
                *untried = untried.and_then(|refused| dfa.candidate_after(refused))
            }
            Task::None | Task::Drain | Task::Finished => {}
        }
        None
    }

    /// Finds out what the batch's next token is, where the tuned path could only guess.
    pub(super) fn settle(
        &mut self,
        guess: Found,
        dfa: &Dfa<'_>,
        window: &Window<'_>,
        room: &mut dyn Storage,
    ) -> Option<Step> {
        self.set_span(self.span_of(guess));
        self.steps = self.steps.wrapping_add(self.end - self.start);
        if let Some(mut trial) = Trial::new(dfa, window, self.mode, self.start, self.end)
            && let Some(candidate) = trial.candidate(dfa)
        {
            self.task = Task::Trial(trial);
            return self.put_forward(candidate);
        }
        self.scan(dfa, window, room)
    }

    fn put_forward(&mut self, candidate: Candidate) -> Option<Step> {
        if candidate.is_guarded() {
            Some(Step::Ask(candidate.rule))
        } else {
            self.accept(candidate)
        }
    }

    /// Gives the batch's next token to `winner`. `None` if that skips it.
    fn accept(&mut self, winner: Candidate) -> Option<Step> {
        self.task = Task::None;
        _ = self.batch.take_below(Report::INSIDE);
        (!winner.is_skip()).then_some(Step::Act(winner.rule))
    }

    /// Begins or goes on with an exact scan. `None` if it finds text to skip.
    #[inline(never)]
    pub(super) fn scan(
        &mut self,
        dfa: &Dfa<'_>,
        window: &Window<'_>,
        room: &mut dyn Storage,
    ) -> Option<Step> {
        let guess = self.batch.peek().map(|token| self.span_of(token));
        let memory = Memory::new(dfa, room.ghosts(), &mut self.ghosts);
        let mut scope = Scope { dfa, window: *window, memory, steps: 0 };
        if !matches!(self.task, Task::Scan(_)) {
            let start = guess.as_ref().map_or(self.resume, |guess| guess.start);
            let mut scan = Scan::new(&mut scope, self.mode, start);
            if let Task::Trial(trial) = self.task {
                trial.hand_over(&mut scan, &mut scope.memory);
            }
            self.task = Task::Scan(scan);
        }
        let Task::Scan(scan) = &mut self.task else { unreachable!("a scan has begun") };
        let progress = scan.run(&mut scope);
        self.steps = self.steps.wrapping_add(scope.steps);
        self.start = scan.start();
        match progress {
            Progress::Starved => {
                self.batch.clear();
                (self.end, self.resume) = (self.start, self.start);
                Some(Step::Stop)
            }
            Progress::Ask { candidate, end } => {
                self.end = end;
                Some(Step::Ask(candidate.rule))
            }
            Progress::Done { winner, end, stuck_at } => {
                (self.end, self.stuck_at, self.task) = (end, stuck_at, Task::None);
                match guess {
                    Some(guess) if guess.end == end && self.ghosts.is_empty() => {
                        _ = self.batch.take_below(Report::INSIDE);
                    }
                    Some(_) => self.restart(end),
                    None => (self.resume, self.gave_up) = (end, false),
                }
                match winner {
                    Some(winner) => (!winner.is_skip()).then_some(Step::Act(winner.rule)),
                    None => Some(Step::Fail(Failure::NoMatch)),
                }
            }
        }
    }

    pub(super) fn reach_end(&mut self, dfa: &Dfa<'_>, window: &Window<'_>) -> Option<Step> {
        self.set_span(self.resume..self.resume);
        self.task = match window.frame.beyond {
            Beyond::More => return Some(Step::Stop),
            Beyond::End => Task::Eof(dfa.first_eof_rule(self.mode)),
            Beyond::Fault => Task::Finished,
        };
        None
    }

    pub(super) fn try_eof_rule(&mut self, untried: Option<Candidate>) -> Step {
        let (task, step) = match untried {
            Some(rule) if rule.is_guarded() => return Step::Ask(rule.rule),
            Some(rule) if !rule.is_skip() => (Task::Eof(None), Step::Act(rule.rule)),
            _ => (Task::Finished, Step::Stop),
        };
        self.task = task;
        step
    }
}

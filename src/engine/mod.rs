//! Finds the next match: by the tuned path where it can, and by the exact path where it must.

mod settle;

use core::ops::Range;

use crate::exact::{Census, Scan, Trial};
use crate::glue::room::Storage;
use crate::tables::Program;
use crate::tables::dfa::{Candidate, ModeId, RuleId};
use crate::tuned::{self, Batch, Found, Job, Report, Vectors};
use crate::window::{Beyond, Window};

// How far the tuned path reads ahead. It grows by what each batch covers, shrinks by what was read
// in vain and starts over when a batch is thrown away, so waste stays in proportion to progress.
const LEAST_BUDGET: usize = 64;
const FIRST_BUDGET: usize = 256;
const MOST_BUDGET: usize = 1 << 15;

/// What the lexer is to do next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Run this rule's action on the match.
    Act(RuleId),
    /// Run this rule's guard on the match, and answer.
    Ask(RuleId),
    /// Yield an error.
    Fail(Failure),
    /// The input is used up: for good, or until a stream has more.
    Stop,
}

/// The errors that the lexer itself can find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// No rule matches.
    NoMatch,
    /// A mode was pushed past the limit.
    TooManyModes,
}

/// The work that is under way.
#[derive(Clone)]
#[repr(u8)]
enum Task {
    None,
    /// The batch holds all that is left of the input, and no `eof` rule follows it.
    Drain,
    /// Asking the guards of the batch's next token.
    Trial(Trial),
    Scan(Scan),
    /// At the end of input, with the `eof` rules that are still to be tried.
    Eof(Option<Candidate>),
    Finished,
}

/// All its offsets count from the start of the whole input.
#[derive(Clone)]
pub struct Engine {
    /// The current match.
    pub start: usize,
    pub end: usize,
    /// Where the scan behind the last no-match error got stuck.
    pub stuck_at: usize,
    pub mode: ModeId,
    pub failure: Option<Failure>,
    pub widest: Vectors,
    pub steps: usize,
    /// The offset that the batch's tokens count from.
    base: usize,
    /// Where to go on once the batch is used up, and whether to take the exact path there.
    resume: usize,
    gave_up: bool,
    budget: usize,
    ghosts: Census,
    task: Task,
    batch: Batch,
}

impl Engine {
    #[inline(always)]
    pub fn new(start: usize) -> Self {
        Self {
            start,
            end: start,
            stuck_at: start,
            mode: ModeId::MAIN,
            failure: None,
            widest: Vectors::Bytes64,
            steps: 0,
            base: start,
            resume: start,
            gave_up: false,
            budget: FIRST_BUDGET,
            ghosts: Census::default(),
            task: Task::None,
            batch: Batch::new(),
        }
    }

    /// Takes the next token of the batch, if it has one that is sure. `rules` is above the number
    /// of any rule: a tight bound lets one comparison serve the `match` on the rule too.
    #[inline(always)]
    pub fn take(&mut self, rules: u16) -> Option<(RuleId, Range<usize>)> {
        let token = self.batch.take_below(Report(rules))?;
        Some((RuleId(token.report.0), self.span_of(token)))
    }

    /// Makes `span` the current match.
    #[inline(always)]
    pub fn set_span(&mut self, span: Range<usize>) {
        (self.start, self.end) = (span.start, span.end);
    }

    #[inline(always)]
    fn span_of(&self, token: Found) -> Range<usize> {
        self.base + token.start as usize..self.base + token.end as usize
    }

    /// The step for the next token of the batch, if it has one that is sure.
    #[inline(always)]
    fn sure_step(&mut self) -> Option<Step> {
        let (rule, span) = self.take(Report::UNSURE.0)?;
        self.set_span(span);
        Some(Step::Act(rule))
    }

    /// Finishes, if that is all there is to do. It spares a short input a call.
    #[inline(always)]
    pub fn finish_if_drained(&mut self) -> bool {
        let is_drained = matches!(self.task, Task::Drain) && self.batch.peek().is_none();
        if is_drained {
            self.set_span(self.resume..self.resume);
            self.task = Task::Finished;
        }
        is_drained
    }

    /// Forgets all that was found past `at`.
    pub fn restart(&mut self, at: usize) {
        if self.resume != at {
            self.budget = LEAST_BUDGET;
        }
        self.batch.clear();
        (self.resume, self.gave_up) = (at, false);
        if let Task::Scan(_) | Task::Trial(_) | Task::Drain = self.task {
            self.task = Task::None;
        }
    }

    /// Gives up on the rest of the input.
    #[cfg(feature = "alloc")]
    pub fn finish(&mut self) {
        self.batch.clear();
        self.task = Task::Finished;
    }

    pub fn is_finished(&self) -> bool {
        matches!(self.task, Task::Finished)
    }

    /// The way on when [`take`](Self::take) has nothing.
    #[inline(always)]
    pub fn advance(
        &mut self,
        program: &Program<'_>,
        window: &Window<'_>,
        room: &mut dyn Storage,
    ) -> Step {
        // All that a short input needs, with as little as possible in its way.
        if matches!(self.task, Task::None)
            && self.failure.is_none()
            && self.batch.peek().is_none()
            && self.can_fill()
            && self.resume < window.end()
        {
            self.fill(program, window);
            if let Some(step) = self.sure_step() {
                return step;
            }
        }
        self.advance_in_full(program, *window, room)
    }

    /// The tuned path knows nothing of ghosts, and would repeat their scans.
    #[inline(always)]
    fn can_fill(&self) -> bool {
        !self.gave_up && self.ghosts.is_empty()
    }

    fn advance_in_full(
        &mut self,
        program: &Program<'_>,
        window: Window<'_>,
        room: &mut dyn Storage,
    ) -> Step {
        let window = &window;
        if let Some(failure) = self.failure.take()
            && !self.is_finished()
        {
            return Step::Fail(failure);
        }
        loop {
            let step = match self.task {
                Task::Finished => Some(Step::Stop),
                Task::Drain => {
                    self.task = Task::None;
                    None
                }
                Task::Eof(untried) => Some(self.try_eof_rule(untried)),
                Task::Trial(_) | Task::Scan(_) => self.scan(&program.dfa, window, room),
                Task::None if let Some(guess) = self.batch.peek() => {
                    self.sure_step().or_else(|| self.settle(guess, &program.dfa, window, room))
                }
                Task::None if self.resume == window.end() => self.reach_end(&program.dfa, window),
                Task::None if !self.can_fill() => self.scan(&program.dfa, window, room),
                Task::None => {
                    self.fill(program, window);
                    None
                }
            };
            if let Some(step) = step {
                return step;
            }
        }
    }

    #[inline(always)]
    fn fill(&mut self, program: &Program<'_>, window: &Window<'_>) {
        let rest = &window.bytes[self.resume - window.frame.origin..];
        let job = Job {
            table: &program.modes[usize::from(self.mode.0)],
            dfa: &program.dfa,
            input: rest,
            before: window.context_before(&program.dfa, self.resume),
            is_all: !window.is_open(),
            widest: self.widest,
            budget: self.budget,
        };
        let stop = tuned::fill(&job, &mut self.batch);
        let covered = self.batch.extent().resume as usize;
        (self.base, self.resume) = (self.resume, self.resume + covered);
        (self.gave_up, self.steps) = (stop.gave_up, self.steps.wrapping_add(stop.read));
        let is_all = covered == rest.len() && window.frame.beyond == Beyond::End;
        if is_all && !program.dfa.has_eof_rules {
            self.task = Task::Drain;
        }
        // A short input ends here, and needs no budget.
        if !is_all {
            let in_vain = stop.read.saturating_sub(covered + 2 * LEAST_BUDGET);
            self.budget =
                (self.budget + covered).saturating_sub(in_vain).clamp(LEAST_BUDGET, MOST_BUDGET);
        }
    }
}

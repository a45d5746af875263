//! All that `next` does out of line: interrupts, shorter matches, scans, errors and the end of input.

use core::marker::PhantomData;
use core::ops::Range;

use lexgen_tables::{Outcome, RuleId};

use super::checks::checked;
use super::shorter::shorten;
use crate::cursor::{Cursor, Interrupts, MaybeEdits, Parts};
use crate::matcher::scan::{Host, Memo, Scan};
use crate::matcher::walk::MOST_WASTE;
use crate::next::generated::Generated;
use crate::text::input::Input;
use crate::text::window::Beyond;
use crate::{Error, ErrorKind};

/// What `next` is to do. The cursor has the span.
pub enum Step {
    Act(RuleId),
    Fail(Failure),
    /// Hand out an emitted token.
    HandOut,
    /// Look for a token from the end of the span.
    Again,
    /// The input is used up: for good, or until a stream has more.
    Stop,
}

/// The errors that the lexer itself can find.
#[derive(Clone, Copy)]
pub enum Failure {
    NoMatch { stuck_at: usize, is_at_end: bool },
    TooManyModes,
    NoProgress,
}

impl Failure {
    #[inline(always)]
    pub fn at<E>(self, span: Range<usize>) -> Error<E> {
        match self {
            Self::NoMatch { stuck_at, is_at_end } => Error::no_match(span, stuck_at, is_at_end),
            Self::TooManyModes => Error::new(ErrorKind::TooManyModes, span),
            Self::NoProgress => Error::new(ErrorKind::NoProgress, span),
        }
    }
}

/// Goes on from the `outcome` that a walk has left, or from `END` if it found no token. A scan that
/// runs out of window is kept as `paused`.
#[inline(always)]
pub fn resolve<'s, L: Generated<'s>>(
    lexer: &mut L,
    mut outcome: Outcome,
    beyond: Beyond,
    paused: &mut Option<Scan>,
) -> Step {
    let (program, cursor) = (lexer.__lexgen_program(), lexer.__lexgen_cursor_mut());
    let mut refused = usize::MAX;
    if outcome == Outcome::END {
        if let Some(step) = serve_interrupt(cursor) {
            return step;
        } else if cursor.bounds.end() == cursor.bounds.window_end() {
            return if beyond == Beyond::End { end_input(lexer) } else { Step::Stop };
        }
        outcome = Outcome::UNSURE;
    } else if outcome == Outcome::REFUSED && (program.has_guards || program.looks_ahead) {
        (outcome, refused) = match shorten(lexer, beyond != Beyond::End) {
            Ok(outcome) => (outcome, refused),
            Err(refused) => (Outcome::UNSURE, refused),
        };
    }
    // A failure that has read far must be remembered, which takes a scan.
    let is_long = lexer.__lexgen_cursor().span().len() > MOST_WASTE;
    let is_unsettled = matches!(outcome, Outcome::UNSURE | Outcome::REFUSED);
    if is_unsettled || outcome == Outcome::NO_MATCH && is_long {
        let Some(found) = scan(lexer, refused, beyond, paused) else { return Step::Stop };
        outcome = found;
    }
    match outcome {
        Outcome::STRAY | Outcome::NO_MATCH => {
            let span = lexer.__lexgen_cursor().span();
            unmatched(lexer, if outcome == Outcome::STRAY { span.start } else { span.end }, beyond)
        }
        _ => {
            debug_assert!(outcome <= Outcome::SKIP, "text would be dropped");
            outcome.rule(program.rules).map_or(Step::Again, Step::Act)
        }
    }
}

/// `None` if a token is to be looked for, at the span, which is then empty.
#[inline(always)]
fn serve_interrupt<I: Input + ?Sized, P: Parts>(cursor: &mut Cursor<'_, I, P>) -> Option<Step> {
    if P::Edits::IS_PRESENT && cursor.is_interrupted_by(Interrupts::QUEUED) {
        return Some(Step::HandOut);
    }
    if !cursor.is_interrupted_by(Interrupts::STOPPED) {
        if cursor.take_interrupts(Interrupts::TOO_MANY_MODES) {
            return Some(Step::Fail(Failure::TooManyModes));
        }
        cursor.bounds.close();
        if cursor.edits.stalls_mut().is_some() && cursor.take_interrupts(Interrupts::NO_PROGRESS) {
            cursor.set_stalls(0, 0);
            cursor.take_held();
            cursor.bounds.keep_one_character();
            return Some(Step::Fail(Failure::NoProgress));
        }
        if !cursor.is_interrupted_by(Interrupts::ENDED) {
            return None;
        }
        cursor.stop();
    }
    // Text that `more` still holds is an error, so that it is not lost.
    let Some(held) = cursor.take_held() else { return Some(Step::Stop) };
    cursor.bounds.try_start(held);
    Some(Step::Fail(Failure::NoMatch { stuck_at: cursor.bounds.end(), is_at_end: true }))
}

struct Scanning<'a, 's, L>(&'a mut L, PhantomData<&'s ()>);

impl<'s, L: Generated<'s>> Host for Scanning<'_, 's, L> {
    fn memo(&mut self) -> &mut impl Memo {
        &mut self.0.__lexgen_cursor_mut().memo
    }

    fn guard(&mut self, rule: RuleId, end: usize) -> bool {
        self.0.__lexgen_cursor_mut().bounds.try_end(end);
        self.0.__lexgen_ask_guard(rule)
    }
}

/// Scans from the start of the span, and sets its end. `None` if a stream's window runs out first.
#[inline(never)]
fn scan<'s, L: Generated<'s>>(
    lexer: &mut L,
    refused: usize,
    beyond: Beyond,
    paused: &mut Option<Scan>,
) -> Option<Outcome> {
    let (grammar, cursor) = (lexer.__lexgen_grammar(), lexer.__lexgen_cursor());
    let (window, mode, start) = (cursor.window(beyond), cursor.mode(), cursor.bounds.start());
    let scan = match paused {
        Some(scan) if scan.mode == mode => scan,
        _ => paused.insert(Scan::new(grammar, &window, mode, start, refused, &cursor.memo)),
    };
    let found = scan.run(grammar, &window, &mut Scanning(lexer, PhantomData));
    let cursor = lexer.__lexgen_cursor_mut();
    cursor.bounds.set(start, found.map_or(start, |(_, end)| end));
    if found.is_some() {
        *paused = None;
        cursor.take_interrupts(Interrupts::NEEDS_SCAN);
    } else {
        cursor.interrupt(Interrupts::NEEDS_SCAN);
    }
    found.map(|(outcome, _)| outcome)
}

/// `outcomes` has one for each mode, or none at all.
#[inline(always)]
fn checked_in_mode<'s, L: Generated<'s>>(lexer: &mut L, outcomes: &[Outcome]) -> Outcome {
    match outcomes.get(usize::from(lexer.__lexgen_cursor().mode().0)) {
        Some(&outcome) => checked(lexer, outcome, false),
        None => Outcome::REFUSED,
    }
}

#[inline(always)]
fn end_input<'s, L: Generated<'s>>(lexer: &mut L) -> Step {
    let program = lexer.__lexgen_program();
    lexer.__lexgen_cursor_mut().interrupt(Interrupts::ENDED);
    checked_in_mode(lexer, program.eof_rules).rule(program.rules).map_or(Step::Again, Step::Act)
}

/// No rule matches at the start of the span, so a `_` rule takes the text, or it is an error.
#[inline(always)]
fn unmatched<'s, L: Generated<'s>>(lexer: &mut L, stuck_at: usize, beyond: Beyond) -> Step {
    let (program, cursor) = (lexer.__lexgen_program(), lexer.__lexgen_cursor_mut());
    let is_at_end = stuck_at == cursor.bounds.window_end();
    if is_at_end && beyond != Beyond::End {
        // A guard has refused all that has arrived. The error must say whether more follows.
        cursor.bounds.try_end(cursor.bounds.start());
        cursor.scan_if_after_bom();
        return Step::Stop;
    }
    if !program.wide_errors || stuck_at == cursor.bounds.start() {
        cursor.bounds.keep_one_character();
    }
    match checked_in_mode(lexer, program.wildcards) {
        Outcome::REFUSED => Step::Fail(Failure::NoMatch { stuck_at, is_at_end }),
        outcome => outcome.rule(program.rules).map_or(Step::Again, Step::Act),
    }
}

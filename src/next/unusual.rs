//! All that `next` does out of line: interrupts, exact scans, errors and the end of input.

use core::ops::Range;

use lexgen_tables::{Outcome, RuleId};

use crate::cursor::{Cursor, Interrupts, MaybeEdits, Parts};
use crate::generated::Generated;
use crate::input::Input;
use crate::scan::{Memo, Scan};
use crate::window::Beyond;
use crate::{Error, ErrorKind};

/// What a stream keeps for its lexer between calls.
pub struct Streaming<M> {
    pub(crate) beyond: Beyond,
    /// A scan that has run out of window.
    pub(crate) paused: Option<Scan<M>>,
}

/// What `next` is to do. The cursor has the span.
pub enum Step {
    Act(RuleId),
    Fail(Failure),
    /// Hand out an emitted token.
    Dequeue,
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

type MemoOf<'s, L> = <<L as Generated<'s>>::Parts as Parts>::Memo;

/// The outcome that is left once its guards have been asked about the current match.
#[inline(always)]
pub fn ask_guards<'s, L: Generated<'s>>(lexer: &mut L, mut outcome: Outcome) -> Outcome {
    while let Some(guard) = outcome.guard(lexer.__lexgen_program().guards) {
        outcome = if lexer.__lexgen_ask_guard(guard.rule) { guard.then } else { guard.otherwise };
    }
    outcome
}

/// Whether a stream's action has used its lexer as if that had the whole input, or replaced it.
#[inline(always)]
pub fn has_overreached<I: ?Sized, P: Parts>(cursor: &mut Cursor<'_, I, P>) -> bool {
    !*cursor.can_stream.get_mut()
}

/// Goes on from the outcome that a walk has `left`, or from an interrupt if there was no walk.
#[cold]
#[inline(never)]
pub fn resolve<'s, L: Generated<'s>>(
    lexer: &mut L,
    left: Option<Outcome>,
    stream: Option<&mut Streaming<MemoOf<'s, L>>>,
) -> Step {
    let is_stream = stream.is_some();
    let beyond = stream.as_ref().map_or(Beyond::End, |stream| stream.beyond);
    let cursor = lexer.__lexgen_cursor_mut();
    if !is_stream && !cursor.reach_outside_match() {
        return Step::Stop;
    }
    let mut outcome = match left {
        Some(outcome) => outcome,
        None => match serve_interrupt(cursor) {
            Some(step) => return step,
            None if cursor.end == cursor.window_end() => Outcome::END,
            None => Outcome::UNSURE,
        },
    };
    if outcome == Outcome::UNSURE || outcome == Outcome::REFUSED {
        let refused = (outcome == Outcome::REFUSED).then_some(cursor.end);
        let mut no_stream = None;
        let paused = stream.map_or(&mut no_stream, |stream| &mut stream.paused);
        let Some(found) = scan(lexer, refused, beyond, paused) else { return Step::Stop };
        outcome = found;
    }
    let step = match outcome {
        Outcome::END if beyond == Beyond::End => end_input(lexer),
        Outcome::END => Step::Stop,
        Outcome::STRAY => unmatched(lexer, lexer.__lexgen_cursor().start, beyond),
        Outcome::NO_MATCH => unmatched(lexer, lexer.__lexgen_cursor().end, beyond),
        _ => act_on(lexer, outcome),
    };
    if is_stream && has_overreached(lexer.__lexgen_cursor_mut()) { Step::Stop } else { step }
}

/// `None` if a token is to be looked for, at the span, which is then empty.
fn serve_interrupt<I: Input + ?Sized, P: Parts>(cursor: &mut Cursor<'_, I, P>) -> Option<Step> {
    if cursor.interrupts.has(Interrupts::QUEUED) {
        return Some(Step::Dequeue);
    }
    if !cursor.interrupts.has(Interrupts::STOPPED) {
        if cursor.interrupts.take(Interrupts::TOO_MANY_MODES) {
            return Some(Step::Fail(Failure::TooManyModes));
        }
        cursor.start = cursor.end;
        if cursor.interrupts.take(Interrupts::NO_PROGRESS) {
            cursor.edits.get_mut().into_iter().for_each(|edits| edits.stall = (0, 0));
            cursor.take_held();
            cursor.memo.clear();
            cursor.end = cursor.char_end(cursor.start);
            return Some(Step::Fail(Failure::NoProgress));
        }
        if !cursor.interrupts.has(Interrupts::ENDED) {
            return None;
        }
        cursor.stop();
    }
    // Text that `more` still holds is an error, so that it is not lost.
    let Some(held) = cursor.take_held() else { return Some(Step::Stop) };
    cursor.start = held;
    Some(Step::Fail(Failure::NoMatch { stuck_at: cursor.end, is_at_end: true }))
}

/// Scans from the start of the span, and sets its end. `None` if a stream's window runs out first.
fn scan<'s, L: Generated<'s>>(
    lexer: &mut L,
    refused: Option<usize>,
    beyond: Beyond,
    paused: &mut Option<Scan<MemoOf<'s, L>>>,
) -> Option<Outcome> {
    let (dfa, cursor) = (lexer.__lexgen_program().dfa, lexer.__lexgen_cursor());
    let (window, mode, start) = (cursor.window(beyond), cursor.mode(), cursor.start);
    let scan = match paused {
        Some(scan) if scan.mode == mode => scan,
        _ => paused.insert(Scan::new(dfa, &window, mode, start, refused, &cursor.memo)),
    };
    let found = scan.run(dfa, &window, &mut |rule, end| {
        lexer.__lexgen_cursor_mut().end = end;
        lexer.__lexgen_ask_guard(rule)
    });
    let cursor = lexer.__lexgen_cursor_mut();
    cursor.end = found.map_or(start, |(_, end)| end);
    if found.is_some() {
        scan.remember(dfa, &window, &mut cursor.memo);
        *paused = None;
    }
    cursor.interrupts.set(Interrupts::NEEDS_SCAN, found.is_none() || !cursor.memo.is_empty());
    found.map(|(outcome, _)| outcome)
}

fn act_on<'s, L: Generated<'s>>(lexer: &L, outcome: Outcome) -> Step {
    outcome.rule(lexer.__lexgen_program().rules).map_or(Step::Again, Step::Act)
}

fn end_input<'s, L: Generated<'s>>(lexer: &mut L) -> Step {
    let (eof_rules, cursor) = (lexer.__lexgen_program().eof_rules, lexer.__lexgen_cursor_mut());
    cursor.interrupts.set(Interrupts::ENDED, true);
    let outcome = eof_rules.get(usize::from(cursor.mode().0)).copied().unwrap_or(Outcome::REFUSED);
    let outcome = ask_guards(lexer, outcome);
    act_on(lexer, outcome)
}

/// No rule matches at the start of the span, so a `_` rule takes the text, or it is an error.
fn unmatched<'s, L: Generated<'s>>(lexer: &mut L, stuck_at: usize, beyond: Beyond) -> Step {
    let (program, cursor) = (lexer.__lexgen_program(), lexer.__lexgen_cursor_mut());
    let is_at_end = stuck_at == cursor.window_end();
    if is_at_end && beyond != Beyond::End {
        // A guard has refused all that has arrived. The error must say whether more follows.
        cursor.end = cursor.start;
        cursor.scan_if_at_floor();
        return Step::Stop;
    }
    cursor.end = cursor.char_end(cursor.start);
    if program.wide_errors && stuck_at > cursor.end {
        cursor.end = stuck_at;
        // A stream is about to drop the text that the memo has yet to cross.
        let window = cursor.window(beyond);
        cursor.memo.advance_to(program.dfa, &window, stuck_at);
    }
    let wildcard = program.wildcards.get(usize::from(cursor.mode().0));
    match ask_guards(lexer, wildcard.copied().unwrap_or(Outcome::REFUSED)) {
        Outcome::REFUSED => Step::Fail(Failure::NoMatch { stuck_at, is_at_end }),
        outcome => act_on(lexer, outcome),
    }
}

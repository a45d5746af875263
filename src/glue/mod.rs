//! What generated code calls. It joins the matcher to the user's actions.

pub(crate) mod cursor;
pub(crate) mod queue;
pub(crate) mod room;

use core::ops::Range;

use crate::engine::Step;
use crate::input::Input;
use crate::tables::dfa::RuleId;
use crate::window::Beyond;
use crate::{Error, ErrorKind};
use cursor::Cursor;
use queue::{Queue, Taken};
use room::Storage;

/// A generated lexer. Its methods are in scope in the user's actions, hence their names.
#[allow(missing_docs)]
pub trait Actions<'s> {
    type Input: Input + ?Sized;
    type Room: Storage;
    type Token;
    type Error;
    const __LEXGEN_RULES: u16;

    fn __lexgen_cursor(&mut self) -> &mut Cursor<'s, Self::Input, Self::Room>;
    /// Gives `None` for `continue`.
    fn __lexgen_act(&mut self, rule: RuleId) -> Result<Option<Self::Token>, Self::Error>;
    fn __lexgen_guard(&self, rule: RuleId) -> bool;
}

/// A generated lexer whose actions may call `emit`, `emit_part` or `more`.
#[allow(missing_docs)]
pub trait Reshapes<'s>: Actions<'s> {
    fn __lexgen_queue(&mut self) -> &mut Queue<Self::Token, Self::Error>;
}

type Item<'s, L> = Result<<L as Actions<'s>>::Token, Error<<L as Actions<'s>>::Error>>;

/// `Iterator::next`.
#[inline(always)]
pub fn next<'s, L: Actions<'s>>(lexer: &mut L) -> Option<Item<'s, L>> {
    loop {
        let rule = match next_rule(lexer)? {
            Ok(rule) => rule,
            Err(error) => return Some(Err(error)),
        };
        if let Some(item) = act(lexer, rule) {
            return Some(item);
        }
    }
}

#[inline(always)]
fn next_rule<'s, L: Actions<'s>>(lexer: &mut L) -> Option<Result<RuleId, Error<L::Error>>> {
    let taken = lexer.__lexgen_cursor().engine.take(L::__LEXGEN_RULES);
    let (rule, span) = if let Some(taken) = taken {
        taken
    } else {
        core::hint::cold_path();
        if lexer.__lexgen_cursor().engine.finish_if_drained() {
            return None;
        }
        let rule = match advance(lexer) {
            Step::Act(rule) => rule,
            Step::Fail(failure) => return Some(Err(lexer.__lexgen_cursor().error(failure))),
            Step::Stop | Step::Ask(_) => return None,
        };
        // `min` changes nothing, but tells the optimiser that both ways give the same range.
        (RuleId(rule.0.min(L::__LEXGEN_RULES.saturating_sub(1))), lexer.__lexgen_cursor().span())
    };
    // Set where the two ways meet, the span reaches the caller in registers.
    lexer.__lexgen_cursor().engine.set_span(span);
    Some(Ok(rule))
}

/// Answers every [`Step::Ask`] on the way.
#[inline(never)]
fn advance<'s, L: Actions<'s>>(lexer: &mut L) -> Step {
    let mut known = None;
    loop {
        match known.unwrap_or_else(|| lexer.__lexgen_cursor().advance()) {
            Step::Ask(rule) => {
                let holds = lexer.__lexgen_guard(rule);
                known = lexer.__lexgen_cursor().answer(holds);
            }
            step => return step,
        }
    }
}

#[inline(always)]
fn act<'s, L: Actions<'s>>(lexer: &mut L, rule: RuleId) -> Option<Item<'s, L>> {
    match lexer.__lexgen_act(rule) {
        Ok(token) => token.map(Ok),
        Err(error) => {
            Some(Err(Error::new(ErrorKind::Action(error), lexer.__lexgen_cursor().span())))
        }
    }
}

/// `Iterator::next`, with emitted tokens and held text.
#[inline(always)]
pub fn next_reshaped<'s, L: Reshapes<'s>>(lexer: &mut L) -> Option<Item<'s, L>> {
    loop {
        if !lexer.__lexgen_queue().is_empty()
            && let Some(item) = next_queued(lexer)
        {
            return Some(item);
        }
        let rule = match next_rule(lexer) {
            Some(Ok(rule)) => rule,
            Some(Err(error)) => return Some(Err(error)),
            None => return unfinished_token(lexer.__lexgen_cursor()).map(Err),
        };
        let cursor = lexer.__lexgen_cursor();
        if let Some(start) = cursor.track.held {
            (cursor.engine.start, cursor.track.held) = (start, None);
        }
        match act(lexer, rule) {
            Some(item) if lexer.__lexgen_queue().is_empty() => return Some(item),
            own => {
                let emitter = lexer.__lexgen_cursor().span();
                let queue = lexer.__lexgen_queue();
                (queue.own, queue.emitter) = (own, emitter);
            }
        }
    }
}

#[inline(never)]
fn next_queued<'s, L: Reshapes<'s>>(lexer: &mut L) -> Option<Item<'s, L>> {
    let queue = lexer.__lexgen_queue();
    let emitter = queue.emitter.clone();
    let (item, span) = match queue.take() {
        Taken::Token((token, span)) => (Ok(token), span),
        Taken::Dropped => {
            (Err(Error::new(ErrorKind::TooManyEmitted, emitter.clone())), emitter.clone())
        }
        Taken::Nothing => (queue.own.take()?, emitter.clone()),
    };
    lexer.__lexgen_cursor().show(span, emitter);
    Some(item)
}

/// Text that `more` still holds at the end of input is an error, so that it is not lost.
fn unfinished_token<I: Input + ?Sized, R: Storage, E>(
    cursor: &mut Cursor<'_, I, R>,
) -> Option<Error<E>> {
    cursor.engine.start =
        cursor.track.held.take_if(|_| cursor.track.frame.beyond != Beyond::More)?;
    Some(Error::no_match(cursor.span(), cursor.engine.end, true))
}

/// Queues `token` with the span `part` of the current match, or with all of it.
#[track_caller]
pub fn emit<'s, L: Reshapes<'s>>(lexer: &mut L, token: L::Token, part: Option<Range<usize>>) {
    let cursor = lexer.__lexgen_cursor();
    let whole = cursor.span();
    let part = part.unwrap_or(0..whole.len());
    assert!(
        cursor.text().part(part.clone()).is_some(),
        "`emit_part`: {part:?} is not a part of the match"
    );
    let queue = lexer.__lexgen_queue();
    if queue.is_empty() {
        queue.emitter = whole.clone();
    }
    queue.add(token, whole.start + part.start..whole.start + part.end);
}

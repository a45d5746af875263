//! `Iterator::next`: walk the plan, then run the winner's action.

mod emitting;
mod unusual;

use lexgen_tables::Outcome;

use crate::cursor::{Interrupts, MaybeEdits, Parts};
use crate::generated::{Generated, Item};
use crate::input::Input;
use crate::walk::{Found, Walker};
use crate::{Error, ErrorKind};
pub use emitting::{emit, peek_emitted};
use unusual::{Step, ask_guards, resolve};
pub use unusual::{Streaming, has_overreached};

/// What a stream keeps for the lexer `L` between calls.
type StreamingOf<'s, L> = Streaming<<<L as Generated<'s>>::Parts as Parts>::Memo>;

/// The next item. In a `stream`, `None` may also mean that more input is needed.
///
/// It is inlined whole, so that the item reaches its consumer in registers, and the branch that
/// found a token can go straight on to the consumer's branch for it.
#[inline(always)]
pub fn next<'s, L: Generated<'s>, W: Walker>(
    lexer: &mut L,
    mut stream: Option<&mut StreamingOf<'s, L>>,
) -> Option<Item<'s, L>> {
    let program = lexer.__lexgen_program();
    #[allow(clippy::redundant_pattern_matching, reason = "a debug build would call `is_some`")]
    let is_stream = matches!(stream, Some(_));
    let has_edits = <<L::Parts as Parts>::Edits as MaybeEdits>::IS_PRESENT;
    'token: loop {
        let (rule, start, end) = 'matched: {
            let mut left = None;
            let quiet = if is_stream { Interrupts::STREAM } else { Interrupts::NONE };
            if lexer.__lexgen_cursor().interrupts.is(quiet) {
                let Found { outcome, start, end } = walk::<L, W>(lexer, is_stream);
                if let Some(rule) = outcome.rule(program.rules) {
                    break 'matched (rule, start, end);
                }
                lexer.__lexgen_cursor_mut().set_span(start, end);
                let outcome = ask_guards(lexer, outcome);
                if is_stream && has_overreached(lexer.__lexgen_cursor_mut()) {
                    return None;
                } else if let Some(rule) = outcome.rule(program.rules) {
                    break 'matched (rule, start, end);
                } else if outcome == Outcome::SKIP {
                    continue 'token;
                } else if outcome == Outcome::STRAY && !is_stream && program.wildcards.is_empty() {
                    return Some(Err(Error::no_match(start..end, start, false)));
                } else if outcome == Outcome::END && !is_stream && program.eof_rules.is_empty() {
                    let cursor = lexer.__lexgen_cursor_mut();
                    if cursor.held().is_none() {
                        cursor.interrupts = Interrupts::ENDED.with(Interrupts::STOPPED);
                        return None;
                    }
                }
                left = Some(outcome);
            }
            let step = resolve(lexer, left, stream.as_deref_mut());
            let cursor = lexer.__lexgen_cursor();
            match step {
                // `min` changes nothing, but tells the optimiser that every way gives a rule.
                Step::Act(rule) => {
                    let rule = lexgen_tables::RuleId(rule.0.min(program.rules.saturating_sub(1)));
                    (rule, cursor.start, cursor.end)
                }
                Step::Again => continue 'token,
                Step::Dequeue if L::__LEXGEN_EMITS => match emitting::dequeue(lexer) {
                    None => continue 'token,
                    item => return item,
                },
                Step::Fail(failure) => return Some(Err(failure.at(cursor.span()))),
                Step::Stop | Step::Dequeue => return None,
            }
        };

        let cursor = lexer.__lexgen_cursor_mut();
        let held = if has_edits { cursor.take_held() } else { None };
        cursor.set_span(if let Some(held) = held { held } else { start }, end);
        if is_stream {
            // It is set already. Seeing that, the optimiser drops the test after a plain action.
            *cursor.can_stream.get_mut() = true;
        }
        let item = match lexer.__lexgen_act(rule, start) {
            Ok(Some(token)) => Some(Ok(token)),
            Ok(None) => None,
            Err(error) => {
                Some(Err(Error::new(ErrorKind::Action(error), lexer.__lexgen_cursor().span())))
            }
        };
        if is_stream && has_overreached(lexer.__lexgen_cursor_mut()) {
            return None;
        } else if L::__LEXGEN_EMITS && lexer.__lexgen_cursor().interrupts.has(Interrupts::QUEUED) {
            if let Some(queue) = lexer.__lexgen_queue_mut() {
                queue.own = item;
            }
        } else if let Some(item) = item {
            return Some(item);
        }
    }
}

/// Walks from the end of the current match. Offsets count from the start of the whole input.
#[inline(always)]
fn walk<'s, L: Generated<'s>, W: Walker>(lexer: &L, is_stream: bool) -> Found {
    let cursor = lexer.__lexgen_cursor();
    let origin = if is_stream { cursor.origin } else { 0 };
    // A stream's window counts as open even at the end of input, where a scan takes over.
    let found = lexer.__lexgen_walk::<W>(cursor.source.raw(), cursor.end - origin, is_stream);
    Found { outcome: found.outcome, start: found.start + origin, end: found.end + origin }
}

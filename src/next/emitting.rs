//! Puts tokens into a lexer's queue, and hands them out.

use core::ops::Range;

use crate::Error;
use crate::cursor::{Cursor, Interrupts, MaybeEdits, Parts};
use crate::generated::{Generated, Item};
use crate::input::Input;
use crate::queue::Queue;

/// Queues `token` with the span `part` of the current match, or with all of it.
#[inline]
#[track_caller]
pub fn emit<'s, L: Generated<'s>>(lexer: &mut L, token: L::Token, part: Option<Range<usize>>) {
    let cursor = lexer.__lexgen_cursor_mut();
    let mut span = cursor.span();
    if let Some(part) = part {
        assert!(
            cursor.text().part(part.start, part.end).is_some(),
            "`emit_part`: {part:?} is not a part of the match"
        );
        span = span.start + part.start..span.start + part.end;
        #[cfg(feature = "alloc")]
        cursor.mark_part(span.start);
    }
    cursor.interrupts.set(Interrupts::QUEUED, true);
    if let Some(queue) = lexer.__lexgen_queue_mut() {
        queue.add(token, span);
    }
}

/// The next queued item, which becomes the current match. `None` once there is none.
#[inline(never)]
pub fn dequeue<'s, L: Generated<'s>>(lexer: &mut L) -> Option<Item<'s, L>> {
    let emitter = emitter(lexer.__lexgen_cursor());
    let taken = lexer.__lexgen_queue_mut()?.take(emitter.clone());
    let span = taken.as_ref().map_or(emitter.clone(), |(_, span)| span.clone());
    // After the last item, the next call can walk at once if the span ends where the match did.
    let is_done = lexer.__lexgen_queue_mut()?.is_empty() && span == emitter;
    let cursor = lexer.__lexgen_cursor_mut();
    cursor.set_span(span.start, span.end);
    cursor.interrupts.set(Interrupts::QUEUED, !is_done);
    cursor.edits.get_mut()?.emitter = (!is_done).then_some(emitter);
    taken.map(|(item, _)| item)
}

/// A copy of the next queued item, if there is one.
#[inline(always)]
pub fn peek_emitted<I: Input + ?Sized, P: Parts, T: Clone, E: Clone>(
    cursor: &Cursor<'_, I, P>,
    queue: &Queue<T, E>,
) -> Option<Result<T, Error<E>>> {
    let is_queued = cursor.interrupts.has(Interrupts::QUEUED) && cursor.reach_outside_match();
    if is_queued { queue.front(emitter(cursor)) } else { None }
}

/// The match whose action emitted.
#[inline(always)]
fn emitter<I: Input + ?Sized, P: Parts>(cursor: &Cursor<'_, I, P>) -> Range<usize> {
    cursor.edits.get().and_then(|edits| edits.emitter.clone()).unwrap_or(cursor.span())
}

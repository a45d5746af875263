//! Puts tokens into a lexer's queue, and hands them out.

use core::ops::Range;

use crate::cursor::{Interrupts, MaybeEdits};
use crate::next::generated::{Generated, Item};
use crate::next::queue::{ClonesItems, Queue, Queued};
use crate::text::input::Input;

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
        if part.start > part_marks::STRIDE {
            part_marks::extend(lexer, span.start);
        }
    }
    let cursor = lexer.__lexgen_cursor_mut();
    let is_first = !cursor.is_interrupted_by(Interrupts::QUEUED);
    cursor.interrupt(Interrupts::QUEUED);
    if let (Some(edits), true) = (cursor.edits.get_mut(), is_first) {
        edits.other_span = span.clone();
    }
    let emitter = cursor.is_interrupted_by(Interrupts::HANDING_OUT).then(|| cursor.whole_match());
    match lexer.__lexgen_queue_mut() {
        Some(queue) if is_first => queue.first = Some(token),
        Some(queue) => {
            emitter.into_iter().for_each(|emitter| queue.make_way(emitter));
            queue.add(token, span);
        }
        None => {}
    }
}

/// The next queued item, which becomes the current match. `None` once there is none. `own` is the
/// item of the action that has just emitted, which comes last.
#[inline(always)]
pub fn hand_out<'s, L: Generated<'s>>(
    lexer: &mut L,
    own: Option<Result<L::Token, L::Error>>,
) -> Option<Item<'s, L>> {
    // An item that came whole from a call would put those of all other tokens in memory too.
    Some(dequeue(lexer, own)?.at(lexer.__lexgen_cursor().span()))
}

#[inline(never)]
fn dequeue<'s, L: Generated<'s>>(
    lexer: &mut L,
    own: Option<Result<L::Token, L::Error>>,
) -> Option<Queued<L::Token, L::Error>> {
    let cursor = lexer.__lexgen_cursor_mut();
    let (emitter, has_begun) =
        (cursor.whole_match(), cursor.is_interrupted_by(Interrupts::HANDING_OUT));
    let first_span = core::mem::replace(&mut cursor.edits.get_mut()?.other_span, emitter.clone());
    let queue = lexer.__lexgen_queue_mut()?;
    let first = queue.first.take_if(|_| !has_begun).map(|token| (Queued::Token(token), first_span));
    if let Some(own) = own {
        if has_begun {
            queue.make_way(emitter.clone());
        }
        queue.end_with(own);
    }
    let taken = first.or_else(|| queue.take(emitter.clone()));
    let span = taken.as_ref().map_or(emitter.clone(), |(_, span)| span.clone());
    // After the last item, the next call can walk at once if the span is that of the match.
    let is_done = queue.is_empty() && span == emitter;
    #[cfg(feature = "alloc")]
    if span.start.saturating_sub(emitter.start) > part_marks::STRIDE {
        part_marks::recall(lexer, span.start);
    }
    let cursor = lexer.__lexgen_cursor_mut();
    cursor.bounds.set(span.start, span.end);
    if is_done {
        cursor.take_interrupts(Interrupts::QUEUED.with(Interrupts::HANDING_OUT));
        cursor.go_on();
    } else {
        cursor.interrupt(Interrupts::HANDING_OUT);
    }
    taken.map(|(item, _)| item)
}

/// A copy of the next queued item and its span, if there is one.
#[inline]
pub fn peek_emitted<'s, L: Generated<'s>>(lexer: &L) -> Option<(Item<'s, L>, Range<usize>)>
where
    Queue<L::Token, L::Error>: ClonesItems<'s, L::Token, L::Error>,
{
    let (cursor, queue) = (lexer.__lexgen_cursor(), lexer.__lexgen_queue()?);
    if cursor.is_interrupted_by(Interrupts::HANDING_OUT) {
        queue.front(cursor.whole_match()).map(|(item, span)| (item.at(span.clone()), span))
    } else {
        let first = Queue::<L::Token, L::Error>::clone_token(queue.first.as_ref()?);
        Some((Ok(first), cursor.edits.get()?.other_span.clone()))
    }
}

/// Parts may be emitted in any order, so a long match has marks all along it.
#[cfg(feature = "alloc")]
mod part_marks {
    use crate::cursor::MaybeEdits;
    use crate::next::generated::Generated;

    /// In bytes.
    pub const STRIDE: usize = 256;

    /// Makes sure that one lies near `offset`.
    #[cold]
    pub fn extend<'s, L: Generated<'s>>(lexer: &mut L, offset: usize) {
        let Some(queue) = lexer.__lexgen_queue_mut() else { return };
        let mut marks = core::mem::take(&mut queue.later_mut().marks);
        let cursor = lexer.__lexgen_cursor();
        if marks.first().is_none_or(|first| first.offset != cursor.bounds.start()) {
            marks = [cursor.mark_at(cursor.bounds.start())].into();
        }
        while let Some(&last) = marks.last().filter(|last| last.offset + STRIDE < offset) {
            marks.push(cursor.moved(last, last.offset + STRIDE));
        }
        if let Some(queue) = lexer.__lexgen_queue_mut() {
            queue.later_mut().marks = marks;
        }
    }

    /// Has positions counted from the one before `offset`.
    #[cold]
    pub fn recall<'s, L: Generated<'s>>(lexer: &mut L, offset: usize) {
        let marks =
            lexer.__lexgen_queue().and_then(|queue| queue.later()).map_or(&[][..], |it| &it.marks);
        let nearest = marks[..marks.partition_point(|mark| mark.offset <= offset)].last().copied();
        if let (Some(mark), Some(edits)) = (nearest, lexer.__lexgen_cursor_mut().edits.get_mut()) {
            if !(mark.offset..=offset).contains(&edits.ahead.offset()) {
                edits.ahead.set(mark);
            }
        }
    }
}

//! A stream's counterpart of `Iterator::next`.

use core::marker::PhantomData;
use core::ops::ControlFlow::{Break, Continue};
use core::ops::Range;

use lexgen_tables::Outcome;

use crate::cursor::{Cursor, Interrupts, Parts};
use crate::matcher::grammar::Mode;
use crate::matcher::scan::Scan;
use crate::matcher::walk::{MOST_WASTE, Walker, careful};
use crate::next::generated::{Generated, InMode, Item};
use crate::next::{Step, act, checked, resolve, shorten, take_step, walk};
use crate::support::inlining::inlined_if_optimized;
use crate::support::steps;
use crate::text::input::Input;
use crate::text::window::Beyond;

/// How often, on average, a byte may be read by a scan that is then overtaken. It keeps time linear.
const MOST_DISCARDS: usize = 4;

/// What a stream keeps for its lexer between calls.
pub struct Streaming {
    beyond: Beyond,
    /// How many bytes of the window a walk may read.
    walkable: usize,
    /// A scan that has run out of window.
    paused: Option<Scan>,
    /// The text in which the walk last tried to overtake a paused scan.
    tried: Range<usize>,
    /// How many bytes the scans that were overtaken have read far past their tokens.
    discarded: usize,
    /// Whether the stream fails or ends unless this window settles a token.
    is_last_chance: bool,
}

impl Streaming {
    pub(super) fn new() -> Self {
        Self {
            beyond: Beyond::Unknown,
            walkable: 0,
            paused: None,
            tried: 0..0,
            discarded: 0,
            is_last_chance: false,
        }
    }

    pub(super) fn set_beyond(&mut self, beyond: Beyond, is_last_chance: bool) {
        (self.beyond, self.is_last_chance) = (beyond, is_last_chance);
    }

    /// For a window that has moved, or for past scans that have.
    pub(super) fn allow_walking<I: Input + ?Sized, P: Parts>(
        &mut self,
        cursor: &mut Cursor<'_, I, P>,
    ) {
        let bound = cursor.walk_bound();
        self.walkable = cursor.bounds.len_up_to(bound);
    }
}

/// The next item. `None` may also mean that more input is needed, or that the stream has failed.
#[inline(always)]
pub fn next_in_stream<'s, L: Generated<'s>, W: Walker>(
    lexer: &mut L,
    stream: &mut Streaming,
) -> Option<Item<'s, L>> {
    inlined_if_optimized(next_item::<L, W> as fn(&mut L, &mut Streaming) -> _)(lexer, stream)
}

#[inline(always)]
fn next_item<'s, L: Generated<'s>, W: Walker>(
    lexer: &mut L,
    stream: &mut Streaming,
) -> Option<Item<'s, L>> {
    let rules = lexer.__lexgen_program().rules;
    'token: loop {
        let rule = 'matched: {
            let mut left = Outcome::END;
            if lexer.__lexgen_cursor().interrupts().is(Interrupts::STREAM) {
                if let Some(outcome) = walk::<L, W>(lexer, Some(stream.walkable)) {
                    if let Some(rule) = outcome.rule(rules) {
                        break 'matched rule;
                    }
                    left = checked(lexer, outcome, stream.beyond != Beyond::End);
                    if has_overreached(lexer.__lexgen_cursor_mut()) {
                        return None;
                    } else if let Some(rule) = left.rule(rules) {
                        break 'matched rule;
                    } else if left.0 == Outcome::SKIP.0 {
                        continue 'token;
                    }
                }
            }
            let step = resolve_in_stream(lexer, left, stream);
            match take_step(lexer, step) {
                Ok(rule) => rule,
                Err(Continue(())) => continue 'token,
                Err(Break(item)) => return item,
            }
        };
        // It is set already. Seeing that, the optimiser drops the test after a plain action.
        *lexer.__lexgen_cursor_mut().can_stream.get_mut() = true;
        let item = act(lexer, rule);
        if has_overreached(lexer.__lexgen_cursor_mut()) {
            return None;
        } else if item.is_some() {
            return item;
        }
    }
}

#[cold]
#[inline(never)]
fn resolve_in_stream<'s, L: Generated<'s>>(
    lexer: &mut L,
    left: Outcome,
    stream: &mut Streaming,
) -> Step {
    let mut step = resolve(lexer, left, stream.beyond, &mut stream.paused);
    if lexer.__lexgen_program().looks_ahead && matches!(step, Step::Stop) {
        step = overtake_scan(lexer, stream).unwrap_or(step);
    }
    let cursor = lexer.__lexgen_cursor_mut();
    stream.allow_walking(cursor);
    if has_overreached(cursor) { Step::Stop } else { step }
}

/// A scan asks the lookahead of each match that it passes, and may wait for one that a longer match
/// makes needless. The walk asks only about the longest. It would have settled the token had the input
/// come in one piece, so it gets another try as more arrives.
fn overtake_scan<'s, L: Generated<'s>>(lexer: &mut L, stream: &mut Streaming) -> Option<Step> {
    let (program, cursor) = (lexer.__lexgen_program(), lexer.__lexgen_cursor());
    let pending = cursor.bounds.start()..cursor.bounds.window_end();
    let tried_to =
        if stream.tried.start == pending.start { stream.tried.end } else { pending.start };
    // Each try reads the token from its start, so a long one must have grown by half.
    let is_due =
        stream.is_last_chance || pending.len() <= MOST_WASTE + 2 * (pending.end - tried_to);
    let waits = stream.paused.as_ref().is_some_and(Scan::waits_for_lookahead)
        && cursor.interrupts().is(Interrupts::STREAM.with(Interrupts::NEEDS_SCAN));
    // What an overtaken scan has read is not remembered, so the next may read it all again.
    let is_affordable = stream.discarded / MOST_DISCARDS <= pending.end;
    if !waits || !is_due || !is_affordable || program.dfa.looks_behind && cursor.is_after_bom() {
        return None;
    }
    stream.tried = pending.clone();
    let found = lexer.__lexgen_in_mode(Overtake::<'s>(PhantomData));
    let outcome = match checked(lexer, found, true) {
        Outcome::REFUSED => shorten(lexer, true).unwrap_or(Outcome::UNSURE),
        outcome => outcome,
    };
    let cursor = lexer.__lexgen_cursor_mut();
    if outcome > Outcome::SKIP {
        cursor.bounds.try_end(pending.start);
        return None;
    }
    let far = (pending.end - cursor.bounds.end()).saturating_sub(MOST_WASTE);
    (stream.paused, stream.discarded) = (None, stream.discarded.saturating_add(far));
    cursor.take_interrupts(Interrupts::NEEDS_SCAN);
    Some(outcome.rule(program.rules).map_or(Step::Again, Step::Act))
}

/// The careful walk, over the whole window.
struct Overtake<'s>(PhantomData<&'s ()>);

impl<'s, L: Generated<'s>> InMode<L> for Overtake<'s> {
    type Output = Outcome;

    #[inline(always)]
    fn run<M: Mode>(self, lexer: &mut L, mode: M) -> Outcome {
        let bounds = &mut lexer.__lexgen_cursor_mut().bounds;
        let (text, start) = (bounds.source().raw(), bounds.start() - bounds.origin());
        let (outcome, end) = careful::<L::Input>(mode, text, start, true);
        steps::count(end - start);
        bounds.try_end(bounds.origin() + end);
        outcome
    }
}

/// Whether an action has used its lexer as if that had the whole input, or replaced it.
#[inline(always)]
pub fn has_overreached<I: ?Sized, P: Parts>(cursor: &mut Cursor<'_, I, P>) -> bool {
    !*cursor.can_stream.get_mut()
}

//! A stream's counterpart of `Iterator::next`.

use core::ops::ControlFlow::{Break, Continue};

use lexgen_tables::Outcome;

use crate::cursor::{Cursor, Interrupts, Parts};
use crate::matcher::scan::Scan;
use crate::matcher::walk::Walker;
use crate::next::generated::{Generated, Item};
use crate::next::{Step, act, checked, resolve, take_step, walk_in_window};
use crate::text::input::Input;
use crate::text::window::Beyond;

/// What a stream keeps for its lexer between calls.
pub struct Streaming {
    beyond: Beyond,
    /// How many bytes of the window a walk may read.
    walkable: usize,
    /// A scan that has run out of window.
    paused: Option<Scan>,
}

impl Streaming {
    pub(super) fn new() -> Self {
        Self { beyond: Beyond::Unknown, walkable: 0, paused: None }
    }

    pub(super) fn set_beyond(&mut self, beyond: Beyond) {
        self.beyond = beyond;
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
    let rules = lexer.__lexgen_program().rules;
    'token: loop {
        let rule = 'matched: {
            let mut left = Outcome::END;
            if lexer.__lexgen_cursor().interrupts().is(Interrupts::STREAM) {
                if let Some(outcome) = walk_in_window::<L, W>(lexer, stream.walkable) {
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
            let step = resolve_in_stream::<L, W>(lexer, left, stream);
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
fn resolve_in_stream<'s, L: Generated<'s>, W: Walker>(
    lexer: &mut L,
    left: Outcome,
    stream: &mut Streaming,
) -> Step {
    let step = resolve::<L, W>(lexer, left, stream.beyond, &mut stream.paused);
    let cursor = lexer.__lexgen_cursor_mut();
    stream.allow_walking(cursor);
    if has_overreached(cursor) { Step::Stop } else { step }
}

/// Whether an action has used its lexer as if that had the whole input, or replaced it.
#[inline(always)]
pub fn has_overreached<I: ?Sized, P: Parts>(cursor: &mut Cursor<'_, I, P>) -> bool {
    !*cursor.can_stream.get_mut()
}

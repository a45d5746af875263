//! `Iterator::next` and `peek`: walk the plan, then run the winner's action.

mod checks;
mod emitting;
pub mod generated;
pub mod queue;
mod shorter;
mod unusual;
mod walking;

use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

use lexgen_tables::{Outcome, RuleId};

use crate::cursor::{Interrupts, MaybeEdits, Parts};
use crate::matcher::walk::{MOST_WASTE, Walker};
use crate::next::generated::{Generated, Item};
use crate::support::inlining::inlined_if_optimized;
use crate::text::window::Beyond;
use crate::{Error, ErrorKind};
pub use checks::checked;
pub use emitting::{emit, peek_emitted};
#[cfg(feature = "alloc")]
pub use shorter::shorten;
pub use unusual::{Step, resolve};
pub use walking::walk;

/// `Break` with what `next` gives, or `Continue` if it is to look for another token.
pub type Flow<'s, L> = ControlFlow<Option<Item<'s, L>>>;

/// The next item.
///
/// It is inlined whole, so that the item reaches its consumer in registers, and the branch that
/// found a token can go straight on to the consumer's branch for it.
#[inline(always)]
pub fn next<'s, L: Generated<'s>, W: Walker>(lexer: &mut L) -> Option<Item<'s, L>> {
    inlined_if_optimized(next_item::<L, W> as fn(&mut L) -> _)(lexer)
}

#[inline(always)]
fn next_item<'s, L: Generated<'s>, W: Walker>(lexer: &mut L) -> Option<Item<'s, L>> {
    let program = lexer.__lexgen_program();
    'token: loop {
        let rule = 'matched: {
            let left = if let Some(outcome) = walk::<L, W>(lexer, None) {
                if let Some(rule) = outcome.rule(program.rules) {
                    break 'matched rule;
                }
                let outcome = checked(lexer, outcome, false);
                if let Some(rule) = outcome.rule(program.rules) {
                    break 'matched rule;
                } else if outcome.0 == Outcome::SKIP.0 {
                    continue 'token;
                } else if let Some(stuck_at) = fails_plainly(lexer, outcome) {
                    return Some(Err(Error::no_match(
                        lexer.__lexgen_cursor().span(),
                        stuck_at,
                        false,
                    )));
                }
                outcome
            } else if ends_plainly(lexer) {
                return None;
            } else {
                Outcome::END
            };
            let step = resolve_in_memory(lexer, left);
            match take_step(lexer, step) {
                Ok(rule) => rule,
                Err(Continue(())) => continue 'token,
                Err(Break(item)) => return item,
            }
        };
        if let item @ Some(_) = act(lexer, rule) {
            return item;
        }
    }
}

/// The item that `next` would give, which `join` gets with its span. `fork` makes a copy of the
/// lexer with an empty queue. If no action needs its address, the optimiser makes none.
#[inline(always)]
pub fn peek<'s, L: Generated<'s>, W: Walker, P>(
    lexer: &L,
    fork: impl Fn(&L) -> L,
    front: impl FnOnce(&L) -> Option<(Item<'s, L>, Range<usize>)>,
    join: impl Fn(Item<'s, L>, Range<usize>) -> P,
) -> Option<P> {
    inlined_if_optimized(peek_item::<L, W, P> as fn(&L, _, _, _) -> _)(lexer, fork, front, join)
}

#[inline(always)]
fn peek_item<'s, L: Generated<'s>, W: Walker, P>(
    lexer: &L,
    fork: impl Fn(&L) -> L,
    front: impl FnOnce(&L) -> Option<(Item<'s, L>, Range<usize>)>,
    join: impl Fn(Item<'s, L>, Range<usize>) -> P,
) -> Option<P> {
    let (program, mut copy) = (lexer.__lexgen_program(), fork(lexer));
    while let Some(outcome) = walk::<L, W>(&mut copy, None) {
        let outcome = checked(&mut copy, outcome, false);
        if let Some(rule) = outcome.rule(program.rules) {
            return match act(&mut copy, rule) {
                None => next_by_value::<L, W, P>(copy, join),
                Some(item) => Some(join(item, copy.__lexgen_cursor().span())),
            };
        } else if outcome.0 != Outcome::SKIP.0 {
            break;
        }
    }
    peek_afresh::<L, W, P>(lexer, fork, front, join)
}

#[cold]
#[inline(never)]
fn peek_afresh<'s, L: Generated<'s>, W: Walker, P>(
    lexer: &L,
    fork: impl Fn(&L) -> L,
    front: impl FnOnce(&L) -> Option<(Item<'s, L>, Range<usize>)>,
    join: impl Fn(Item<'s, L>, Range<usize>) -> P,
) -> Option<P> {
    if !lexer.__lexgen_cursor().require_whole_input() {
        return None;
    }
    match front(lexer) {
        Some((item, span)) => Some(join(item, span)),
        None => next_by_value::<L, W, P>(fork(lexer), join),
    }
}

#[inline(never)]
fn next_by_value<'s, L: Generated<'s>, W: Walker, P>(
    mut lexer: L,
    join: impl Fn(Item<'s, L>, Range<usize>) -> P,
) -> Option<P> {
    let item = next::<L, W>(&mut lexer)?;
    Some(join(item, lexer.__lexgen_cursor().span()))
}

/// Where the walk got stuck, if its `outcome` is an error that needs nothing more. The current match
/// is then the error's.
#[inline(always)]
fn fails_plainly<'s, L: Generated<'s>>(lexer: &mut L, outcome: Outcome) -> Option<usize> {
    let (program, bounds) = (lexer.__lexgen_program(), &mut lexer.__lexgen_cursor_mut().bounds);
    let (start, end) = (bounds.start(), bounds.end());
    if !program.wildcards.is_empty() {
        None
    } else if outcome.0 == Outcome::STRAY.0 {
        Some(start)
    } else if outcome.0 == Outcome::NO_MATCH.0
        && end - start <= MOST_WASTE
        && end < bounds.window_end()
    {
        if !program.wide_errors {
            bounds.keep_one_character();
        }
        Some(end)
    } else {
        None
    }
}

/// Stops the lexer if its walk has used the input up, and nothing is left to do.
#[inline(always)]
fn ends_plainly<'s, L: Generated<'s>>(lexer: &mut L) -> bool {
    let (program, cursor) = (lexer.__lexgen_program(), lexer.__lexgen_cursor_mut());
    let ends = program.eof_rules.is_empty()
        && !cursor.bounds.is_limited()
        && cursor.interrupts().is(Interrupts::NONE)
        && cursor.held().is_none();
    if ends {
        cursor.bounds.close();
        cursor.interrupt(Interrupts::ENDED.with(Interrupts::STOPPED));
    }
    ends
}

#[cold]
#[inline(never)]
fn resolve_in_memory<'s, L: Generated<'s>>(lexer: &mut L, left: Outcome) -> Step {
    // An action of a stream has asked its own lexer for an item.
    if !lexer.__lexgen_cursor().require_whole_input() {
        return Step::Stop;
    }
    let step = resolve(lexer, left, Beyond::End, &mut None);
    lexer.__lexgen_cursor_mut().go_on();
    step
}

/// The rule whose action is to run, or else what comes of `step`.
#[inline(always)]
pub fn take_step<'s, L: Generated<'s>>(lexer: &mut L, step: Step) -> Result<RuleId, Flow<'s, L>> {
    Err(match step {
        // `min` changes nothing, but tells the optimiser that every way gives a rule.
        Step::Act(rule) => {
            return Ok(RuleId(rule.0.min(lexer.__lexgen_program().rules.saturating_sub(1))));
        }
        Step::Again => Continue(()),
        Step::HandOut if L::__LEXGEN_EMITS => match emitting::hand_out(lexer, None) {
            None => Continue(()),
            item => Break(item),
        },
        Step::Fail(failure) => Break(Some(Err(failure.at(lexer.__lexgen_cursor().span())))),
        Step::Stop | Step::HandOut => Break(None),
    })
}

/// Runs the action of `rule` on the current match, and gives the first item that comes of it.
#[inline(always)]
pub fn act<'s, L: Generated<'s>>(lexer: &mut L, rule: RuleId) -> Option<Item<'s, L>> {
    let cursor = lexer.__lexgen_cursor_mut();
    let start = cursor.bounds.start();
    if const { <<L::Parts as Parts>::Edits as MaybeEdits>::IS_PRESENT } {
        if let Some(held) = cursor.take_held() {
            cursor.bounds.try_start(held);
        }
    }
    let acted = lexer.__lexgen_act(rule, start);
    if L::__lexgen_may_emit(rule) && lexer.__lexgen_cursor().is_interrupted_by(Interrupts::QUEUED) {
        return emitting::hand_out(lexer, acted.transpose());
    }
    match acted {
        Ok(Some(token)) => Some(Ok(token)),
        Ok(None) => None,
        Err(error) => {
            Some(Err(Error::new(ErrorKind::Action(error), lexer.__lexgen_cursor().span())))
        }
    }
}

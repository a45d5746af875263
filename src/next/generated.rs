//! What the macro writes for the runtime to call.

// The trait carries the promise that a walk's offsets can be trusted.
#![allow(unsafe_code)]

use lexgen_tables::{ModeId, Outcome, Program, RuleId};

use crate::Error;
use crate::cursor::{Cursor, Parts};
use crate::matcher::grammar::Grammar;
use crate::matcher::walk::{Rest, Walked, Walker};
use crate::next::queue::Queue;
use crate::text::input::Input;

/// A generated lexer. Its methods are in scope in the user's actions, hence their names.
///
/// # Safety
/// The two methods for the cursor must give the same one, and change nothing. `__lexgen_walk` must
/// change nothing either. Given valid input and a `start` that splits no character, it must find
/// offsets in order from `start` on that split none and lie within `text`; or `Err(start)`.
#[allow(missing_docs)]
pub unsafe trait Generated<'s> {
    type Input: Input + ?Sized;
    type Parts: Parts;
    type Token;
    type Error;
    type Mode;
    type Grammar: Grammar;
    /// Whether it has a queue.
    const __LEXGEN_EMITS: bool = false;

    fn __lexgen_cursor(&self) -> &Cursor<'s, Self::Input, Self::Parts>;
    fn __lexgen_cursor_mut(&mut self) -> &mut Cursor<'s, Self::Input, Self::Parts>;
    fn __lexgen_grammar(&self) -> Self::Grammar;
    fn __lexgen_mode(id: ModeId) -> Self::Mode;
    fn __lexgen_mode_id(mode: Self::Mode) -> ModeId;

    #[inline(always)]
    fn __lexgen_program(&self) -> &'static Program<'static> {
        self.__lexgen_grammar().program()
    }

    /// [`walk`](crate::matcher::walk::walk), by the plan of the current mode.
    fn __lexgen_walk<W: Walker>(&self, text: &[u8], start: usize, rest: &impl Rest) -> Walked;

    /// [`shorten`](crate::next::shorten), by the plan of the current mode. Only a grammar with
    /// conditions needs it.
    #[inline(always)]
    fn __lexgen_shorten<W: Walker>(&mut self, _is_open: bool) -> Outcome {
        Outcome::UNSURE
    }

    /// Gives `None` for `continue`. `start` is that of the rule's own match, after any held text.
    fn __lexgen_act(&mut self, rule: RuleId, start: usize) -> Acted<'s, Self>;
    fn __lexgen_guard(&self, rule: RuleId) -> bool;

    /// False if the action of `rule` cannot reach the lexer, or that has no queue.
    #[inline(always)]
    fn __lexgen_may_emit(_rule: RuleId) -> bool {
        false
    }

    /// A guard with `let` is written beside its action, and so takes the lexer as that does.
    #[inline(always)]
    fn __lexgen_ask_guard(&mut self, rule: RuleId) -> bool {
        self.__lexgen_guard(rule)
    }

    #[inline(always)]
    fn __lexgen_queue(&self) -> Option<&Queue<Self::Token, Self::Error>> {
        None
    }

    #[inline(always)]
    fn __lexgen_queue_mut(&mut self) -> Option<&mut Queue<Self::Token, Self::Error>> {
        None
    }
}

/// A generated lexer that can be made again from its state.
#[allow(missing_docs)]
pub trait Restore<'s>: Generated<'s> {
    /// The state, in a type that is public even if that is not.
    type Saved;

    fn __lexgen_restore(input: &'s Self::Input, saved: Self::Saved) -> Self;
    fn __lexgen_set_state(&mut self, saved: Self::Saved);
}

/// What an action gives.
pub type Acted<'s, L> = Result<Option<<L as Generated<'s>>::Token>, <L as Generated<'s>>::Error>;
pub type Item<'s, L> = Result<<L as Generated<'s>>::Token, Error<<L as Generated<'s>>::Error>>;

/// Follows a long `match` of plain tokens. LLVM makes no table of one once it has merged its arms
/// with others that set a flag. This keeps them apart, and is no instruction.
#[inline(always)]
pub fn fenced<T>(token: T) -> T {
    core::hint::black_box(());
    token
}

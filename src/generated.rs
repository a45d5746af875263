//! What the macro writes for the runtime to call.

use lexgen_tables::{ModeId, Program, RuleId};

use crate::Error;
use crate::cursor::{Cursor, Parts};
use crate::input::Input;
use crate::queue::Queue;
use crate::walk::{Found, Walker};

/// A generated lexer. Its methods are in scope in the user's actions, hence their names.
#[allow(missing_docs)]
pub trait Generated<'s> {
    type Input: Input + ?Sized;
    type Parts: Parts;
    type Token;
    type Error;
    type Mode;
    /// Whether it has a queue.
    const __LEXGEN_EMITS: bool = false;

    fn __lexgen_cursor(&self) -> &Cursor<'s, Self::Input, Self::Parts>;
    fn __lexgen_cursor_mut(&mut self) -> &mut Cursor<'s, Self::Input, Self::Parts>;
    fn __lexgen_program(&self) -> &'static Program<'static>;
    fn __lexgen_mode(id: ModeId) -> Self::Mode;
    fn __lexgen_mode_id(mode: Self::Mode) -> ModeId;

    /// [`walk`](crate::walk::walk), by the plan of the current mode.
    fn __lexgen_walk<W: Walker>(&self, text: &[u8], start: usize, is_open: bool) -> Found;
    /// Gives `None` for `continue`. `start` is that of the rule's own match, after any held text.
    fn __lexgen_act(&mut self, rule: RuleId, start: usize) -> Acted<'s, Self>;
    fn __lexgen_guard(&self, rule: RuleId) -> bool;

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
}

pub type Acted<'s, L> = Result<Option<<L as Generated<'s>>::Token>, <L as Generated<'s>>::Error>;
pub type Item<'s, L> = Result<<L as Generated<'s>>::Token, Error<<L as Generated<'s>>::Error>>;

//! What the macro writes for the runtime to call.

use lexgen_tables::{ModeId, Program, RuleId};

use crate::Error;
use crate::cursor::{Cursor, Parts};
use crate::matcher::grammar::{Grammar, Mode};
use crate::next::queue::Queue;
use crate::text::input::Input;

/// A generated lexer. Its methods are in scope in the user's actions, hence their names.
#[allow(missing_docs)]
pub trait Generated<'s> {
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

    /// Runs `task` with the current mode.
    fn __lexgen_in_mode<T: InMode<Self>>(&mut self, task: T) -> T::Output;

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

/// Work that is compiled once for each mode, whose plan is then a constant.
#[allow(missing_docs)]
pub trait InMode<L: ?Sized> {
    type Output;

    fn run<M: Mode>(self, lexer: &mut L, mode: M) -> Self::Output;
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

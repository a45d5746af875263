//! The trait that every lexer implements.

use core::fmt::Debug;
use core::hash::Hash;
use core::ops::Range;

use crate::api::checkpoint::Checkpoint;
use crate::cursor::{Parts, Waiting};
use crate::next::generated::{Generated, Restore};
use crate::next::queue::Queue;
use crate::text::input::Input;
use crate::text::position::{HasPosition, Position};

/// The type of the checkpoints of a lexer, as in `Vec<CheckpointOf<Lexer<'static>>>`.
pub type CheckpointOf<L> = Checkpoint<<L as Lex<'static>>::Snapshot>;

/// A lexer whose state is `Clone`, so that it has checkpoints.
pub trait CloneState<'s>: Restore<'s> {
    #[doc(hidden)]
    fn __lexgen_save(&self) -> Self::Saved;
}

/// A lexer that is `Clone`, so that it has `peek`.
pub trait Peek: Iterator + Clone {
    /// `join` is given the next item and its span.
    #[doc(hidden)]
    fn __lexgen_peek<P>(&self, join: impl Fn(Self::Item, Range<usize>) -> P) -> Option<P>;
}

/// A lexer whose state is `Default`, for a parser that is generic over its lexer and makes it too.
///
/// ```
/// use lexgen::FromInput;
///
/// fn count<'s, L: FromInput<'s, Input = str>>(text: &'s str) -> usize {
///     L::from_input(text).count()
/// }
///
/// lexgen::lexer! { struct Letters -> (); r"\w" => () }
/// assert_eq!(count::<Letters>("abc"), 3);
/// ```
pub trait FromInput<'s>: Lex<'s> {
    /// A lexer at the start of `input`, as its `new` makes it.
    #[must_use]
    fn from_input(input: &'s Self::Input) -> Self;
}

/// What every lexer of input `&'s Self::Input` can do. It is in scope in actions. Import it to go
/// back or to start in the middle, or to write a parser that is generic over its lexer.
///
/// ```
/// use lexgen::Lex;
///
/// lexgen::lexer! {
///     struct Words<'s> -> &'s str;
///     r"\s+" => continue,
///     word @ r"\w+" => word,
/// }
///
/// let mut words = Words::new("one two three");
/// words.next();
/// let checkpoint = words.checkpoint().unwrap();
/// assert!(Words::resume("one 2 three", checkpoint).flatten().eq(["2", "three"]));
///
/// words.seek(9);
/// assert_eq!(words.next(), Some(Ok("hree")));
/// ```
///
/// Only `lexer!` implements it, so it may gain members.
pub trait Lex<'s>: Iterator + HasPosition + Sized + sealed::Sealed<'s> {
    /// `str` or `[u8]`.
    type Input: Input + ?Sized;
    /// The enum of its modes.
    type Mode: Copy + Debug + Eq + Hash;
    /// The state and the mode stack, as a checkpoint holds them.
    type Snapshot;

    /// The byte range of the current match.
    fn span(&self) -> Range<usize>;
    /// The text of the current match.
    fn text(&self) -> &'s Self::Input;
    /// The whole input.
    fn source(&self) -> &'s Self::Input;
    /// The input after the current match.
    fn remainder(&self) -> &'s Self::Input;
    /// The next item, found on a clone.
    fn peek(&self) -> Option<Self::Item>
    where
        Self: Peek;
    /// The current mode.
    fn mode(&self) -> Self::Mode;
    /// How many modes lie below the current one.
    fn depth(&self) -> usize;
    /// Enters a mode, and remembers the current one.
    fn push(&mut self, mode: Self::Mode);
    /// Goes back to the mode below, and gives the one that it left. `None` at the bottom.
    fn pop(&mut self) -> Option<Self::Mode>;
    /// Replaces the current mode.
    fn switch(&mut self, mode: Self::Mode);

    /// Extends the current match by `len` bytes.
    ///
    /// # Panics
    /// If that passes the end of input or splits a character.
    fn bump(&mut self, len: usize);

    /// Keeps the first `len` bytes of the match, and gives the rest back to be lexed again.
    ///
    /// With 0, a mode can be left without consuming anything. A lexer that goes back to one offset
    /// hundreds of times in a row gives [`NoProgress`](crate::ErrorKind::NoProgress) for the
    /// character there. Text is also lexed again if it is given back at the end of input. On an
    /// emitted token, the tokens that still wait are dropped, since their text comes again.
    ///
    /// # Panics
    /// If `len` passes the end of the match or splits a character.
    fn less(&mut self, len: usize);

    /// Goes on from `offset` in the same mode and state: forwards or backwards, also after the
    /// end. The span is then empty. Text that `more` holds is dropped, and so are the tokens that
    /// an earlier action has emitted.
    ///
    /// Assertions, `position()` and the byte-order mark still see the whole input.
    ///
    /// # Panics
    /// If `offset` is past the end of input or inside a character.
    fn seek(&mut self, offset: usize);

    /// All that it takes to go on from the end of the current match. `None` while emitted tokens
    /// wait, or `more` holds text.
    fn checkpoint(&self) -> Option<Checkpoint<Self::Snapshot>>
    where
        Self: CloneState<'s>;

    /// A lexer that goes on from `checkpoint`, in the same text or an edited one.
    ///
    /// # Panics
    /// If the checkpoint's offset is past the end of `input` or inside a character.
    fn resume(input: &'s Self::Input, checkpoint: Checkpoint<Self::Snapshot>) -> Self;

    // For `LexExt`. Under their own names, they would clash with methods of the user's traits.
    #[doc(hidden)]
    fn __lexgen_end_position(&self) -> Position;
    #[doc(hidden)]
    fn __lexgen_span_of(&self, part: &Self::Input) -> Option<Range<usize>>;
    #[doc(hidden)]
    #[track_caller]
    fn __lexgen_rewind(&mut self, checkpoint: Checkpoint<Self::Snapshot>);
}

mod sealed {
    pub trait Sealed<'s> {}
    impl<'s, L: crate::next::generated::Restore<'s>> Sealed<'s> for L {}
}

impl<'s, L> Lex<'s> for L
where
    L: Restore<'s, Mode: Copy + Debug + Eq + Hash> + Iterator + HasPosition,
{
    type Input = <L as Generated<'s>>::Input;
    type Mode = <L as Generated<'s>>::Mode;
    type Snapshot = (L::Saved, <L::Parts as Parts>::Modes);

    #[inline]
    fn span(&self) -> Range<usize> {
        self.__lexgen_cursor().span()
    }

    #[inline]
    fn text(&self) -> &'s Self::Input {
        self.__lexgen_cursor().text()
    }

    #[inline]
    fn source(&self) -> &'s Self::Input {
        self.__lexgen_cursor().source()
    }

    #[inline]
    fn remainder(&self) -> &'s Self::Input {
        self.__lexgen_cursor().remainder()
    }

    #[inline]
    fn peek(&self) -> Option<Self::Item>
    where
        Self: Peek,
    {
        self.__lexgen_peek(|item, _| item)
    }

    #[inline]
    fn mode(&self) -> Self::Mode {
        L::__lexgen_mode(self.__lexgen_cursor().mode())
    }

    #[inline]
    fn depth(&self) -> usize {
        self.__lexgen_cursor().depth()
    }

    #[inline]
    fn push(&mut self, mode: Self::Mode) {
        self.__lexgen_cursor_mut().push(L::__lexgen_mode_id(mode));
    }

    #[inline]
    fn pop(&mut self) -> Option<Self::Mode> {
        self.__lexgen_cursor_mut().pop().map(L::__lexgen_mode)
    }

    #[inline]
    fn switch(&mut self, mode: Self::Mode) {
        self.__lexgen_cursor_mut().switch(L::__lexgen_mode_id(mode));
    }

    #[inline]
    #[track_caller]
    fn bump(&mut self, len: usize) {
        self.__lexgen_cursor_mut().bump(len);
    }

    #[inline]
    #[track_caller]
    fn less(&mut self, len: usize) {
        let waiting = self.__lexgen_cursor_mut().give_back(len);
        settle_queue(self, waiting);
    }

    #[inline]
    #[track_caller]
    fn seek(&mut self, offset: usize) {
        let waiting = self.__lexgen_cursor_mut().seek(offset, "seek");
        settle_queue(self, waiting);
    }

    fn checkpoint(&self) -> Option<Checkpoint<Self::Snapshot>>
    where
        Self: CloneState<'s>,
    {
        let cursor = self.__lexgen_cursor();
        let is_emitting = self.__lexgen_queue().is_some_and(|queue| !queue.is_empty());
        let is_holding = cursor.held().or(cursor.guard_start()).is_some();
        (!is_emitting && !is_holding).then(|| Checkpoint {
            offset: cursor.whole_match().end,
            progress: cursor.progress(!self.__lexgen_program().eof_rules.is_empty()),
            snapshot: (self.__lexgen_save(), cursor.modes.clone()),
        })
    }

    #[track_caller]
    fn resume(input: &'s Self::Input, checkpoint: Checkpoint<Self::Snapshot>) -> Self {
        let Checkpoint { offset, progress, snapshot: (saved, modes) } = checkpoint;
        let mut lexer = L::__lexgen_restore(input, saved);
        let cursor = lexer.__lexgen_cursor_mut();
        cursor.modes = modes;
        _ = cursor.seek(offset, "at");
        cursor.restore(progress);
        lexer
    }

    #[inline]
    fn __lexgen_end_position(&self) -> Position {
        self.__lexgen_cursor().end_position()
    }

    #[inline]
    fn __lexgen_span_of(&self, part: &Self::Input) -> Option<Range<usize>> {
        self.__lexgen_cursor().span_of(part)
    }

    #[inline]
    fn __lexgen_rewind(&mut self, checkpoint: Checkpoint<Self::Snapshot>) {
        let Checkpoint { offset, progress, snapshot: (saved, modes) } = checkpoint;
        let cursor = self.__lexgen_cursor_mut();
        if cursor.require_whole_input() {
            let waiting = cursor.rewind(offset, progress);
            cursor.modes = modes;
            settle_queue(self, waiting);
            self.__lexgen_set_state(saved);
        }
    }
}

#[inline(always)]
pub(crate) fn settle_queue<'s, L: Generated<'s>>(lexer: &mut L, waiting: Waiting) {
    if let Some(queue) = lexer.__lexgen_queue_mut().filter(|_| waiting == Waiting::Dropped) {
        *queue = Queue::default();
    }
}

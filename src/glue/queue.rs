//! The tokens that an action emits, until they are handed out.

use core::ops::Range;

use crate::Error;

/// How many tokens fit without allocation. `ErrorKind::TooManyEmitted` quotes it.
const INLINE: usize = 32;

type Spanned<T> = (T, Range<usize>);

/// Only a lexer whose actions may call `emit` has one.
#[derive(Clone)]
pub struct Queue<T, E> {
    /// How many tokens have been added and taken since the queue was last empty.
    added: usize,
    taken: usize,
    first: [Option<Spanned<T>>; INLINE],
    /// Keeps its allocation from one action to the next.
    #[cfg(feature = "alloc")]
    rest: alloc::collections::VecDeque<Spanned<T>>,
    /// The action's own item, which comes last.
    pub(super) own: Option<Result<T, Error<E>>>,
    /// The match whose action emitted.
    pub(super) emitter: Range<usize>,
}

pub(super) enum Taken<T> {
    Token(Spanned<T>),
    /// The tokens that found no room.
    Dropped,
    Nothing,
}

impl<T, E> Default for Queue<T, E> {
    #[inline]
    fn default() -> Self {
        Self {
            added: 0,
            taken: 0,
            first: [const { None }; INLINE],
            #[cfg(feature = "alloc")]
            rest: alloc::collections::VecDeque::new(),
            own: None,
            emitter: 0..0,
        }
    }
}

impl<T, E> Queue<T, E> {
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.added == 0
    }

    pub(super) fn add(&mut self, token: T, span: Range<usize>) {
        match self.first.get_mut(self.added) {
            Some(slot) => *slot = Some((token, span)),
            #[cfg(feature = "alloc")]
            None => self.rest.push_back((token, span)),
            #[cfg(not(feature = "alloc"))]
            None => {}
        }
        self.added += 1;
    }

    pub(super) fn take(&mut self) -> Taken<T> {
        if self.taken == self.added {
            (self.added, self.taken) = (0, 0);
            return Taken::Nothing;
        }
        let token = self.first.get_mut(self.taken).and_then(Option::take);
        #[cfg(feature = "alloc")]
        let token = token.or_else(|| self.rest.pop_front());
        self.taken = if token.is_some() { self.taken + 1 } else { self.added };
        token.map_or(Taken::Dropped, Taken::Token)
    }
}

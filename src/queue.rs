//! The tokens that an action emits, until they are handed out.

use core::ops::Range;

use crate::{Error, ErrorKind, steps};

/// How many tokens fit without allocation. `ErrorKind::TooManyEmitted` quotes the second.
const INLINE: usize = if cfg!(feature = "alloc") { 4 } else { 32 };
/// More room than for this many is given back once it is empty.
#[cfg(feature = "alloc")]
const MOST_KEPT: usize = 1024;

type Spanned<T> = (T, Range<usize>);

/// Only a lexer whose actions may call `emit` has one.
pub struct Queue<T, E> {
    /// How many tokens have been added and taken since the queue was last empty.
    added: usize,
    taken: usize,
    first: [Option<Spanned<T>>; INLINE],
    /// Keeps its allocation from one action to the next.
    #[cfg(feature = "alloc")]
    rest: alloc::collections::VecDeque<Spanned<T>>,
    /// The action's own item, which comes last.
    pub(crate) own: Option<Result<T, Error<E>>>,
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
        }
    }
}

impl<T: Clone, E: Clone> Clone for Queue<T, E> {
    #[inline]
    fn clone(&self) -> Self {
        if self.is_empty() {
            return Self::default();
        }
        steps::count(self.added - self.taken);
        Self {
            first: self.first.clone(),
            #[cfg(feature = "alloc")]
            rest: self.rest.clone(),
            own: self.own.clone(),
            ..*self
        }
    }
}

impl<T, E> Queue<T, E> {
    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.added == 0 && self.own.is_none()
    }

    #[inline]
    pub(crate) fn add(&mut self, token: T, span: Range<usize>) {
        match self.first.get_mut(self.added) {
            Some(slot) => *slot = Some((token, span)),
            #[cfg(feature = "alloc")]
            None => self.rest.push_back((token, span)),
            #[cfg(not(feature = "alloc"))]
            None => {}
        }
        self.added += 1;
    }

    /// The next item and its span. `emitter` is the match whose action emitted.
    #[inline]
    pub(crate) fn take(&mut self, emitter: Range<usize>) -> Option<Spanned<Result<T, Error<E>>>> {
        if self.added == 0 {
            return Some((self.own.take()?, emitter));
        }
        let token = self.first.get_mut(self.taken).and_then(Option::take);
        #[cfg(feature = "alloc")]
        let token = token.or_else(|| self.rest.pop_front());
        self.taken += 1;
        if self.taken == self.added || token.is_none() {
            (self.added, self.taken) = (0, 0);
            #[cfg(feature = "alloc")]
            self.rest.shrink_to(MOST_KEPT);
        }
        Some(match token {
            Some((token, span)) => (Ok(token), span),
            None => (Err(dropped(emitter.clone())), emitter),
        })
    }

    /// A copy of the item that [`take`](Self::take) would give.
    #[inline]
    pub(crate) fn front(&self, emitter: Range<usize>) -> Option<Result<T, Error<E>>>
    where
        T: Clone,
        E: Clone,
    {
        if self.added == 0 {
            return self.own.clone();
        }
        let token = self.first.get(self.taken).and_then(Option::as_ref);
        #[cfg(feature = "alloc")]
        let token = token.or(self.rest.front());
        Some(token.map(|(token, _)| token.clone()).ok_or_else(|| dropped(emitter)))
    }
}

/// Stands for the tokens that found no room.
fn dropped<E>(emitter: Range<usize>) -> Error<E> {
    Error::new(ErrorKind::TooManyEmitted, emitter)
}

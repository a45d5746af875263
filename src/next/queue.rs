//! The tokens that an action emits, until they are handed out.
//!
//! One token and the action's own need no more than one place, since the first is handed out as the
//! second comes. All else is kept aside, so that it adds nothing to a lexer that emits seldom.

use core::ops::Range;

use crate::support::steps;
use crate::{Error, ErrorKind};

type Spanned<T> = (T, Range<usize>);

/// An item, less the span of an error. It is small enough to come back from a call in registers.
pub enum Queued<T, E> {
    Token(T),
    Error(E),
    /// Without `alloc`, tokens have found no room.
    Overflow,
}

impl<T, E> Queued<T, E> {
    #[inline(always)]
    pub fn at(self, span: Range<usize>) -> Result<T, Error<E>> {
        match self {
            Self::Token(token) => Ok(token),
            Self::Error(error) => Err(Error::new(ErrorKind::Action(error), span)),
            Self::Overflow => Err(Error::new(ErrorKind::TooManyEmitted, span)),
        }
    }
}

impl<T, E> From<Result<T, E>> for Queued<T, E> {
    #[inline(always)]
    fn from(item: Result<T, E>) -> Self {
        item.map_or_else(Self::Error, Self::Token)
    }
}

/// Only a lexer whose actions may call `emit` has one.
pub struct Queue<T, E> {
    /// The first token that an action has emitted. Once that is handed out, the action's own.
    pub(crate) first: Option<T>,
    #[cfg(feature = "alloc")]
    later: Option<alloc::boxed::Box<Later<T, E>>>,
    #[cfg(not(feature = "alloc"))]
    later: Option<Later<T, E>>,
}

#[derive(Clone)]
pub(crate) struct Later<T, E> {
    /// An error is among them only after [`Queue::make_way`].
    tokens: Tokens<Result<T, E>>,
    /// The action's own item, if that is an error.
    error: Option<E>,
    /// Positions at even distances within a long match, for its emitted parts.
    #[cfg(feature = "alloc")]
    pub marks: alloc::vec::Vec<crate::text::position::Mark>,
}

impl<T, E> Default for Queue<T, E> {
    #[inline(always)]
    fn default() -> Self {
        Self { first: None, later: None }
    }
}

/// Says that tokens and errors are `Clone`, in one bound. With a bound on each and one on the state,
/// rustc could not choose between two whose types differ only in a lifetime. The input's
/// lifetime makes rustc take the bound on trust, where it would otherwise try to prove it.
#[allow(missing_docs)]
pub trait ClonesItems<'s, T, E> {
    fn clone_queue(&self) -> Self;
    fn clone_token(token: &T) -> T;
    fn clone_error(error: &E) -> E;
}

impl<T: Clone, E: Clone> ClonesItems<'_, T, E> for Queue<T, E> {
    #[inline(always)]
    fn clone_queue(&self) -> Self {
        if self.is_empty() { Self::default() } else { self.clone_waiting() }
    }

    fn clone_token(token: &T) -> T {
        token.clone()
    }

    fn clone_error(error: &E) -> E {
        error.clone()
    }
}

impl<T, E> Queue<T, E> {
    #[cold]
    fn clone_waiting(&self) -> Self
    where
        T: Clone,
        E: Clone,
    {
        let has_later = self.later().is_some_and(|later| !later.is_empty());
        steps::count(self.later().map_or(0, |later| later.tokens.len()));
        Self { first: self.first.clone(), later: if has_later { self.later.clone() } else { None } }
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.first.is_none() && self.later().is_none_or(Later::is_empty)
    }

    #[inline(always)]
    pub(crate) fn later(&self) -> Option<&Later<T, E>> {
        self.later.as_ref().map(core::borrow::Borrow::borrow)
    }

    /// Once made, it is kept from one action to the next.
    pub(crate) fn later_mut(&mut self) -> &mut Later<T, E> {
        let new = || Later {
            tokens: Tokens::default(),
            error: None,
            #[cfg(feature = "alloc")]
            marks: alloc::vec::Vec::new(),
        };
        #[allow(clippy::useless_conversion, reason = "with `alloc`, it makes the box")]
        self.later.get_or_insert_with(|| new().into())
    }

    /// For any token but the first.
    pub(crate) fn add(&mut self, token: T, span: Range<usize>) {
        self.later_mut().tokens.push((Ok(token), span));
    }

    /// Puts a waiting action's own item among the emitted ones, so that more can follow it. That
    /// takes an action that has asked its own lexer for an item.
    #[cold]
    pub(crate) fn make_way(&mut self, emitter: Range<usize>) {
        let own = self.first.take().map(Ok).or_else(|| self.later.as_mut()?.error.take().map(Err));
        if let Some(own) = own {
            self.later_mut().tokens.push((own, emitter));
        }
    }

    /// For the action's own item, once the first token has been taken.
    #[inline]
    pub(crate) fn end_with(&mut self, own: Result<T, E>) {
        match own {
            Ok(token) => self.first = Some(token),
            Err(error) => self.later_mut().error = Some(error),
        }
    }

    /// The next item after the first, and its span. `emitter` is the match whose action emitted.
    #[inline]
    pub(crate) fn take(&mut self, emitter: Range<usize>) -> Option<Spanned<Queued<T, E>>> {
        let own = match &mut self.later {
            Some(later) if later.tokens.len() > 0 => match later.tokens.pop() {
                Some((item, span)) => return Some((item.into(), span)),
                None => Queued::Overflow,
            },
            Some(later) if self.first.is_none() => Queued::Error(later.error.take()?),
            _ => Queued::Token(self.first.take()?),
        };
        Some((own, emitter))
    }

    /// A copy of what [`take`](Self::take) would give.
    pub(crate) fn front<'s>(&self, emitter: Range<usize>) -> Option<Spanned<Queued<T, E>>>
    where
        Self: ClonesItems<'s, T, E>,
    {
        let own = match self.later() {
            Some(later) if later.tokens.len() > 0 => match later.tokens.front() {
                Some((item, span)) => {
                    return Some((
                        item.as_ref().map(Self::clone_token).map_err(Self::clone_error).into(),
                        span.clone(),
                    ));
                }
                None => Queued::Overflow,
            },
            Some(later) if self.first.is_none() => {
                Queued::Error(Self::clone_error(later.error.as_ref()?))
            }
            _ => Queued::Token(Self::clone_token(self.first.as_ref()?)),
        };
        Some((own, emitter))
    }
}

impl<T, E> Later<T, E> {
    #[inline]
    fn is_empty(&self) -> bool {
        self.tokens.len() == 0 && self.error.is_none()
    }
}

#[cfg(feature = "alloc")]
#[derive(Clone)]
struct Tokens<T>(alloc::collections::VecDeque<Spanned<T>>);

#[cfg(feature = "alloc")]
impl<T> Tokens<T> {
    /// More room than for this many is given back once it is empty.
    const MOST_KEPT: usize = 1024;

    fn default() -> Self {
        Self(alloc::collections::VecDeque::new())
    }

    fn len(&self) -> usize {
        self.0.len()
    }

    fn push(&mut self, token: Spanned<T>) {
        self.0.push_back(token);
    }

    fn front(&self) -> Option<&Spanned<T>> {
        self.0.front()
    }

    fn pop(&mut self) -> Option<Spanned<T>> {
        let token = self.0.pop_front();
        if self.0.is_empty() {
            self.0.shrink_to(Self::MOST_KEPT);
        }
        token
    }
}

/// It counts the tokens that found no room, and then has no front.
#[cfg(not(feature = "alloc"))]
#[derive(Clone)]
struct Tokens<T> {
    /// With the queue's first, as many as `ErrorKind::TooManyEmitted` quotes.
    places: [Option<Spanned<T>>; 31],
    waiting: Range<usize>,
}

#[cfg(not(feature = "alloc"))]
impl<T> Tokens<T> {
    fn default() -> Self {
        Self { places: [const { None }; 31], waiting: 0..0 }
    }

    fn len(&self) -> usize {
        self.waiting.len()
    }

    fn push(&mut self, token: Spanned<T>) {
        if let Some(place) = self.places.get_mut(self.waiting.end) {
            *place = Some(token);
        }
        self.waiting.end = self.waiting.end.saturating_add(1);
    }

    fn front(&self) -> Option<&Spanned<T>> {
        self.places.get(self.waiting.start)?.as_ref()
    }

    fn pop(&mut self) -> Option<Spanned<T>> {
        let token = self.places.get_mut(self.waiting.start).and_then(Option::take);
        self.waiting.start += 1;
        if self.waiting.is_empty() || token.is_none() {
            self.waiting = 0..0;
        }
        token
    }
}

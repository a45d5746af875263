//! The types that every lexer under test shares with the model.

use std::fmt::{Debug, Write};
use std::ops::Range;

use lexgen::{Error, ErrorKind};

use super::random::Random;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'s> {
    A,
    B,
    Text(&'s str),
    Note(String),
}

/// What actions fail with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fault;

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    /// Decides what the helpers do.
    pub random: Random,
    /// How often they may still go back or recurse.
    pub fuel: u8,
    pub is_streamed: bool,
    /// Whether they may look outside the match.
    pub may_roam: bool,
    /// What actions have seen since the last comparison.
    pub notes: String,
}

impl State {
    pub fn note(&mut self, seen: impl Debug) {
        write!(self.notes, "{seen:?}; ").unwrap();
    }

    pub fn spend(&mut self) -> bool {
        self.fuel.checked_sub(1).inspect(|&left| self.fuel = left).is_some()
    }
}

/// All that can be asked of a [`lexgen::Error`].
#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub kind: ErrorKind<Fault>,
    pub span: Range<usize>,
    pub stuck_at: usize,
    pub ended_inside_token: bool,
}

impl Failure {
    pub fn new(kind: ErrorKind<Fault>, span: Range<usize>) -> Self {
        Self { kind, stuck_at: span.end, span, ended_inside_token: false }
    }

    pub fn of(error: Error<Fault>) -> Self {
        let (stuck_at, ended_inside_token) = (error.stuck_at(), error.ended_inside_token());
        Self { span: error.span(), kind: error.into_kind(), stuck_at, ended_inside_token }
    }
}

pub type Item<'s> = Result<Token<'s>, Failure>;
pub type RealItem<'s> = Result<Token<'s>, Error<Fault>>;
/// What an action returns.
pub type Acted<'s> = Result<Option<Token<'s>>, Fault>;

pub fn plain(item: Option<RealItem<'_>>) -> Option<Item<'_>> {
    item.map(|item| item.map_err(Failure::of))
}

//! Where the named groups of one rule lie in its match.

use crate::classes::Classes;
use crate::context::Context;
use crate::numbers::Numbers;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offset {
    /// So many bytes after the start of the match.
    FromStart(usize),
    /// So many bytes before its end.
    FromEnd(usize),
    /// In this register, once the [`Tagger`] has run.
    Slot(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group {
    pub start: Offset,
    pub end: Offset,
}

#[derive(Clone, Copy)]
pub struct Captures<'t> {
    pub groups: &'t [Group],
    pub tagger: Option<Tagger<'t>>,
}

/// A tagged DFA, which goes over a match again. Each move is an *edge*: a target, and copies
/// between registers that are all made at once.
#[derive(Clone, Copy)]
pub struct Tagger<'t> {
    pub classes: Classes<'t>,
    /// For each context before the match, a state.
    pub starts: Numbers<'t>,
    /// For each state and class, an edge.
    pub moves: Numbers<'t>,
    /// For each state and each context after the match, the edge that fills the slots.
    pub ends: Numbers<'t>,
    /// For each edge, a state, which may be [settled](Self::is_settled).
    pub targets: Numbers<'t>,
    /// For each edge the number of its first copy, and then the number of all copies.
    pub copy_bounds: Numbers<'t>,
    /// Pairs: a register, and then a [`source`](Self::source) or the current offset.
    pub copies: Numbers<'t>,
    pub registers: usize,
}

impl Tagger<'_> {
    pub const CURRENT_OFFSET: u32 = 0;

    /// A number past the last state stands for those from which no edge has a copy to make.
    #[inline(always)]
    pub const fn is_settled(&self, state: usize) -> bool {
        state >= self.ends.count() / Context::COUNT
    }

    pub const fn source(register: u32) -> u32 {
        register + 1
    }

    /// `None` for the current offset.
    #[inline(always)]
    pub const fn register_of(source: usize) -> Option<usize> {
        source.checked_sub(1)
    }
}

impl Captures<'_> {
    pub const fn size_in_bytes(&self) -> usize {
        let Some(it) = &self.tagger else { return 0 };
        let moves = it.starts.bytes.len() + it.moves.bytes.len() + it.ends.bytes.len();
        let edges = it.targets.bytes.len() + it.copy_bounds.bytes.len() + it.copies.bytes.len();
        it.classes.size_in_bytes() + moves + edges
    }
}

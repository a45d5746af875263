//! Where the named groups of one rule lie in its match.

use crate::classes::Classes;
use crate::context::Context;
use crate::numbers::Numbers;
use crate::run::Run;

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
/// between registers, in an order in which none overwrites the source of a later one.
///
/// Most patterns have one way through them at a time, and only ever copy the current offset. Their
/// edges are then [packed](Self::packed_edge), and the three tables of edges are empty.
#[derive(Clone, Copy)]
pub struct Tagger<'t> {
    pub classes: Classes<'t>,
    /// For each context before the match, a state.
    pub starts: Numbers<'t>,
    /// Whether those differ.
    pub looks_behind: bool,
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
    /// For each state, 0 or the number from 1 of the run on which it loops without a copy.
    pub run_numbers: Numbers<'t>,
    pub runs: &'t [Run],
}

impl Tagger<'_> {
    pub const MAX_RUNS: usize = 4;
    pub const CURRENT_OFFSET: u32 = 0;

    /// A number past the last state stands for those from which no edge has a copy to make.
    #[inline(always)]
    pub const fn is_settled(&self, state: usize) -> bool {
        state >= self.ends.count() / Context::COUNT
    }

    /// `marked` has a bit for each register that is set to the current offset.
    pub const fn packed_edge(registers: usize, target: u32, marked: u32) -> u32 {
        target << registers | marked
    }

    #[inline(always)]
    pub const fn is_packed(&self) -> bool {
        self.targets.bytes.is_empty()
    }

    #[inline(always)]
    pub const fn target(&self, edge: usize) -> usize {
        if self.is_packed() { edge >> self.registers } else { self.targets.get(edge) }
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
        let runs = it.run_numbers.bytes.len() + size_of_val(it.runs);
        it.classes.size_in_bytes() + moves + edges + runs
    }
}

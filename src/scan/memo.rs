//! Linear time without allocation.
//!
//! Longest match is quadratic when scan after scan runs far and fails. But a DFA is deterministic:
//! a scan that is in the same state at the same offset as an earlier one will end as that one did.
//! So a scan that ran far is remembered by its state, which is moved along beside later scans, and
//! a scan that meets it stops and takes its result. Past scans in one state are one, so the
//! compiler can bound their number. Lookaheads are remembered too, whether they match or not.

use lexgen_tables::{Char, Context, Dfa, StateId};

use crate::steps;
use crate::window::Window;

/// A finished scan, as it was at some offset.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub struct PastScan {
    /// Its state, above a bit that says whether it is where its token ended. Past there, every
    /// candidate that it passes has failed.
    state: u32,
    /// Where a token's scan got stuck. For a lookahead, 1 if it matched and else 0.
    result: usize,
}

impl PastScan {
    pub(super) fn at_token_end(state: StateId, stuck_at: usize) -> Self {
        Self { state: state.0 << 1 | 1, result: stuck_at }
    }

    pub(super) fn new(state: StateId, result: usize) -> Self {
        Self { state: state.0 << 1, result }
    }

    fn state(self) -> StateId {
        StateId(self.state >> 1)
    }
}

/// A set of past scans that are all at one offset.
#[allow(missing_docs)]
pub trait Memo: Clone + Default {
    /// Whether it can hold any.
    const IS_NEEDED: bool = true;

    fn offset(&self) -> usize;
    fn set_offset(&mut self, offset: usize);
    fn scans(&self) -> &[PastScan];
    /// Does nothing if there is no room.
    fn push(&mut self, scan: PastScan);
    fn clear(&mut self);

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.scans().is_empty()
    }

    /// How a scan that is now in `state` ends, if that is known.
    #[inline]
    fn result_of(&self, state: StateId) -> Option<usize> {
        self.scans().iter().find(|scan| scan.state() == state).map(|scan| scan.result)
    }

    #[inline]
    fn add(&mut self, dfa: &Dfa<'_>, scan: PastScan) {
        if Self::IS_NEEDED
            && dfa.is_unbounded(scan.state())
            && self.result_of(scan.state()).is_none()
        {
            self.push(scan);
        }
    }

    /// Takes in `other` if that is at `offset`.
    #[inline]
    fn join(&mut self, dfa: &Dfa<'_>, other: &Self, offset: usize) {
        if other.offset() == offset {
            other.scans().iter().for_each(|&scan| self.add(dfa, scan));
        }
    }

    /// Moves every scan over `character`. `before` is the context of the one before it.
    #[inline]
    fn step(&mut self, dfa: &Dfa<'_>, before: Context, character: Char) {
        if !self.is_empty() {
            *self = stepped(self, dfa, before, character);
        }
    }

    /// Moves every scan on to `target`, unless the set is empty or already past it.
    fn advance_to(&mut self, dfa: &Dfa<'_>, window: &Window<'_>, target: usize) {
        while !self.is_empty() && self.offset() < target {
            let at = self.offset();
            let Some(character) = window.char_at(&dfa.classes, at) else { return self.clear() };
            self.step(dfa, window.context_before(&dfa.classes, at), character);
            self.set_offset(at + character.len);
        }
    }
}

#[inline(never)]
fn stepped<M: Memo>(memo: &M, dfa: &Dfa<'_>, before: Context, character: Char) -> M {
    steps::count(memo.scans().len());
    let (mut stepped, after) = (M::default(), dfa.classes.context(Some(character)));
    for &scan in memo.scans() {
        stepped.add(dfa, PastScan::new(dfa.next(scan.state(), character.class), scan.result));
        // A failed scan stands for the lookaheads that failed it, so those are never run twice.
        let mut failed = dfa.first_candidate(scan.state()).filter(|_| scan.state & 1 == 0);
        while let Some(candidate) = failed {
            if let Some(entry) = candidate.lookahead.filter(|_| candidate.before.contains(after)) {
                let state = dfa.next(dfa.start(entry, before), character.class);
                stepped.add(dfa, PastScan::new(state, candidate.is_negated.into()));
            }
            failed = dfa.candidate_after(candidate);
        }
    }
    stepped
}

/// For a grammar in which no scan can run far and fail.
impl Memo for () {
    const IS_NEEDED: bool = false;

    #[inline(always)]
    fn offset(&self) -> usize {
        0
    }

    #[inline(always)]
    fn set_offset(&mut self, _: usize) {}

    #[inline(always)]
    fn scans(&self) -> &[PastScan] {
        &[]
    }

    #[inline(always)]
    fn push(&mut self, _: PastScan) {}

    #[inline(always)]
    fn clear(&mut self) {}
}

/// Has room for `N` scans.
pub struct InlineMemo<const N: usize> {
    offset: usize,
    len: u32,
    /// Filled in on first use: most inputs never need it.
    scans: Option<[PastScan; N]>,
}

impl<const N: usize> Default for InlineMemo<N> {
    #[inline(always)]
    fn default() -> Self {
        Self { offset: 0, len: 0, scans: None }
    }
}

impl<const N: usize> Clone for InlineMemo<N> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let mut copy = Self { offset: self.offset, ..Self::default() };
        if self.len > 0 {
            (copy.len, copy.scans) = (self.len, self.scans);
        }
        copy
    }
}

impl<const N: usize> Memo for InlineMemo<N> {
    #[inline(always)]
    fn offset(&self) -> usize {
        self.offset
    }

    #[inline(always)]
    fn set_offset(&mut self, offset: usize) {
        self.offset = offset;
    }

    #[inline(always)]
    fn scans(&self) -> &[PastScan] {
        self.scans.as_ref().and_then(|scans| scans.get(..self.len as usize)).unwrap_or_default()
    }

    #[allow(clippy::unnecessary_lazy_evaluations, reason = "the array may be long")]
    fn push(&mut self, scan: PastScan) {
        if let Some(free) = self.scans.get_or_insert_with(|| [scan; N]).get_mut(self.len as usize) {
            *free = scan;
            self.len += 1;
        }
    }

    #[inline(always)]
    fn clear(&mut self) {
        self.len = 0;
    }
}

/// For a grammar that is known only at run time.
#[cfg(feature = "alloc")]
#[derive(Clone, Default)]
pub struct HeapMemo {
    offset: usize,
    scans: alloc::vec::Vec<PastScan>,
}

#[cfg(feature = "alloc")]
impl Memo for HeapMemo {
    fn offset(&self) -> usize {
        self.offset
    }

    fn set_offset(&mut self, offset: usize) {
        self.offset = offset;
    }

    fn scans(&self) -> &[PastScan] {
        &self.scans
    }

    fn push(&mut self, scan: PastScan) {
        self.scans.push(scan);
    }

    fn clear(&mut self) {
        self.scans.clear();
    }
}

//! The parts of a lexer whose size depends on its grammar.

use crate::exact::Ghost;
use crate::tables::dfa::ModeId;

/// Lends the matcher its room, so that the matcher itself is compiled only once.
pub trait Storage {
    /// As much as the compiler says that the grammar needs.
    fn ghosts(&mut self) -> &mut [Ghost];
    /// For the modes below the current one. It may be empty if there is only one mode.
    fn stack(&mut self) -> &mut [ModeId];
}

/// Storage inside the lexer.
#[derive(Clone)]
pub struct Room<const GHOSTS: usize, const DEPTH: usize> {
    /// Filled in on first use: most inputs never need it.
    ghosts: Option<[Ghost; GHOSTS]>,
    stack: [ModeId; DEPTH],
}

impl<const GHOSTS: usize, const DEPTH: usize> Default for Room<GHOSTS, DEPTH> {
    #[inline(always)]
    fn default() -> Self {
        Self { ghosts: None, stack: [ModeId::MAIN; DEPTH] }
    }
}

impl<const GHOSTS: usize, const DEPTH: usize> Storage for Room<GHOSTS, DEPTH> {
    fn ghosts(&mut self) -> &mut [Ghost] {
        #[expect(clippy::unnecessary_lazy_evaluations, reason = "the array may be large")]
        self.ghosts.get_or_insert_with(|| [Ghost::NONE; GHOSTS])
    }

    fn stack(&mut self) -> &mut [ModeId] {
        &mut self.stack
    }
}

/// Storage for a grammar that is known only at run time.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub struct HeapRoom {
    ghosts: alloc::vec::Vec<Ghost>,
    stack: alloc::vec::Vec<ModeId>,
}

#[cfg(feature = "alloc")]
impl HeapRoom {
    /// The sizes are those of [`Room`].
    pub fn new(ghosts: usize, depth: usize) -> Self {
        Self { ghosts: alloc::vec![Ghost::NONE; ghosts], stack: alloc::vec![ModeId::MAIN; depth] }
    }
}

#[cfg(feature = "alloc")]
impl Storage for HeapRoom {
    fn ghosts(&mut self) -> &mut [Ghost] {
        &mut self.ghosts
    }

    fn stack(&mut self) -> &mut [ModeId] {
        &mut self.stack
    }
}

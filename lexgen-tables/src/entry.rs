//! Where a scan of the DFA begins.

/// A mode, counted in source order from `Main`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ModeId(pub u8);

impl ModeId {
    /// The mode that a lexer starts in.
    pub const MAIN: Self = Self(0);
}

/// A way into the DFA. The modes come first, then the lookaheads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Entry(pub u32);

impl Entry {
    #[inline(always)]
    pub const fn of(mode: ModeId) -> Self {
        Self(mode.0 as u32)
    }
}

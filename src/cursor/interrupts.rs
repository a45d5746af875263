//! The reasons for which a lexer cannot simply walk on.

/// A set of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Interrupts(u8);

impl Interrupts {
    pub const NONE: Self = Self(0);
    /// Emitted tokens wait.
    pub const QUEUED: Self = Self(1);
    /// A push past the limit is still to be reported.
    pub const TOO_MANY_MODES: Self = Self(1 << 1);
    /// So is a lexer that keeps giving its matches back.
    pub const NO_PROGRESS: Self = Self(1 << 2);
    /// The next token needs a scan: a stream's has paused, or a byte-order mark lies behind.
    pub const NEEDS_SCAN: Self = Self(1 << 3);
    /// The `eof` rules have had their turn.
    pub const ENDED: Self = Self(1 << 4);
    /// No more items will come.
    pub const STOPPED: Self = Self(1 << 5);
    /// The lexer is a stream's, and only that may ask it for items.
    pub const STREAM: Self = Self(1 << 6);
    /// The span is that of an emitted token. It comes only with `QUEUED`.
    pub const HANDING_OUT: Self = Self(1 << 7);

    #[inline(always)]
    pub const fn is(self, other: Self) -> bool {
        self.0 == other.0
    }

    #[inline(always)]
    pub const fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }

    #[inline(always)]
    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub const fn only(self, kept: Self) -> Self {
        Self(self.0 & kept.0)
    }

    #[inline(always)]
    pub const fn without(self, dropped: Self) -> Self {
        Self(self.0 & !dropped.0)
    }
}

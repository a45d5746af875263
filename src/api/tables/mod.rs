//! The public face of a lexer's tables.

mod display;
mod heading;
mod rows;
mod textbook;

use core::fmt;
use core::marker::PhantomData;

use lexgen_tables::{Dfa, ModeId};

pub use textbook::{Match, longest_match};

/// The tables that a lexer runs on: `Name::TABLES`.
///
/// Its methods are `const`, so a grammar can be checked while it compiles:
///
/// ```
/// lexgen::lexer! {
///     struct Numbers -> ();
///     r"[0-9]+" => (),
///     r"[0-9]+\.[0-9]+" => (),
/// }
/// use lexgen::Match;
///
/// const _: () = assert!(Numbers::TABLES.states() == 4);
/// const _: () = assert!(matches!(Numbers::TABLES.longest_match("1.5."), Some(Match { rule: 1, len: 3 })));
/// ```
pub struct Tables<I: ?Sized = str> {
    dfa: &'static Dfa<'static>,
    size_in_bytes: usize,
    /// What `in_mode` has chosen.
    mode: Option<ModeId>,
    // The methods that do not read these three are inlined, so that an optimised program which
    // calls only those can leave them out.
    mode_names: &'static [&'static str],
    patterns: &'static [&'static str],
    /// The states in which a lookahead has matched, in order.
    lookahead_ends: &'static [u32],
    input: PhantomData<fn(&I)>,
}

impl<I: ?Sized> Tables<I> {
    /// How many states the minimal DFA has over all modes and lookaheads, less the dead state.
    #[inline]
    pub const fn states(&self) -> usize {
        self.dfa.state_count() - 1
    }

    /// Into how many classes the grammar sorts characters.
    #[inline]
    pub const fn classes(&self) -> usize {
        self.dfa.classes.count()
    }

    /// The size of all the tables. It may differ between versions.
    #[inline]
    pub const fn size_in_bytes(&self) -> usize {
        self.size_in_bytes
    }

    /// The same tables from the start of another mode, given as `LexerMode::Name as usize`. That
    /// changes what `longest_match` finds and what `Display` shows, but not the counts.
    ///
    /// # Panics
    /// If the lexer has no such mode.
    #[inline]
    #[must_use]
    #[track_caller]
    pub const fn in_mode(&self, mode: usize) -> Self {
        assert!(mode < self.mode_names.len(), "the lexer has no mode with this number");
        Self { mode: Some(ModeId(mode as u8)), ..*self }
    }

    /// The patterns of a rule as they were written, with their quotes and joined by ` | `; or
    /// `eof` or `_`. Rules are counted as in [`Match::rule`].
    ///
    /// # Panics
    /// If the lexer has no such rule.
    #[inline]
    #[track_caller]
    pub const fn pattern(&self, rule: usize) -> &'static str {
        assert!(rule < self.patterns.len(), "the lexer has no rule with this number");
        self.patterns[rule]
    }

    #[inline]
    const fn start(&self) -> ModeId {
        match self.mode {
            Some(mode) => mode,
            None => ModeId::MAIN,
        }
    }
}

impl Tables<str> {
    /// The longest match at the start of `input`, in `Main` unless [`in_mode`](Self::in_mode)
    /// has chosen another. Rust guards count as true, and
    /// a byte-order mark is a character like any other.
    #[inline]
    pub const fn longest_match(&self, input: &str) -> Option<Match> {
        longest_match(self.dfa, self.start(), input.as_bytes(), 0)
    }
}

impl Tables<[u8]> {
    /// The longest match at the start of `input`, in `Main` unless [`in_mode`](Self::in_mode)
    /// has chosen another. Rust guards count as true.
    #[inline]
    pub const fn longest_match(&self, input: &[u8]) -> Option<Match> {
        longest_match(self.dfa, self.start(), input, 0)
    }
}

impl<I: ?Sized> fmt::Debug for Tables<I> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tables")
            .field("states", &self.states())
            .field("classes", &self.classes())
            .field("size_in_bytes", &self.size_in_bytes())
            .finish()
    }
}

/// For generated code.
pub const fn tables<I: ?Sized>(
    dfa: &'static Dfa<'static>,
    size_in_bytes: usize,
    mode_names: &'static [&'static str],
    patterns: &'static [&'static str],
    lookahead_ends: &'static [u32],
) -> Tables<I> {
    let (mode, input) = (None, PhantomData);
    Tables { dfa, size_in_bytes, mode, mode_names, patterns, lookahead_ends, input }
}

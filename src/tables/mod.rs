//! The public face of a lexer's tables.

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
    input: PhantomData<fn(&I)>,
}

impl<I: ?Sized> Tables<I> {
    /// How many states the minimal DFA has over all modes and lookaheads, less the dead state.
    pub const fn states(&self) -> usize {
        self.dfa.state_count() - 1
    }

    /// Into how many classes the grammar sorts characters.
    pub const fn classes(&self) -> usize {
        self.dfa.classes.count()
    }

    /// The size of all the tables. It may differ between versions.
    pub const fn size_in_bytes(&self) -> usize {
        self.size_in_bytes
    }
}

impl Tables<str> {
    /// The longest match at the start of `input`, in the main mode. Rust guards count as true,
    /// and a byte-order mark is a character like any other.
    pub const fn longest_match(&self, input: &str) -> Option<Match> {
        longest_match(self.dfa, ModeId::MAIN, input.as_bytes(), 0)
    }
}

impl Tables<[u8]> {
    /// The longest match at the start of `input`, in the main mode. Rust guards count as true.
    pub const fn longest_match(&self, input: &[u8]) -> Option<Match> {
        longest_match(self.dfa, ModeId::MAIN, input, 0)
    }
}

impl<I: ?Sized> fmt::Debug for Tables<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tables")
            .field("states", &self.states())
            .field("classes", &self.classes())
            .field("size_in_bytes", &self.size_in_bytes())
            .finish()
    }
}

/// For generated code.
pub const fn tables<I: ?Sized>(dfa: &'static Dfa<'static>, size_in_bytes: usize) -> Tables<I> {
    Tables { dfa, size_in_bytes, input: PhantomData }
}

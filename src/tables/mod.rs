//! The const tables. `lexgen-core`'s `tables` module writes what this one reads.

pub(crate) mod blob;
pub(crate) mod classes;
pub(crate) mod dfa;
mod plain;

use core::fmt;
use core::marker::PhantomData;

use crate::tuned::ModeTable;
use dfa::{Dfa, ModeId};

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
    pub(crate) program: Program<'static>,
    input: PhantomData<fn(&I)>,
}

/// What [`Tables::longest_match`] finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Match {
    /// The rule that wins, counted from 0 in source order through all modes.
    pub rule: usize,
    /// The length of the match in bytes.
    pub len: usize,
}

impl<I: ?Sized> Tables<I> {
    /// How many states the minimal DFA has over all modes and lookaheads, less the dead state.
    pub const fn states(&self) -> usize {
        self.program.states()
    }

    /// Into how many classes the grammar sorts characters.
    pub const fn classes(&self) -> usize {
        self.program.classes()
    }

    /// The size of all the tables, the tuned ones included. It may differ between versions.
    pub const fn size_in_bytes(&self) -> usize {
        self.program.size_in_bytes()
    }
}

impl Tables<str> {
    /// The longest match at the start of `input`, in the main mode. Rust guards count as true,
    /// and a byte-order mark is a character like any other.
    pub const fn longest_match(&self, input: &str) -> Option<Match> {
        self.program.longest_match(ModeId::MAIN, input.as_bytes(), 0)
    }
}

impl Tables<[u8]> {
    /// The longest match at the start of `input`, in the main mode. Rust guards count as true.
    pub const fn longest_match(&self, input: &[u8]) -> Option<Match> {
        self.program.longest_match(ModeId::MAIN, input, 0)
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

/// [`Tables`] that may have been made at run time, as the `lexgen` command makes them.
pub struct Program<'t> {
    pub(crate) dfa: Dfa<'t>,
    pub(crate) modes: &'t [ModeTable<'t>],
    pub(crate) mode_depth: usize,
    size_in_bytes: usize,
}

impl<'t> Program<'t> {
    /// `modes` has the tuned table of each mode. Tables that the compiler did not make may cause
    /// panics or wrong tokens, but nothing worse.
    pub const fn read(exact: &'t [u8], modes: &'t [ModeTable<'t>], mode_depth: usize) -> Self {
        let (mut size_in_bytes, mut mode) = (exact.len(), 0);
        while mode < modes.len() {
            size_in_bytes += modes[mode].size_in_bytes;
            mode += 1;
        }
        Self { dfa: Dfa::read(exact), modes, mode_depth, size_in_bytes }
    }

    /// See [`Tables::states`].
    pub const fn states(&self) -> usize {
        self.dfa.state_count() - 1
    }

    /// See [`Tables::classes`].
    pub const fn classes(&self) -> usize {
        self.dfa.classes.count()
    }

    /// See [`Tables::size_in_bytes`].
    pub const fn size_in_bytes(&self) -> usize {
        self.size_in_bytes
    }

    /// The plain table walk, from `start`.
    pub const fn longest_match(&self, mode: ModeId, input: &[u8], start: usize) -> Option<Match> {
        plain::longest_match(&self.dfa, mode, input, start)
    }
}

impl Program<'static> {
    /// Gives the program its public face.
    pub const fn into_tables<I: ?Sized>(self) -> Tables<I> {
        Tables { program: self, input: PhantomData }
    }

    /// The program behind `tables`.
    pub const fn of<I: ?Sized>(tables: &Tables<I>) -> &Self {
        &tables.program
    }
}

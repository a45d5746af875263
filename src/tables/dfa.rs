//! The exact tables: the minimal DFA, whole.

use super::blob::{Blob, Numbers};
use super::classes::{Class, Classes, Context};

/// A rule, counted in source order through all modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleId(pub u16);

/// A mode, counted in source order from `Main`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ModeId(pub u8);

impl ModeId {
    /// The mode that a lexer starts in.
    pub const MAIN: Self = Self(0);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct StateId(pub u32);

impl StateId {
    pub const DEAD: Self = Self(0);

    pub const fn is_dead(self) -> bool {
        self.0 == Self::DEAD.0
    }
}

/// A way into the DFA: a mode or a lookahead.
#[derive(Clone, Copy)]
pub struct Entry(usize);

impl Entry {
    pub const fn of(mode: ModeId) -> Self {
        Self(mode.0 as usize)
    }
}

/// A rule that may win in some state. A state lists its candidates, best first.
#[derive(Clone, Copy)]
pub struct Candidate {
    index: u32,
    pub rule: RuleId,
    /// A bit for each context that may follow, then the flags below.
    flags: u16,
}

const GUARDED: u16 = 1 << 6;
const SKIP: u16 = 1 << 7;
const NEGATED: u16 = 1 << 8;
const LAST: u16 = 1 << 9;

impl Candidate {
    pub const fn allows(self, after: Context) -> bool {
        self.flags >> after.0 & 1 != 0
    }

    pub const fn allows_all(self) -> bool {
        self.flags.trailing_ones() as usize >= Context::COUNT
    }

    pub const fn is_guarded(self) -> bool {
        self.flags & GUARDED != 0
    }

    /// Whether its action is a bare `continue`.
    pub const fn is_skip(self) -> bool {
        self.flags & SKIP != 0
    }

    /// Whether its lookahead must fail to match.
    pub const fn is_negated(self) -> bool {
        self.flags & NEGATED != 0
    }
}

pub struct Dfa<'t> {
    pub classes: Classes<'t>,
    pub keep_bom: bool,
    /// Whether any start state depends on the character before the token.
    pub looks_behind: bool,
    pub has_eof_rules: bool,
    /// How many failed scans can be in different states at one position.
    pub failed_scans: usize,
    moves: Numbers<'t>,
    /// For each state: its first candidate or 0, above a bit for `is_far`.
    accepts: Numbers<'t>,
    /// For each candidate: its rule, its flags, and its lookahead's entry or 0.
    candidates: Numbers<'t>,
    starts: Numbers<'t>,
    eof_rules: Numbers<'t>,
}

impl<'t> Dfa<'t> {
    pub const fn read(bytes: &'t [u8]) -> Self {
        let mut blob = Blob(bytes);
        let header = blob.numbers();
        Self {
            classes: Classes::read(&mut blob, header.get(0) == 0),
            keep_bom: header.get(1) != 0,
            looks_behind: header.get(2) != 0,
            failed_scans: header.get(3),
            has_eof_rules: header.get(4) != 0,
            moves: blob.numbers(),
            accepts: blob.numbers(),
            candidates: blob.numbers(),
            starts: blob.numbers(),
            eof_rules: blob.numbers(),
        }
    }

    /// With the dead state.
    pub const fn state_count(&self) -> usize {
        self.accepts.len()
    }

    pub const fn start(&self, entry: Entry, before: Context) -> StateId {
        StateId(self.starts.get(entry.0 * Context::COUNT + before.0 as usize) as u32)
    }

    #[inline]
    pub const fn next(&self, state: StateId, class: Class) -> StateId {
        StateId(self.moves.get(state.0 as usize * self.classes.count() + class.0) as u32)
    }

    /// Whether a scan can go on from `state` without bound and still find no match.
    #[inline]
    pub const fn is_far(&self, state: StateId) -> bool {
        self.accepts.get(state.0 as usize) & 1 != 0
    }

    /// Whether every move from `state` leads to the dead state.
    pub fn is_last(&self, state: StateId) -> bool {
        (0..self.classes.count()).all(|class| self.next(state, Class(class)).is_dead())
    }

    #[inline]
    pub const fn first_candidate(&self, state: StateId) -> Option<Candidate> {
        self.candidate(self.accepts.get(state.0 as usize) >> 1)
    }

    pub const fn first_eof_rule(&self, mode: ModeId) -> Option<Candidate> {
        self.candidate(self.eof_rules.get(mode.0 as usize))
    }

    pub const fn candidate_after(&self, candidate: Candidate) -> Option<Candidate> {
        if candidate.flags & LAST != 0 {
            None
        } else {
            self.candidate(candidate.index as usize + 1)
        }
    }

    #[inline]
    pub const fn lookahead(&self, candidate: Candidate) -> Option<Entry> {
        match self.candidates.get(candidate.index as usize * 3 + 2) {
            0 => None,
            entry => Some(Entry(entry)),
        }
    }

    /// Whether a lookahead that is in `state` has matched.
    pub const fn has_matched(&self, state: StateId, after: Context) -> bool {
        matches!(self.first_candidate(state), Some(candidate) if candidate.allows(after))
    }

    #[inline]
    const fn candidate(&self, index: usize) -> Option<Candidate> {
        if index == 0 {
            return None;
        }
        let (rule, flags) = (self.candidates.get(index * 3), self.candidates.get(index * 3 + 1));
        Some(Candidate { index: index as u32, rule: RuleId(rule as u16), flags: flags as u16 })
    }
}

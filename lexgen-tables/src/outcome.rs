//! What a walk makes of a token.

use crate::context::Contexts;
use crate::entry::Entry;

/// A rule, counted in source order through all modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleId(pub u16);

impl RuleId {
    /// `set` has a bit for each rule.
    #[inline(always)]
    pub const fn is_among(self, set: &[u64]) -> bool {
        set[self.0 as usize / 64 % set.len()] >> (self.0 % 64) & 1 != 0
    }
}

/// A rule whose action is to run, one of the constants here, or a [`Check`] to make. Rules come
/// first, so that one comparison tells them from all the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Outcome(pub u32);

impl Outcome {
    /// The winner's action is a bare `continue`.
    pub const SKIP: Self = Self(0x1_0000);
    /// No text is left.
    pub const END: Self = Self(0x1_0001);
    /// No token starts with this character.
    pub const STRAY: Self = Self(0x1_0002);
    /// No rule matches. The walk's end is where it got stuck.
    pub const NO_MATCH: Self = Self(0x1_0003);
    /// No candidate of this length is left: there was none, or their conditions all failed.
    pub const REFUSED: Self = Self(0x1_0004);
    /// The plan cannot tell, so the DFA must.
    pub const UNSURE: Self = Self(0x1_0005);
    const FIRST_CHECK: u32 = 0x1_0006;

    pub const fn of_rule(rule: RuleId) -> Self {
        Self(rule.0 as u32)
    }

    pub const fn of_check(index: usize) -> Self {
        Self(Self::FIRST_CHECK + index as u32)
    }

    /// `rules` is how many the grammar has.
    #[inline(always)]
    pub const fn rule(self, rules: u16) -> Option<RuleId> {
        if self.0 < rules as u32 { Some(RuleId(self.0 as u16)) } else { None }
    }

    #[inline(always)]
    pub const fn check(self, checks: &[Check]) -> Option<Check> {
        let index = self.0.wrapping_sub(Self::FIRST_CHECK);
        if index < checks.len() as u32 { Some(checks[index as usize]) } else { None }
    }
}

/// A choice between two outcomes that the tables cannot make alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Check {
    pub test: Test,
    pub then: Outcome,
    pub otherwise: Outcome,
}

/// What may be asked about a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    /// The Rust guard of this rule holds.
    Guard(RuleId),
    /// The next character is of one of these kinds.
    Before(Contexts),
    /// This lookahead matches.
    Ahead(Entry),
}

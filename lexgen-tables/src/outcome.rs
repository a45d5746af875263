//! What a walk makes of a token.

/// A rule, counted in source order through all modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleId(pub u16);

impl RuleId {
    /// `set` has a bit for each rule.
    #[inline(always)]
    pub const fn is_among(self, set: &[u64]) -> bool {
        set[self.0 as usize / 64] >> (self.0 % 64) & 1 != 0
    }
}

/// A rule whose action is to run, one of the constants here, or a [`Guard`] to ask. Rules come
/// first, so that one comparison tells them from all the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Outcome(pub u32);

impl Outcome {
    /// The winner's action is a bare `continue`.
    pub const SKIP: Self = Self(0x1_0000);
    /// No text is left.
    pub const END: Self = Self(0x1_0001);
    /// No token starts with this byte, which is a whole character.
    pub const STRAY: Self = Self(0x1_0002);
    /// No rule matches. The walk's end is where it got stuck.
    pub const NO_MATCH: Self = Self(0x1_0003);
    /// No candidate is left: there was none, or their guards all said no.
    pub const REFUSED: Self = Self(0x1_0004);
    /// The plan cannot tell, so the DFA must.
    pub const UNSURE: Self = Self(0x1_0005);
    const FIRST_GUARD: u32 = 0x1_0006;

    pub const fn of_rule(rule: RuleId) -> Self {
        Self(rule.0 as u32)
    }

    pub const fn of_guard(index: usize) -> Self {
        Self(Self::FIRST_GUARD + index as u32)
    }

    /// `rules` is how many the grammar has.
    #[inline(always)]
    pub const fn rule(self, rules: u16) -> Option<RuleId> {
        if self.0 < rules as u32 { Some(RuleId(self.0 as u16)) } else { None }
    }

    #[inline(always)]
    pub const fn guard(self, guards: &[Guard]) -> Option<Guard> {
        let index = self.0.wrapping_sub(Self::FIRST_GUARD) as usize;
        if index < guards.len() { Some(guards[index]) } else { None }
    }
}

/// A choice that the Rust guard of `rule` makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guard {
    pub rule: RuleId,
    pub then: Outcome,
    pub otherwise: Outcome,
}

//! How the matcher is handed its tables. A generated grammar or mode has no size, so each function
//! that takes one is compiled for those very tables.

use lexgen_tables::{Plan, Program};

/// A grammar's tables.
pub trait Grammar: Copy {
    /// All but the plans.
    fn program(self) -> &'static Program<'static>;
}

/// One mode of a grammar.
pub trait Mode: Copy {
    /// No fewer than the plan has. It spares the optimiser the code for the rest.
    const LEADS: usize = Plan::MAX_LEADS;
    /// Whether its walk is worth its code in every caller of `next`.
    const IS_INLINED: bool = true;

    /// The plan.
    fn plan(self) -> SoundPlan;
}

/// A plan that [keeps characters whole](Plan::keeps_characters_whole). The walk takes no other, so the
/// spans that it finds need no check.
#[derive(Clone, Copy)]
pub struct SoundPlan(&'static Plan<'static>);

impl SoundPlan {
    /// # Panics
    /// If the plan is not sound. For a constant, that fails the build.
    pub const fn new(plan: &'static Plan<'static>) -> Self {
        assert!(
            plan.keeps_characters_whole(),
            "lexgen was handed a plan that can split a character"
        );
        Self(plan)
    }

    /// The plan itself.
    #[inline(always)]
    pub const fn get(self) -> &'static Plan<'static> {
        self.0
    }
}

/// A grammar that is known only at run time.
impl Grammar for &'static Program<'static> {
    #[inline(always)]
    fn program(self) -> &'static Program<'static> {
        self
    }
}

/// A mode of such a grammar.
impl Mode for SoundPlan {
    #[inline(always)]
    fn plan(self) -> SoundPlan {
        self
    }
}

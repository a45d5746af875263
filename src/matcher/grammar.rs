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
    /// How many runs the plan has, each of which gets code of its own. With 0, any that it has share
    /// one copy, as they must if the plan is not a constant.
    const RUNS: usize;
    /// No fewer than the plan has. It spares the optimiser the code for the rest.
    const LEADS: usize;

    /// The plan.
    fn plan(self) -> &'static Plan<'static>;
}

/// A grammar that is known only at run time.
impl Grammar for &'static Program<'static> {
    #[inline(always)]
    fn program(self) -> &'static Program<'static> {
        self
    }
}

/// A mode of such a grammar.
impl Mode for &'static Plan<'static> {
    const RUNS: usize = 0;
    const LEADS: usize = Plan::MAX_LEADS;

    #[inline(always)]
    fn plan(self) -> &'static Plan<'static> {
        self
    }
}

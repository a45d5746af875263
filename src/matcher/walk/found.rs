//! What a walk gives.

use lexgen_tables::Outcome;

/// What a walk has found, and where in its text.
#[derive(Clone, Copy)]
pub struct Found {
    pub outcome: Outcome,
    pub start: usize,
    pub end: usize,
}

/// A token, or else the offset from which none could be looked for.
///
/// Each offset is where the walk began, or the end of its text, or lies between those and before no
/// continuation byte. `Bounds` relies on that. The careful walk checks it, and a `SoundPlan` ensures
/// it for every cell at which another walk can stop.
pub type Walked = Result<Found, usize>;

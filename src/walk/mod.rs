//! The fast walk: one token, by a mode's [`Plan`].
//!
//! In generated code the plan is a constant, so the optimiser gives each run its own vector loop
//! and its own branches, and drops what the grammar does not use. The common tokens leave by the
//! short cuts here, which are inlined into the caller. [`moves`] follows the table for the others.

mod keywords;
mod moves;
mod plain;
mod runs;
mod vector;

use lexgen_tables::{Cell, Lead, Outcome, Plan};

pub use runs::{Bytewise, Vectorized, Walker};

/// One mode of a grammar. A generated one has no size, so that code for it is specialised.
pub trait Mode: Copy {
    /// No fewer than the plan has. They spare the optimiser the code for the rest.
    const RUNS: usize;
    /// As `RUNS`.
    const LEADS: usize;

    /// The plan.
    fn plan(self) -> &'static Plan<'static>;
}

/// A mode of a grammar that is known only at run time.
impl Mode for &'static Plan<'static> {
    const RUNS: usize = Plan::MAX_RUNS;
    const LEADS: usize = Plan::MAX_LEADS;

    #[inline(always)]
    fn plan(self) -> &'static Plan<'static> {
        self
    }
}

/// What a walk has found, and where in its text.
#[allow(missing_docs)]
#[derive(Clone, Copy)]
pub struct Found {
    pub outcome: Outcome,
    pub start: usize,
    pub end: usize,
}

/// Takes no short cut and passes no run. Without the optimiser, that is the quickest.
pub struct Plain;

impl Walker for Plain {
    const IS_PLAIN: bool = true;
}

/// The token at `start`, or after the blanks there. If the text `is_open`, more may follow it, and
/// a token that depends on that is unsure.
#[inline(always)]
pub fn walk<W: Walker, M: Mode>(mode: M, text: &[u8], mut start: usize, is_open: bool) -> Found {
    let plan = mode.plan();
    if W::IS_PLAIN {
        return plain::walk(plan, text, start, is_open);
    }
    loop {
        let Some(&byte) = text.get(start) else {
            return Found { outcome: Outcome::END, start, end: start };
        };
        let mut first = Cell(plan.first[usize::from(byte)]);
        if let (Some(blank), Cell::BLANK) = (&plan.blank, first.kind()) {
            // Most blanks come alone.
            first = text.get(start + 1).map_or(first, |&byte| Cell(plan.first[usize::from(byte)]));
            if first.kind() == Cell::BLANK {
                let end = W::pass(blank, text, start + 1);
                if is_open && end == text.len() {
                    return Found { outcome: Outcome::UNSURE, start, end };
                }
                start = end;
                continue;
            }
            start += 1;
        }
        let (outcome, end) = token::<W, M>(mode, text, start, first, is_open);
        return Found { outcome, start, end };
    }
}

/// [`walk`], for a mode that is not worth its code in every caller.
#[inline(never)]
pub fn walk_out_of_line<W: Walker, M: Mode>(mode: M, text: &[u8], at: usize, open: bool) -> Found {
    walk::<W, M>(mode, text, at, open)
}

/// The outcome and the end of the token whose first byte has the cell `first`.
#[inline(always)]
fn token<W: Walker, M: Mode>(
    mode: M,
    text: &[u8],
    start: usize,
    first: Cell,
    is_open: bool,
) -> (Outcome, usize) {
    let plan = mode.plan();
    let (cell, at) = 'unusual: {
        macro_rules! try_leads {
            ($($number:literal)*) => { $(
                if const { $number < M::LEADS } && $number < plan.leads.len() {
                    let lead = &plan.leads[$number];
                    if first == Cell::leading_to(Cell::LEAD, lead.row) {
                        match pass_lead::<W>(plan, lead, 1 << $number, text, start + 1) {
                            Ok(at) => return moves::ending(plan, lead.usual, text, start, at),
                            Err(at) => break 'unusual (Cell::leading_to(Cell::MOVE, lead.row), at - 1),
                        }
                    }
                }
            )* };
        }
        try_leads!(0);
        if first.kind() == Cell::ENDS_AFTER {
            return (first.outcome(), start + 1);
        }
        try_leads!(1 2 3);
        if first.kind() < Cell::MOVE {
            break 'unusual (first, start);
        }
        // An operator of one byte or of two, with no branch between those.
        let second = moves::cell_at(plan, first.row(), text, start + 1, is_open);
        if second.kind() <= Cell::ENDS_AFTER {
            return (second.outcome(), start + 1 + usize::from(second.kind()));
        }
        (second, start + 1)
    };
    moves::follow::<W, M>(mode, text, start, at, cell, is_open)
}

/// Where the run of `lead` that goes on at `at` ends: `Ok` if the usual cell comes next.
#[inline(always)]
fn pass_lead<W: Walker>(
    plan: &Plan<'_>,
    lead: &Lead<'_>,
    bit: u8,
    text: &[u8],
    at: usize,
) -> Result<usize, usize> {
    let is_usual =
        |at: usize| text.get(at).is_some_and(|&byte| plan.usual_ends[usize::from(byte)] & bit != 0);
    if lead.is_short && is_usual(at) {
        return Ok(at);
    }
    let at = W::pass(&lead.run, text, at);
    if is_usual(at) { Ok(at) } else { Err(at) }
}

//! What a walk may ask about the input ahead of it.

use lexgen_tables::{Cell, Plan, Row, StateId, is_continuation};

/// In place of a dead end that was known, and so has cost no reading.
pub const KNOWN_DEAD_END: Cell = Cell(Cell::DEAD_END as u32 | 1 << 8);

/// Its offsets are those of the walk's text.
pub trait Rest {
    /// Whether more follows the walk's text, or may. A token that depends on that is unsure.
    fn is_open(&self) -> bool;

    /// If not, no body is known to be unclosed.
    fn has_past_scans(&self) -> bool;

    /// Where a token is known to get stuck that begins at `start` and is in `body` at `at`.
    fn unclosed_until(&self, body: StateId, start: usize, at: usize) -> Option<usize>;
}

/// For a walk that is not generic. It spares most tokens the indirect calls.
pub struct AnyRest<'a> {
    pub has_past_scans: bool,
    pub rest: &'a dyn Rest,
}

impl Rest for AnyRest<'_> {
    fn is_open(&self) -> bool {
        self.rest.is_open()
    }

    #[inline(always)]
    fn has_past_scans(&self) -> bool {
        self.has_past_scans
    }

    fn unclosed_until(&self, body: StateId, start: usize, at: usize) -> Option<usize> {
        self.rest.unclosed_until(body, start, at)
    }
}

/// If `row` is that of a body which is known to be unclosed, how the walk ends and where.
#[inline(always)]
pub fn known_ending(
    plan: &Plan<'_>,
    rest: &impl Rest,
    row: Row,
    text: &[u8],
    (start, at): (usize, usize),
) -> Option<(Cell, usize)> {
    let body = plan.bodies.iter().find(|body| body.row == row)?;
    let end = rest.unclosed_until(body.state, start, at)?;
    // Other past scans may have cut the text short. Besides, what a walk finds is trusted, and a
    // `Rest` is not.
    let splits = |&byte: &u8| plan.classes.utf8 && is_continuation(byte);
    let is_in_text = (at..=text.len()).contains(&end) && !text.get(end).is_some_and(splits);
    Some(if is_in_text { (KNOWN_DEAD_END, end) } else { (Cell::UNSURE, at) })
}

//! What a walk may ask about the input ahead of it.

use lexgen_tables::{Plan, Row, StateId, is_continuation};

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

/// Where a token that has come to `row` gets stuck, if that is an unclosed body's.
#[inline(always)]
pub fn known_dead_end(
    plan: &Plan<'_>,
    rest: &impl Rest,
    row: Row,
    text: &[u8],
    (start, at): (usize, usize),
) -> Option<usize> {
    let body = plan.bodies.iter().find(|body| body.row == row)?;
    let end = rest.unclosed_until(body.state, start, at)?;
    // What a walk finds is trusted, and a `Rest` is not.
    let splits = |&byte: &u8| plan.classes.utf8 && is_continuation(byte);
    ((at..=text.len()).contains(&end) && !text.get(end).is_some_and(splits)).then_some(end)
}

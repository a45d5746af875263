//! Linear time for unclosed strings and comments, at almost no cost to the text after them.
//!
//! A scan that fails after entering a [body](lexgen_tables::Dfa::is_body) is remembered by the
//! stretch from there to its failure. That is all that a later scan or walk needs to know.

use lexgen_tables::StateId;

use super::memo::{Kind, Memo, PastScan};
use super::place::Place;
use crate::grammar::Grammar;

/// Where a token is known to get stuck that begins at `start` and is in `body` at `at`.
#[inline(always)]
pub fn unclosed_until(memo: &impl Memo, body: StateId, start: usize, at: usize) -> Option<usize> {
    let known = memo.scans().iter().find(|past| is_of(past, body))?;
    (known.at <= start && at <= known.end || known.at == at).then_some(known.end)
}

/// Keeps that a scan has `entered` a body and got stuck at `end`. Each body has one stretch.
#[inline(always)]
pub fn remember(grammar: impl Grammar, memo: &mut impl Memo, entered: Place, end: usize) {
    let Place { at, state } = entered;
    let new = PastScan { at, end, state, kind: Kind::Unclosed, unmet_for: 0 };
    let is_spent = |past: &PastScan| past.kind == Kind::Unclosed && past.end < at;
    let own = memo.scans().iter().position(|past| is_of(past, state));
    // Taking the place of one that lies behind spares an allocation.
    let place = own.or_else(|| memo.scans().iter().position(is_spent));
    match place.and_then(|place| memo.scans_mut().get_mut(place)) {
        // An opener that overlaps the old one is not covered by it. Were the stretch to shrink to
        // its own, neither would the next be.
        Some(old) if (old.at..old.end).contains(&end) || end == old.end && old.at <= at => {}
        Some(old) => *old = new,
        None => memo.add(new, grammar.program().failed_scans),
    }
}

#[inline(always)]
fn is_of(past: &PastScan, body: StateId) -> bool {
    past.kind == Kind::Unclosed && past.state == body
}

//! Linear time for unclosed strings and comments, at almost no cost to the text after them.
//!
//! A scan that fails after entering a [body](lexgen_tables::Dfa::is_body) is remembered by the
//! stretch from there to its failure. That is all that a later scan or walk needs to know.

use lexgen_tables::StateId;

use super::memo::{Kind, Memo, PastScan};
use super::place::Place;
use crate::matcher::grammar::Grammar;
use crate::text::window::Window;

/// Two scans in one body are nearly always in one state after so many bytes.
pub const MEETING_DISTANCE: usize = 16;

/// Where a token is known to get stuck that begins at `start` and is in `body` at `at`.
#[inline(always)]
pub fn unclosed_until(memo: &impl Memo, body: StateId, start: usize, at: usize) -> Option<usize> {
    let known = stretch(memo, body)?;
    (known.at <= start && at <= known.end || known.at == at).then_some(known.end)
}

/// Where a scan from `start` that has `entered` a body is to look for one that did so after `start`.
/// That takes a lexer that has gone back, or openers that overlap.
#[inline(always)]
pub fn meeting_ahead(memo: &impl Memo, start: usize, entered: Place) -> Option<usize> {
    let known = stretch(memo, entered.state).filter(|known| known.at > start)?;
    Some(known.at.max(entered.at).saturating_add(MEETING_DISTANCE))
}

/// Where that one got stuck, if it too came to `here`.
#[inline(always)]
pub fn meet(
    grammar: impl Grammar,
    window: &Window<'_>,
    memo: &impl Memo,
    body: StateId,
    here: Place,
) -> Option<usize> {
    let known = stretch(memo, body)?;
    let entered = Place { at: known.at, state: body };
    (entered.moved_to(grammar, window, here.at) == here).then_some(known.end)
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
fn stretch(memo: &impl Memo, body: StateId) -> Option<&PastScan> {
    memo.scans().iter().find(|past| is_of(past, body))
}

#[inline(always)]
fn is_of(past: &PastScan, body: StateId) -> bool {
    past.kind == Kind::Unclosed && past.state == body
}

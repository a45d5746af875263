//! Asks what follows a match, however far that takes.

use lexgen_tables::{Candidate, Context};

use super::memo::{Kind, Memo};
use super::past::Probe;
use super::place::Place;
use crate::matcher::grammar::Grammar;
use crate::text::window::Window;

/// Whether a lookahead's pattern matches. `None` until enough input has arrived.
pub fn run_lookahead(
    grammar: impl Grammar,
    window: &Window<'_>,
    probe: &mut Probe,
    memo: &mut impl Memo,
) -> Option<bool> {
    let dfa = grammar.program().dfa;
    let (end, kind) = loop {
        let Place { at, state } = probe.here;
        let is_unknown = at == window.end() && window.is_open();
        if state.is_dead() {
            break (at, Kind::FailedLookahead);
        } else if is_unknown
            && !dfa.first_candidate(state).is_some_and(Candidate::ignores_what_follows)
        {
            return None;
        } else if dfa.has_matched(state, context_at(grammar, window, at)) {
            break (at, Kind::MatchedLookahead);
        }
        probe.here.step(grammar, window, probe.next_meeting);
        if let Some(past) = probe.meet(grammar, window, memo, true) {
            break (past.end, past.kind);
        }
    };
    probe.remember(grammar, window, memo, (probe.start, end, kind));
    Some(kind == Kind::MatchedLookahead)
}

#[inline(always)]
pub fn context_at(grammar: impl Grammar, window: &Window<'_>, at: usize) -> Context {
    let classes = &grammar.program().dfa.classes;
    classes.context(window.char_at(classes, at))
}

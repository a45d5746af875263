//! One run of a `followed_by` pattern.

use super::ghosts::Ghost;
use super::{Place, SHORT_OVERRUN, Scope};
use crate::tables::dfa::Entry;

#[derive(Clone)]
pub(super) struct Lookahead {
    start: Place,
    here: Place,
}

impl Lookahead {
    /// `token_end` is where the scan of the token stands.
    pub fn new(scope: &mut Scope<'_>, entry: Entry, token_end: Place) -> Self {
        scope.memory.beside_lookahead.copy_from(&scope.memory.beside_scan);
        let start = Place { state: scope.dfa.start(entry, token_end.before), ..token_end };
        Self { start, here: start }
    }

    pub fn reach(&self) -> usize {
        self.here.at
    }

    /// Whether the pattern matches. `None` until enough input has arrived.
    pub fn run(&mut self, scope: &mut Scope<'_>) -> Option<bool> {
        let matched = self.walk(scope)?;
        if self.here.at > self.start.at + SHORT_OVERRUN {
            scope.memory.beside_scan.add(scope.dfa, Ghost::of_lookahead(self.start.state, matched));
        }
        Some(matched)
    }

    fn walk(&mut self, scope: &mut Scope<'_>) -> Option<bool> {
        let (dfa, ghosts) = (scope.dfa, &mut scope.memory.beside_lookahead);
        while !self.here.state.is_dead() {
            let character = scope.window.char_at(dfa, self.here.at);
            if character.is_none() && scope.window.is_open() {
                return dfa
                    .first_candidate(self.here.state)
                    .is_some_and(|found| found.allows_all())
                    .then_some(true);
            }
            if dfa.has_matched(self.here.state, dfa.classes.context(character)) {
                return Some(true);
            }
            let Some(character) = character else { break };
            scope.steps = scope.steps.wrapping_add(1 + ghosts.len());
            ghosts.step(dfa, self.here.before, character, scope.memory.scratch);
            self.here.step(dfa, character);
            if let Some(result) = ghosts.result_of(self.here.state) {
                return Some(result != 0);
            }
        }
        Some(false)
    }
}

//! What a token is, judged from the state that it ends in and the one character after it.

use super::Source;
use crate::automata::context::{Context, Contexts};
use crate::automata::{StateId, Symbol};
use crate::grammar::RuleId;
use crate::machine::DEAD;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Rule(RuleId),
    /// The token probably ends here, but a guard or a longer lookahead decides.
    Unsure,
    /// Nothing is accepted here: the token is shorter, or there is none.
    NoMatch,
}

impl Source<'_> {
    /// `after` is `None` at the end of input.
    pub fn outcome(&self, state: StateId, after: Option<Symbol>) -> Outcome {
        for (id, rule, before) in self.machine.candidates(state) {
            if !before.contains(self.context(after)) {
                continue;
            }
            let holds = match &rule.lookahead {
                Some(lookahead) => {
                    self.lookahead_matches(id, after).map(|found| found != lookahead.negated)
                }
                None => Some(true),
            };
            match holds {
                Some(false) => {}
                Some(true) if !rule.guarded => return Outcome::Rule(id),
                _ => return Outcome::Unsure,
            }
        }
        Outcome::NoMatch
    }

    /// The outcome in `state`, with no look at what follows.
    pub fn blind_outcome(&self, state: StateId) -> Outcome {
        match self.machine.candidates(state).next() {
            None => Outcome::NoMatch,
            Some((id, rule, Contexts::ALL)) if !rule.is_conditional() => Outcome::Rule(id),
            Some(_) => Outcome::Unsure,
        }
    }

    /// The outcome in `state`, if it is the same before any character that a token can end at.
    pub fn fixed_outcome(&self, state: StateId) -> Outcome {
        let (blind, at_end) = (self.blind_outcome(state), self.outcome(state, None));
        let agrees = |&symbol: &Symbol| {
            matches!(self.blind_outcome(self.next(state, symbol)), Outcome::Rule(_))
                || self.outcome(state, Some(symbol)) == at_end
        };
        if blind == Outcome::Unsure && self.classes.symbols.iter().all(agrees) {
            at_end
        } else {
            blind
        }
    }

    fn context(&self, symbol: Option<Symbol>) -> Context {
        symbol.map_or(Context::Edge, |symbol| self.alphabet.contexts[symbol.index()])
    }

    /// Whether the lookahead of `rule` matches, if one character settles it in every context.
    fn lookahead_matches(&self, rule: RuleId, after: Option<Symbol>) -> Option<bool> {
        let accepts = |state: StateId| {
            self.machine.dfa.accepted(state).first().map_or(Contexts::NONE, |a| a.before)
        };
        let settle = |&start: &StateId| match after.map_or(DEAD, |symbol| self.next(start, symbol))
        {
            _ if accepts(start).contains(self.context(after)) => Some(true),
            DEAD => Some(false),
            next => (accepts(next) == Contexts::ALL).then_some(true),
        };
        let starts = self.machine.lookahead_starts(rule);
        let first = settle(&starts[0]);
        first.filter(|_| starts.iter().all(|start| *start == starts[0] || settle(start) == first))
    }
}

//! What a token is, judged from the state that it ends in and the one character after it.

use lexgen_tables::{Context, Contexts, Outcome};

use super::source::Source;
use crate::automata::{StateId, Symbol};
use crate::grammar::{ModeId, RuleId, RuleKind};
use crate::machine::DEAD;

impl Source<'_> {
    /// `after` is `None` at the end of input. `REFUSED` if nothing is accepted.
    pub fn outcome(&self, state: StateId, after: Option<Symbol>) -> Outcome {
        self.first_that_fits(state, |id, before| {
            match &self.machine.grammar.rules[id.index()].lookahead {
                _ if !before.contains(self.context(after)) => Some(false),
                Some(lookahead) => Some(self.lookahead_matches(id, after)? != lookahead.negated),
                None => Some(true),
            }
        })
    }

    /// The outcome in `state`, with no look at what follows.
    pub fn blind_outcome(&self, state: StateId) -> Outcome {
        self.first_that_fits(state, |id, before| {
            let rule = &self.machine.grammar.rules[id.index()];
            (before == Contexts::ALL
                && rule.lookahead.is_none()
                && !self.waiting_rules.contains(&id))
            .then_some(true)
        })
    }

    /// The outcome in `state`, if it is the same before any character that a token can end at.
    pub fn fixed_outcome(&self, state: StateId) -> Outcome {
        let blind = self.blind_outcome(state);
        if blind != Outcome::UNSURE {
            return blind;
        }
        let at_end = self.outcome(state, None);
        let agrees = |&symbol: &Symbol| {
            let longer = self.blind_outcome(self.next(state, symbol));
            longer != Outcome::REFUSED && longer != Outcome::UNSURE
                || self.outcome(state, Some(symbol)) == at_end
        };
        if self.columns.symbols.iter().all(agrees) { at_end } else { Outcome::UNSURE }
    }

    /// The outcome of the `eof` rules or the `_` rules that apply in `mode`.
    pub fn first_of(&self, kind: RuleKind, mode: ModeId) -> Outcome {
        let rules = self.machine.grammar.rules_in(mode).filter(|(_, rule)| rule.kind == kind);
        self.in_turn(&rules.map(|(id, _)| id).collect::<Vec<RuleId>>())
    }

    /// `fits` says whether a candidate suits what follows, or `None` if that cannot be told.
    fn first_that_fits(
        &self,
        state: StateId,
        fits: impl Fn(RuleId, Contexts) -> Option<bool>,
    ) -> Outcome {
        let mut fitting: Vec<RuleId> = Vec::new();
        for (id, rule, before) in self.machine.candidates(state) {
            match fits(id, before) {
                None => return Outcome::UNSURE,
                Some(false) => continue,
                Some(true) => fitting.push(id),
            }
            if !rule.guarded {
                break;
            }
        }
        self.in_turn(&fitting)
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

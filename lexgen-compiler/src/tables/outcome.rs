//! What a token is, judged from the state that it ends in and from what is known to follow it.

use lexgen_tables::{Context, Contexts, Entry, Outcome, Test};

use super::source::{Condition, Source};
use crate::automata::{StateId, Symbol};
use crate::grammar::{ModeId, RuleKind};
use crate::machine::{Candidate, look_ahead};

/// What comes after a match.
#[derive(Clone, Copy, PartialEq)]
pub enum Next {
    Symbol(Symbol),
    End,
    /// It is to be looked at when the lexer runs.
    Unknown,
}

impl Source<'_> {
    /// `REFUSED` if nothing is accepted.
    pub fn outcome(&self, state: StateId, next: Next) -> Outcome {
        let candidates = self.machine.candidates(state);
        self.in_turn(candidates.filter_map(|it| Some((it.id, self.conditions(it, next)?))))
    }

    /// The outcome in `state`, if it takes no look at what follows.
    pub fn blind_outcome(&self, state: StateId) -> Option<Outcome> {
        for Candidate { id, rule, before, .. } in self.machine.candidates(state) {
            if before != Contexts::ALL
                || rule.lookahead.is_some()
                || self.waiting_rules.contains(&id)
            {
                return None;
            } else if !rule.guarded {
                break;
            }
        }
        Some(self.outcome(state, Next::Unknown))
    }

    /// An outcome in `state` that serves before any character at which a token can end.
    pub fn fixed_outcome(&self, state: StateId) -> Outcome {
        self.blind_outcome(state).unwrap_or_else(|| {
            let at_end = self.outcome(state, Next::End);
            let is_final = |outcome: Outcome| outcome <= Outcome::SKIP;
            let agrees = |&symbol: &Symbol| {
                self.blind_outcome(self.next(state, symbol)).is_some_and(is_final)
                    || self.outcome(state, Next::Symbol(symbol)) == at_end
            };
            if self.columns.symbols.iter().all(agrees) {
                at_end
            } else {
                self.outcome(state, Next::Unknown)
            }
        })
    }

    /// Whether a match may end in `state` before `symbol`.
    pub fn may_accept(&self, state: StateId, symbol: Symbol) -> bool {
        let mut candidates = self.machine.candidates(state);
        candidates.any(|it| self.conditions(it, Next::Symbol(symbol)).is_some())
    }

    /// The outcome of the `eof` rules or the `_` rules that apply in `mode`.
    pub fn first_of(&self, kind: RuleKind, mode: ModeId) -> Outcome {
        let rules = self.machine.grammar.rules_in(mode).filter(|(_, rule)| rule.kind == kind);
        self.in_turn(rules.map(|(id, _)| (id, Vec::new())))
    }

    /// What is left to ask of the input for a candidate. `None` if it cannot hold.
    fn conditions(&self, candidate: Candidate<'_>, next: Next) -> Option<Vec<Condition>> {
        let Candidate { rule, before, .. } = candidate;
        let mut conditions: Vec<Condition> = Vec::new();
        match self.context(next) {
            Some(context) if !before.contains(context) => return None,
            None if before != Contexts::ALL => conditions.push((Test::Before(before), true)),
            _ => {}
        }
        if let (Some(entry), Some(lookahead)) = (candidate.lookahead, &rule.lookahead) {
            match self.lookahead_matches(entry, next) {
                Some(matches) if matches == lookahead.negated => return None,
                Some(_) => {}
                None => conditions.push((Test::Ahead(Entry(entry as u32)), !lookahead.negated)),
            }
        }
        Some(conditions)
    }

    fn context(&self, next: Next) -> Option<Context> {
        match next {
            Next::Symbol(symbol) => Some(self.alphabet.contexts[symbol.index()]),
            Next::End => Some(Context::Edge),
            Next::Unknown => None,
        }
    }

    /// Whether the lookahead at `entry` matches, if `next` settles it in every context.
    fn lookahead_matches(&self, entry: usize, next: Next) -> Option<bool> {
        let starts = self.machine.starts(entry);
        let settle = |start: StateId| self.look_ahead(start, next).ok();
        let first = settle(starts[0]);
        first.filter(|_| starts.iter().all(|&start| start == starts[0] || settle(start) == first))
    }

    /// Whether a lookahead that is in `state` matches, or else the state that it goes on in.
    fn look_ahead(&self, state: StateId, next: Next) -> Result<bool, StateId> {
        let symbol = match next {
            Next::Symbol(symbol) => Some(symbol),
            Next::End => None,
            Next::Unknown => return Err(state),
        };
        look_ahead(&self.machine.dfa, state, symbol, &self.alphabet.contexts)
    }
}

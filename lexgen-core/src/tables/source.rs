//! What every table is derived from.

use std::cell::RefCell;
use std::collections::HashMap;

use lexgen_tables::{Guard, Outcome};

use super::classes::Columns;
use crate::alphabet::Alphabet;
use crate::automata::{StateId, Symbol};
use crate::grammar::RuleId;
use crate::machine::Machine;

pub struct Source<'a> {
    pub machine: &'a Machine<'a>,
    pub alphabet: &'a Alphabet,
    pub columns: &'a Columns,
    /// The rules whose captures depend on the character after the match.
    pub waiting_rules: Vec<RuleId>,
    guards: RefCell<Guards>,
}

/// The guards that outcomes have needed so far.
#[derive(Default)]
struct Guards {
    list: Vec<Guard>,
    /// By the rule, and what comes of a refusal.
    known: HashMap<(RuleId, Outcome), Outcome>,
}

impl<'a> Source<'a> {
    pub fn new(
        machine: &'a Machine<'a>,
        alphabet: &'a Alphabet,
        columns: &'a Columns,
        waiting_rules: Vec<RuleId>,
    ) -> Self {
        Self { machine, alphabet, columns, waiting_rules, guards: RefCell::default() }
    }

    pub fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        self.machine.dfa.next(state, symbol)
    }

    pub fn ascii(&self, byte: u8) -> Symbol {
        self.columns.ascii[usize::from(byte)]
    }

    /// The outcome of trying `rules` in turn, each by its guard if it has one.
    pub fn in_turn(&self, rules: &[RuleId]) -> Outcome {
        rules.iter().rfold(Outcome::REFUSED, |otherwise, &id| {
            let (facts, rule) = (&self.machine.grammar.rules[id.index()], id.in_tables());
            let then = if facts.skip { Outcome::SKIP } else { Outcome::of_rule(rule) };
            if !facts.guarded {
                return then;
            }
            let Guards { list, known } = &mut *self.guards.borrow_mut();
            *known.entry((id, otherwise)).or_insert_with(|| {
                list.push(Guard { rule, then, otherwise });
                Outcome::of_guard(list.len() - 1)
            })
        })
    }

    pub fn guards(&self) -> Vec<Guard> {
        self.guards.borrow().list.clone()
    }
}

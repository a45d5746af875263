//! What every table is derived from.

use std::cell::RefCell;
use std::collections::HashMap;

use lexgen_tables::{Check, Outcome, Test};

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
    checks: RefCell<Checks>,
}

/// The checks that outcomes have needed so far.
#[derive(Default)]
struct Checks {
    list: Vec<Check>,
    known: HashMap<Check, Outcome>,
}

/// A test, and the answer that a rule needs.
pub type Condition = (Test, bool);

impl<'a> Source<'a> {
    pub fn new(
        machine: &'a Machine<'a>,
        alphabet: &'a Alphabet,
        columns: &'a Columns,
        waiting_rules: Vec<RuleId>,
    ) -> Self {
        Self { machine, alphabet, columns, waiting_rules, checks: RefCell::default() }
    }

    pub fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        self.machine.dfa.next(state, symbol)
    }

    pub fn ascii(&self, byte: u8) -> Symbol {
        self.columns.ascii[usize::from(byte)]
    }

    /// The outcome of trying `rules` in turn: each by its conditions, and then by its guard.
    pub fn in_turn(&self, rules: impl Iterator<Item = (RuleId, Vec<Condition>)>) -> Outcome {
        let mut tried: Vec<(Outcome, Vec<Condition>)> = Vec::new();
        for (id, mut conditions) in rules {
            let rule = &self.machine.grammar.rules[id.index()];
            conditions.extend(rule.guarded.then_some((Test::Guard(id.in_tables()), true)));
            let is_last = conditions.is_empty();
            tried.push((
                if rule.skip { Outcome::SKIP } else { Outcome::of_rule(id.in_tables()) },
                conditions,
            ));
            if is_last {
                break;
            }
        }
        tried.iter().rfold(Outcome::REFUSED, |failed, (won, conditions)| {
            conditions.iter().rfold(*won, |held, &(test, needed)| {
                let (then, otherwise) = if needed { (held, failed) } else { (failed, held) };
                self.outcome_of(Check { test, then, otherwise })
            })
        })
    }

    fn outcome_of(&self, check: Check) -> Outcome {
        let Checks { list, known } = &mut *self.checks.borrow_mut();
        *known.entry(check).or_insert_with(|| {
            list.push(check);
            Outcome::of_check(list.len() - 1)
        })
    }

    pub fn checks(&self) -> Vec<Check> {
        self.checks.borrow().list.clone()
    }
}

//! From the minimal DFA to the tables that the runtime reads. `lexgen-tables` has their format.

mod arena;
mod byte_set;
mod captures;
mod classes;
mod dfa;
mod first;
mod keywords;
mod outcome;
mod plan;
mod rows;
mod shadows;
mod source;

use lexgen_tables::{Captures, Check, Contexts, Dfa, Outcome, Plan, Program, Validity};

use crate::alphabet::Alphabet;
use crate::automata::StateId;
use crate::captures::RuleCaptures;
use crate::grammar::{ModeId, RuleId, RuleKind};
use crate::machine::Machine;
use crate::overrun::Overrun;
pub use arena::Arena;
use arena::Store;
use classes::Columns;
use source::Source;

/// All the tables of a lexer.
pub struct Tables<'t> {
    pub dfa: Dfa<'t>,
    /// How many past scans the lexer needs room for.
    pub failed_scans: usize,
    /// For the rules that have any.
    pub captures: Vec<(RuleId, Captures<'t>)>,
    /// One for each mode.
    pub plans: Vec<Plan<'t>>,
    /// For each plan that is full, the first state for which it has no room.
    pub(crate) left_out: Vec<StateId>,
    rules: u16,
    checks: &'t [Check],
    has_guards: bool,
    looks_ahead: bool,
    eof_rules: &'t [Outcome],
    wildcards: &'t [Outcome],
    keep_bom: bool,
    wide_errors: bool,
}

impl Tables<'_> {
    pub fn program(&self) -> Program<'_> {
        let Self { ref dfa, rules, checks, has_guards, looks_ahead, failed_scans, .. } = *self;
        let Self { eof_rules, wildcards, keep_bom, wide_errors, .. } = *self;
        Program {
            dfa,
            rules,
            checks,
            has_guards,
            looks_ahead,
            failed_scans,
            eof_rules,
            wildcards,
            keep_bom,
            wide_errors,
        }
    }

    /// Has the program and each plan check themselves.
    pub fn validate(&self) -> Validity {
        let program = self.program();
        program.validate()?;
        self.plans.iter().try_for_each(|plan| plan.validate(&program))
    }

    /// For a lexer that is interpreted until its process ends.
    pub fn leak(self) -> (&'static Program<'static>, &'static [Plan<'static>])
    where
        Self: 'static,
    {
        let tables = Box::leak(Box::new(self));
        (Box::leak(Box::new(tables.program())), &tables.plans)
    }

    pub fn size_in_bytes(&self) -> usize {
        let plans = self.plans.iter().map(Plan::size_in_bytes);
        let captures = self.captures.iter().map(|(_, captures)| captures.size_in_bytes());
        self.dfa.size_in_bytes() + plans.chain(captures).sum::<usize>()
    }
}

pub(crate) fn build<'t>(
    machine: &Machine<'_>,
    alphabet: &Alphabet,
    overrun: &Overrun,
    captures: &[RuleCaptures],
    arena: &'t Arena,
) -> Tables<'t> {
    let (grammar, store) = (machine.grammar, &Store::new(arena));
    let columns = Columns::merged(&machine.dfa.moves, alphabet);
    let look_ahead =
        captures.iter().filter(|it| it.tagged.as_ref().is_some_and(|dfa| dfa.looks_ahead()));
    let source = &Source::new(machine, alphabet, &columns, look_ahead.map(|it| it.rule).collect());
    let classes = columns.classes(alphabet, store);
    let modes = (0..grammar.modes.len()).map(ModeId::new);
    let for_each_mode = |kind: RuleKind| -> &[Outcome] {
        let has_any = grammar.rules.iter().any(|rule| rule.kind == kind);
        let outcomes = modes.clone().filter(|_| has_any).map(|mode| source.first_of(kind, mode));
        store.keep(outcomes.collect::<Vec<Outcome>>()).as_slice()
    };
    let (eof_rules, wildcards) = (for_each_mode(RuleKind::Eof), for_each_mode(RuleKind::Wildcard));
    let (plans, left_out): (Vec<Plan<'t>>, Vec<Option<StateId>>) =
        modes.map(|mode| plan::build(source, mode, classes, store)).unzip();
    let mut accepted = machine.dfa.verdicts.lists.iter().flatten();
    Tables {
        dfa: dfa::build(source, overrun, classes, store),
        failed_scans: overrun.room(),
        captures: captures
            .iter()
            .map(|it| (it.rule, captures::build(it, alphabet, store)))
            .collect(),
        plans,
        left_out: left_out.into_iter().flatten().collect(),
        rules: grammar.rules.len() as u16,
        checks: store.keep(source.checks()).as_slice(),
        has_guards: grammar.rules.iter().any(|rule| rule.guarded),
        looks_ahead: !machine.entries.lookaheads().is_empty()
            || accepted.any(|it| it.before != Contexts::ALL),
        eof_rules,
        wildcards,
        keep_bom: grammar.keep_bom,
        wide_errors: grammar.wide_errors,
    }
}

//! From the minimal DFA to the tables that the runtime reads. `lexgen-tables` has their format.

mod arena;
mod byte_set;
mod captures;
mod classes;
mod closer;
mod dfa;
mod escapes;
mod keywords;
mod lookaheads;
mod outcome;
mod rows;
mod runs;
mod shadows;
mod shortcuts;
mod source;
mod unrecorded;

use lexgen_tables::{Captures, Cell, Check, Classes, Dfa, Lookaheads, Outcome, Plan, Program, Row};

use crate::alphabet::Alphabet;
use crate::automata::StateId;
use crate::captures::RuleCaptures;
use crate::grammar::{ModeId, RuleId, RuleKind};
use crate::machine::Machine;
use crate::overrun::Overrun;
pub use arena::Arena;
use arena::Store;
use classes::Columns;
pub use rows::Lack;
use rows::Rows;
use runs::Runs;
use shadows::Shadows;
use shortcuts::Shortcuts;
use source::Source;
use unrecorded::Unrecorded;

/// All the tables of a lexer.
pub struct Tables<'t> {
    pub dfa: Dfa<'t>,
    /// How many past scans the lexer needs room for.
    pub failed_scans: usize,
    /// For the rules that have any.
    pub captures: Vec<(RuleId, Captures<'t>)>,
    /// One for each mode.
    pub plans: Vec<Plan<'t>>,
    /// The states that the limits on a plan's size have slowed.
    pub(crate) lacks: Vec<(StateId, Lack)>,
    rules: u16,
    checks: &'t [Check],
    has_guards: bool,
    fails_outside_bodies: bool,
    lookaheads: Option<Lookaheads<'t>>,
    eof_rules: &'t [Outcome],
    wildcards: &'t [Outcome],
    keep_bom: bool,
    wide_errors: bool,
}

impl Tables<'_> {
    pub fn program(&self) -> Program<'_> {
        let Self { ref dfa, rules, checks, has_guards, lookaheads, failed_scans, .. } = *self;
        let Self { eof_rules, wildcards, keep_bom, wide_errors, fails_outside_bodies, .. } = *self;
        Program {
            dfa,
            rules,
            checks,
            has_guards,
            lookaheads,
            failed_scans,
            fails_outside_bodies,
            eof_rules,
            wildcards,
            keep_bom,
            wide_errors,
        }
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
        let lookaheads = self.lookaheads.iter().map(Lookaheads::size_in_bytes);
        self.dfa.size_in_bytes() + plans.chain(captures).chain(lookaheads).sum::<usize>()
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
    let mut lacks: Vec<(StateId, Lack)> = Vec::new();
    Tables {
        dfa: dfa::build(source, overrun, classes, store),
        failed_scans: overrun.room(),
        fails_outside_bodies: overrun.fails_outside_bodies,
        captures: captures
            .iter()
            .map(|it| (it.rule, captures::build(it, alphabet, store)))
            .collect(),
        plans: modes.map(|mode| plan(source, overrun, mode, classes, store, &mut lacks)).collect(),
        lacks,
        rules: grammar.rules.len() as u16,
        checks: store.keep(source.checks()).as_slice(),
        has_guards: grammar.rules.iter().any(|rule| rule.guarded),
        lookaheads: lookaheads::build(source, store),
        eof_rules,
        wildcards,
        keep_bom: grammar.keep_bom,
        wide_errors: grammar.wide_errors,
    }
}

fn plan<'t>(
    source: &Source<'_>,
    overrun: &Overrun,
    mode: ModeId,
    classes: Classes<'t>,
    store: &Store<'t>,
    lacks: &mut Vec<(StateId, Lack)>,
) -> Plan<'t> {
    let starts = source.machine.mode_starts(mode);
    let mut shadows = Shadows::find(source, starts);
    let keywords = keywords::build(&shadows, store);
    if keywords.is_none() {
        shadows = Shadows::none(source);
    }
    let mut unrecorded = Unrecorded::new(source, &shadows);
    let mut rows = Rows::build(source, &shadows, starts, &mut unrecorded);
    let mut runs = Runs::find(&mut rows, &unrecorded, &overrun.bodies);
    lacks.append(&mut rows.lacks);
    let mut shortcuts =
        Shortcuts::find(&mut rows, &runs, source.first_of(RuleKind::Wildcard, mode));
    runs.add_rare_loops(&mut rows);
    shortcuts.leads.iter_mut().for_each(|lead| lead.unusual = rows.finished(lead.unusual));
    let going_on = |state| rows.finished(Cell::leading_to(Cell::MOVE, rows.going_on[&state]));
    let mut cells: Vec<u32> = rows.cells.iter().map(|&cell| rows.finished(cell).0).collect();
    let wide = Plan::wide_column(rows.classes);
    cells.chunks_mut(rows.width()).for_each(|row| row.swap(wide, Plan::place_of(wide, &classes)));
    let (plain_runs, escapes): (Vec<_>, Vec<_>) = runs.list.iter().copied().unzip();
    Plan {
        classes,
        columns: store.keep(rows.columns.map(|column| Plan::place_of(column, &classes) as u8)),
        cells: store.keep(cells).as_slice(),
        first: store.keep(shortcuts.first.map(|cell| rows.finished(cell).0)),
        starts: rows.starts,
        looks_behind: rows.starts.iter().any(|&row: &Row| row != rows.starts[0]),
        keywords: keywords.map(|keywords| keywords.finish(going_on, store)),
        wide_runs: plain_runs
            .iter()
            .rfold(0, |bits, run| bits << 1 | u32::from(run.contains(0x80))),
        runs: store.keep(plain_runs).as_slice(),
        bodies: store.keep(runs.bodies).as_slice(),
        body_runs: runs.body_runs,
        doubled_quotes: store.keep(runs.doubled_quotes).as_slice(),
        escapes: store.keep(escapes).as_slice(),
        blank: shortcuts.blank,
        leads: store.keep(shortcuts.leads).as_slice(),
        usual_ends: store.keep(shortcuts.usual_ends),
        stray: shortcuts.stray,
    }
}

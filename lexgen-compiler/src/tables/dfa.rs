//! Packs the minimal DFA, whole.

use lexgen_tables::{Candidate, Candidates, Classes, Context, Dfa, Entry, Stops};

use super::arena::Store;
use super::byte_set::{ByteSet, number_of};
use super::source::Source;
use crate::automata::dfa::Accept;
use crate::automata::{StateId, Symbol};
use crate::grammar::RuleId;
use crate::machine::{DEAD, LOOKAHEAD};
use crate::overrun::{Overrun, is_sure};

/// A state that differs from a shared row in more moves than this gets a row of its own.
const MAX_EXCEPTIONS: usize = 6;

pub fn build<'t>(
    source: &Source<'_>,
    overrun: &Overrun,
    classes: Classes<'t>,
    store: &Store<'t>,
) -> Dfa<'t> {
    let dfa = &source.machine.dfa;
    let mut candidates: Vec<u32> = Vec::new();
    let lists = dfa.verdicts.lists.iter();
    let firsts: Vec<u32> =
        lists.map(|list| add_candidates(source, list, &mut candidates)).collect();
    let states = dfa.states().map(|state| {
        let is_final = dfa.row(state).iter().all(|&target| target == DEAD);
        Dfa::pack_state(
            firsts[dfa.verdict_of[state.index()].index()],
            is_final,
            overrun.is_unbounded(state),
        )
    });
    let starts: Vec<u32> = dfa.starts[1..].iter().map(|start| start.0).collect();
    let moves = Moves::compress(source);
    let (stop_numbers, stops) = stops(source, &moves.owners);
    Dfa {
        classes,
        starts: store.numbers(&starts),
        looks_behind: starts.chunks(Context::COUNT).any(|own| own.iter().any(|&it| it != own[0])),
        moves: store.numbers(&moves.shared),
        rows: store.numbers(&moves.rows),
        exception_bounds: store.numbers(&moves.bounds),
        exception_classes: store.numbers(&moves.classes),
        exception_targets: store.numbers(&moves.targets),
        states: store.numbers(&states.collect::<Vec<u32>>()),
        candidates: store.numbers(&candidates),
        stop_numbers: store.numbers(&stop_numbers),
        stops: store.keep(stops).as_slice(),
    }
}

/// See [`Dfa::stop_numbers`]. `owners` has the state that each row was made for.
fn stops(source: &Source<'_>, owners: &[StateId]) -> (Vec<u32>, Vec<Stops>) {
    let mut all: Vec<Stops> = Vec::new();
    let mut number = |state: StateId| -> u32 {
        if state == DEAD || !source.machine.dfa.row(state).contains(&state) {
            return 0;
        }
        let is_sure = is_sure(source.machine, state);
        let passes = |symbol: Symbol| {
            source.next(state, symbol) == state && (is_sure || !source.may_accept(state, symbol))
        };
        let stops = ByteSet::passing(source.alphabet, source.columns, passes).stops();
        stops.map_or(0, |stops| 1 + number_of(stops, &mut all))
    };
    (owners.iter().map(|&state| number(state)).collect(), all)
}

/// Gives the number of the list's first candidate, or 0 if it is empty.
fn add_candidates(source: &Source<'_>, list: &[Accept], packed: &mut Vec<u32>) -> u32 {
    let machine = source.machine;
    list.iter().rfold(0, |next, accept| {
        let id = RuleId(accept.tag.0);
        let rule = machine.grammar.rules.get(id.index()).filter(|_| accept.tag != LOOKAHEAD);
        let lookahead = rule.and_then(|rule| rule.lookahead.as_ref());
        let numbers = Candidate {
            rule: rule.map_or(RuleId(0), |_| id).in_tables(),
            before: accept.before,
            is_guarded: rule.is_some_and(|rule| rule.guarded),
            is_skip: rule.is_some_and(|rule| rule.skip),
            lookahead: lookahead.map(|_| Entry(machine.entries.of_candidate(accept) as u32)),
            is_negated: lookahead.is_some_and(|lookahead| lookahead.negated),
            waits: source.waiting_rules.contains(&id),
            next: Candidates(next),
        }
        .pack();
        packed.extend(numbers);
        (packed.len() / numbers.len()) as u32
    })
}

#[derive(Default)]
struct Moves {
    shared: Vec<u32>,
    /// For each shared row, the state that it was made for.
    owners: Vec<StateId>,
    rows: Vec<u32>,
    bounds: Vec<u32>,
    classes: Vec<u32>,
    targets: Vec<u32>,
}

impl Moves {
    /// A state borrows the row of the dead state, or of a looping state that it leads to: so a
    /// keyword's prefix borrows that of names.
    fn compress(source: &Source<'_>) -> Self {
        let (dfa, symbols) = (&source.machine.dfa, source.columns.symbols.as_slice());
        let loops: Vec<bool> = dfa.states().map(|state| dfa.row(state).contains(&state)).collect();
        let (mut moves, mut own_rows) = (Self::default(), vec![None; dfa.state_count()]);
        moves.bounds.push(0);
        for state in dfa.states() {
            let row = dfa.row(state);
            let mut lenders: Vec<StateId> = vec![DEAD];
            for symbol in symbols {
                let target = row[symbol.index()];
                if loops[target.index()] && lenders.len() < 4 && !lenders.contains(&target) {
                    lenders.push(target);
                }
            }
            let mut lenders = lenders.into_iter().rev().filter(|_| !loops[state.index()]);
            let (lender, exceptions) = lenders
                .find_map(|lender| Some((lender, exceptions(source, state, lender)?)))
                .unwrap_or((state, Vec::new()));
            moves.rows.push(*own_rows[lender.index()].get_or_insert_with(|| {
                moves.owners.push(lender);
                moves.shared.extend(symbols.iter().map(|&symbol| dfa.next(lender, symbol).0));
                (moves.shared.len() / symbols.len() - 1) as u32
            }));
            for column in exceptions {
                moves.classes.push(column as u32);
                moves.targets.push(row[symbols[column].index()].0);
            }
            moves.bounds.push(moves.classes.len() as u32);
        }
        moves
    }
}

/// The columns in which the two rows differ, if they are few.
fn exceptions(source: &Source<'_>, state: StateId, lender: StateId) -> Option<Vec<usize>> {
    let (dfa, symbols) = (&source.machine.dfa, source.columns.symbols.as_slice());
    let (own, lent) = (dfa.row(state), dfa.row(lender));
    let (mut differing, mut column) = (Vec::new(), 0);
    while column < symbols.len() {
        if own[symbols[column].index()].0 != lent[symbols[column].index()].0 {
            if differing.len() == MAX_EXCEPTIONS {
                return None;
            }
            differing.push(column);
        }
        column += 1;
    }
    Some(differing)
}

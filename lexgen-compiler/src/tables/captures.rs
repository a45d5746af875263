//! Packs the captures of one rule.

use lexgen_tables::{Captures, Group, Run, Tagger};

use super::arena::Store;
use super::byte_set::{ByteSet, number_of};
use super::classes::Columns;
use crate::alphabet::Alphabet;
use crate::automata::{StateId, Symbol};
use crate::captures::{RuleCaptures, TaggedDfa};

/// Beside them, the target of a packed edge must fit in 32 bits.
const MOST_PACKED_REGISTERS: usize = 12;

pub fn build<'t>(rule: &RuleCaptures, alphabet: &Alphabet, store: &Store<'t>) -> Captures<'t> {
    let groups: Vec<Group> = rule.captures.iter().map(|capture| capture.group).collect();
    let tagger = rule.tagged.as_ref().map(|dfa| tagger(dfa, alphabet, store));
    Captures { groups: store.keep(groups).as_slice(), tagger }
}

/// It has classes of its own, since it may tell apart what the lexer treats alike.
fn tagger<'t>(dfa: &TaggedDfa, alphabet: &Alphabet, store: &Store<'t>) -> Tagger<'t> {
    let edges: Vec<StateId> = dfa.moves.iter().copied().map(StateId).collect();
    let columns = Columns::merged(&edges, alphabet);
    let rows = dfa.moves.chunks(alphabet.class_count());
    let moves = rows.flat_map(|row| columns.symbols.iter().map(|symbol| row[symbol.index()]));
    let (mut targets, mut bounds, mut copies) = (Vec::new(), Vec::new(), Vec::new());
    let numbers: Vec<u32> = packed_edges(dfa).unwrap_or_else(|| {
        bounds.push(0);
        for (target, own) in &dfa.edges {
            targets.push(*target);
            copies.extend(own.as_flattened());
            bounds.push(copies.len() as u32 / 2);
        }
        (0..dfa.edges.len() as u32).collect()
    });
    let number = |edge: u32| numbers[edge as usize];
    let (run_numbers, runs) = runs(dfa, alphabet, &columns);
    Tagger {
        classes: columns.classes(alphabet, store),
        starts: store.numbers(&dfa.starts),
        looks_behind: dfa.starts.iter().any(|&start| start != dfa.starts[0]),
        moves: store.numbers(&moves.map(number).collect::<Vec<u32>>()),
        ends: store.numbers(&dfa.ends.iter().copied().map(number).collect::<Vec<u32>>()),
        targets: store.numbers(&targets),
        copy_bounds: store.numbers(&bounds),
        copies: store.numbers(&copies),
        registers: dfa.registers,
        run_numbers: store.numbers(&run_numbers),
        runs: store.keep(runs).as_slice(),
    }
}

/// `None` unless every edge can be packed.
fn packed_edges(dfa: &TaggedDfa) -> Option<Vec<u32>> {
    let pack = |(target, copies): &(u32, Vec<[u32; 2]>)| {
        if dfa.registers > MOST_PACKED_REGISTERS || target.leading_zeros() < dfa.registers as u32 {
            return None;
        }
        let mark = |marked: u32, &[register, source]: &[u32; 2]| {
            (source == Tagger::CURRENT_OFFSET).then_some(marked | 1 << register)
        };
        Some(Tagger::packed_edge(dfa.registers, *target, copies.iter().try_fold(0, mark)?))
    };
    dfa.edges.iter().map(pack).collect()
}

/// See [`Tagger::run_numbers`].
fn runs(dfa: &TaggedDfa, alphabet: &Alphabet, columns: &Columns) -> (Vec<u32>, Vec<Run>) {
    let mut runs: Vec<Run> = Vec::new();
    let number = |(state, row): (usize, &[u32])| {
        let loops = |edge: &u32| {
            let (target, copies) = &dfa.edges[*edge as usize];
            *target as usize == state && copies.is_empty()
        };
        if !row.iter().any(loops) {
            return 0;
        }
        let passes = |symbol: Symbol| loops(&row[symbol.index()]);
        let run = ByteSet::passing(alphabet, columns, passes).trimmed().run();
        let has_room = runs.len() < Tagger::MAX_RUNS || runs.contains(&run);
        if has_room { 1 + number_of(run, &mut runs) } else { 0 }
    };
    (dfa.moves.chunks(alphabet.class_count()).enumerate().map(number).collect(), runs)
}

//! Packs the captures of one rule.

use lexgen_tables::{Captures, Group, Tagger};

use super::arena::Store;
use super::classes::Columns;
use crate::alphabet::Alphabet;
use crate::automata::StateId;
use crate::captures::{RuleCaptures, TaggedDfa};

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
    let (mut bounds, mut copies) = (vec![0], Vec::new());
    for (_, own) in &dfa.edges {
        copies.extend(own.as_flattened());
        bounds.push(copies.len() as u32 / 2);
    }
    Tagger {
        classes: columns.classes(alphabet, store),
        starts: store.numbers(&dfa.starts),
        moves: store.numbers(&moves.collect::<Vec<u32>>()),
        ends: store.numbers(&dfa.ends),
        targets: store.numbers(&dfa.edges.iter().map(|edge| edge.0).collect::<Vec<u32>>()),
        copy_bounds: store.numbers(&bounds),
        copies: store.numbers(&copies),
        registers: dfa.registers,
    }
}

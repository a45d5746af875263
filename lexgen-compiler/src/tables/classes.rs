//! The map from characters to the columns of the tables.

use std::collections::HashMap;

use lexgen_tables::{Classes, Context};

use super::arena::Store;
use crate::alphabet::Alphabet;
use crate::automata::{StateId, Symbol};

const LEAF: u32 = Classes::LEAF as u32;
/// Leaves are made for the Basic Multilingual Plane at most. The rest is found by binary search.
const LEAVES_END: u32 = 0x1_0000;

/// The alphabet's classes, with those merged that an automaton treats alike.
pub struct Columns {
    /// For each symbol of the alphabet, its column.
    pub column_of: Vec<usize>,
    /// For each column, one of its symbols.
    pub symbols: Vec<Symbol>,
    pub ascii: Vec<Symbol>,
    /// For each symbol, whether it has members outside ASCII.
    pub is_non_ascii: Vec<bool>,
}

impl Columns {
    /// `moves` has a row for each state.
    pub fn merged(moves: &[StateId], alphabet: &Alphabet) -> Self {
        let count = alphabet.class_count();
        let mut hashes = vec![0_u64; count];
        let (slots, mut at) = (hashes.as_mut_slice(), 0);
        while at < moves.len() {
            slots[at % count] =
                (slots[at % count] * 1_000_003 + moves[at].0 as u64) % 0xFF_FFFF_FFFB;
            at += 1;
        }
        let alike = |a: usize, b: usize| {
            hashes[a] == hashes[b]
                && alphabet.contexts[a] == alphabet.contexts[b]
                && moves.chunks(count).all(|row| row[a] == row[b])
        };
        let (mut column_of, mut symbols) = (Vec::new(), Vec::<Symbol>::new());
        for symbol in 0..count {
            let twin = symbols.iter().position(|other| alike(symbol, other.index()));
            column_of.push(twin.unwrap_or(symbols.len()));
            if twin.is_none() {
                symbols.push(Symbol::new(symbol));
            }
        }
        let mut is_non_ascii = vec![false; count];
        alphabet
            .ranges()
            .for_each(|(_, last, symbol)| is_non_ascii[symbol.index()] |= last >= 0x80);
        let ascii = (0..0x80).map(|byte| alphabet.class_of(byte)).collect();
        Self { column_of, symbols, ascii, is_non_ascii }
    }

    pub fn classes<'t>(&self, alphabet: &Alphabet, store: &Store<'t>) -> Classes<'t> {
        let mut runs: Vec<(u32, u32)> = alphabet
            .runs
            .iter()
            .map(|&(first, symbol)| (first, self.column_of[symbol.index()] as u32))
            .collect();
        runs.dedup_by_key(|run| run.1);
        let direct = if alphabet.bytes { 0x100 } else { 0x80 };
        let last_change =
            runs.iter().map(|run| run.0).rfind(|&first| first < LEAVES_END).unwrap_or(0);
        let end = last_change.next_multiple_of(LEAF).max(direct);

        let (mut index, mut leaves) = (Vec::new(), Vec::new());
        let mut known: HashMap<Vec<(u32, u32)>, u32> = HashMap::new();
        let run_at = |point: u32| runs.partition_point(|run| run.0 <= point) - 1;
        for first in (0..end).step_by(LEAF as usize) {
            let inside = &runs[run_at(first)..=run_at(first + LEAF - 1)];
            let shape: Vec<_> =
                inside.iter().map(|run| (run.0.saturating_sub(first), run.1)).collect();
            match known.get(&shape) {
                Some(&leaf) if first >= direct => index.push(leaf),
                _ => {
                    let start = leaves.len();
                    for (at, &(_, column)) in shape.iter().enumerate() {
                        leaves.resize(
                            start + shape.get(at + 1).map_or(LEAF, |next| next.0) as usize,
                            column,
                        );
                    }
                    index.push(start as u32 / LEAF);
                    known.insert(shape, start as u32 / LEAF);
                }
            }
        }
        let (starts, classes): (Vec<u32>, Vec<u32>) = runs[run_at(end)..].iter().copied().unzip();
        let contexts = self.symbols.iter().map(|symbol| alphabet.contexts[symbol.index()]);
        Classes {
            utf8: !alphabet.bytes,
            index: store.numbers(&index),
            leaves: store.numbers(&leaves),
            range_starts: store.numbers(&starts),
            range_classes: store.numbers(&classes),
            contexts: store.keep(contexts.collect::<Vec<Context>>()).as_slice(),
        }
    }
}

//! Hopcroft's minimisation, in O(n log n) for a given alphabet.

use super::dfa::VerdictId;
use super::{Dfa, StateId};

impl Dfa {
    /// The smallest complete DFA for the same language, numbered breadth first from its start.
    pub fn minimize(&self) -> Self {
        let incoming = Incoming::new(self);
        let mut partition = Partition::by_verdict(self, &incoming.live_states(self));
        // Block 0 holds the states that can never accept. One block need not act as a splitter,
        // and most moves lead into that one.
        let mut splitters: Vec<usize> = (1..partition.blocks.len()).collect();
        let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); self.symbols];
        let sources = sources.as_mut_slice();
        let mut symbols: Vec<usize> = Vec::new();
        while let Some(splitter) = splitters.pop() {
            for &state in partition.members(splitter) {
                let (edges, mut index) = (incoming.of(state), 0);
                while index < edges.len() {
                    let symbol = edges[index] % self.symbols;
                    if sources[symbol].is_empty() {
                        symbols.push(symbol);
                    }
                    sources[symbol].push(StateId::new(edges[index] / self.symbols));
                    index += 1;
                }
            }
            while let Some(symbol) = symbols.pop() {
                partition.split(&sources[symbol], &mut splitters);
                sources[symbol].clear();
            }
        }
        self.quotient(&partition)
    }

    /// The automaton whose states are the reachable blocks.
    fn quotient(&self, partition: &Partition) -> Self {
        let mut numbers: Vec<Option<StateId>> = vec![None; partition.blocks.len()];
        let (numbers, block_of) = (numbers.as_mut_slice(), partition.block_of.as_slice());
        let mut number = |state: StateId, found: &mut Vec<StateId>| {
            let block = block_of[state.index()];
            if let Some(known) = numbers[block] {
                return known;
            }
            let new = StateId::new(found.len());
            numbers[block] = Some(new);
            found.push(state);
            new
        };
        let mut found = Vec::new();
        let starts = self.starts.iter().map(|&start| number(start, &mut found)).collect();
        let (mut moves, mut verdict_of) = (Vec::new(), Vec::new());
        while let Some(&state) = found.get(verdict_of.len()) {
            verdict_of.push(self.verdict_of[state.index()]);
            let (row, mut symbol) = (self.row(state), 0);
            while symbol < row.len() {
                moves.push(number(row[symbol], &mut found));
                symbol += 1;
            }
        }
        Self { symbols: self.symbols, moves, verdict_of, verdicts: self.verdicts.clone(), starts }
    }
}

/// For each state, the moves into it, as indices into `Dfa::moves`.
pub(crate) struct Incoming {
    edges: Vec<usize>,
    bounds: Vec<usize>,
}

impl Incoming {
    pub fn new(dfa: &Dfa) -> Self {
        let moves = dfa.moves.as_slice();
        let (mut edges, mut bounds) = (vec![0; moves.len()], vec![0; dfa.state_count() + 1]);
        let (slots, ends) = (edges.as_mut_slice(), bounds.as_mut_slice());
        let mut edge = 0;
        while edge < moves.len() {
            ends[moves[edge].index()] += 1;
            edge += 1;
        }
        for state in 1..ends.len() {
            ends[state] += ends[state - 1];
        }
        while edge > 0 {
            edge -= 1;
            let end = &mut ends[moves[edge].index()];
            *end -= 1;
            slots[*end] = edge;
        }
        Self { edges, bounds }
    }

    pub fn of(&self, state: StateId) -> &[usize] {
        &self.edges[self.bounds[state.index()]..self.bounds[state.index() + 1]]
    }

    /// For each state, whether some word leads from it to acceptance.
    fn live_states(&self, dfa: &Dfa) -> Vec<bool> {
        let mut live: Vec<bool> = dfa.states().map(|state| dfa.is_accepting(state)).collect();
        let mut stack: Vec<StateId> = dfa.states().filter(|state| live[state.index()]).collect();
        let flags = live.as_mut_slice();
        while let Some(state) = stack.pop() {
            let (edges, mut index) = (self.of(state), 0);
            while index < edges.len() {
                let source = edges[index] / dfa.symbols;
                if !flags[source] {
                    flags[source] = true;
                    stack.push(StateId::new(source));
                }
                index += 1;
            }
        }
        live
    }
}

/// A range of `Partition::states`. While a split is under way, its marked states come first.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked_end: usize,
    end: usize,
}

struct Partition {
    states: Vec<StateId>,
    place_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    fn by_verdict(dfa: &Dfa, live: &[bool]) -> Self {
        let mut groups: Vec<Vec<StateId>> = vec![Vec::new(); dfa.verdicts.lists.len() + 1];
        for state in dfa.states() {
            let VerdictId(verdict) = dfa.verdict_of[state.index()];
            groups[if live[state.index()] { verdict as usize + 1 } else { 0 }].push(state);
        }
        let (mut states, mut blocks) = (Vec::new(), Vec::new());
        let (mut place_of, mut block_of) = (vec![0; live.len()], vec![0; live.len()]);
        for group in groups {
            let start = states.len();
            for state in group {
                (place_of[state.index()], block_of[state.index()]) = (states.len(), blocks.len());
                states.push(state);
            }
            blocks.push(Block { start, marked_end: start, end: states.len() });
        }
        Self { states, place_of, block_of, blocks, touched: Vec::new() }
    }

    fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Parts `marked` from the other states of their blocks. The smaller part of each becomes a
    /// new block and a splitter, which is what bounds the time.
    fn split(&mut self, marked: &[StateId], splitters: &mut Vec<usize>) {
        let (states, place_of) = (self.states.as_mut_slice(), self.place_of.as_mut_slice());
        let (block_of, blocks) = (self.block_of.as_mut_slice(), self.blocks.as_mut_slice());
        let mut index = 0;
        while index < marked.len() {
            let state = marked[index];
            let block = &mut blocks[block_of[state.index()]];
            index += 1;
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked_end == block.start {
                self.touched.push(block_of[state.index()]);
            }
            let (place, displaced) = (place_of[state.index()], states[block.marked_end]);
            (states[place], place_of[displaced.index()]) = (displaced, place);
            (states[block.marked_end], place_of[state.index()]) = (state, block.marked_end);
            block.marked_end += 1;
        }
        while let Some(old) = self.touched.pop() {
            let Block { start, marked_end: middle, end } = self.blocks[old];
            let front = Block { start, marked_end: start, end: middle };
            let back = Block { start: middle, marked_end: middle, end };
            let (small, large) =
                if middle - start <= end - middle { (front, back) } else { (back, front) };
            self.blocks[old] = large;
            if small.start < small.end {
                for state in &states[small.start..small.end] {
                    block_of[state.index()] = self.blocks.len();
                }
                splitters.push(self.blocks.len());
                self.blocks.push(small);
            }
        }
    }
}

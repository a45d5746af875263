//! Finds keywords in the DFA, so that a plan need not hold their trie.
//!
//! A state is a *shadow* of a *host* state if few words lead to it and all its moves agree with
//! the host's. The trie of `if`, `in` and `impl` is made of shadows of the state that loops on a
//! name. The walk goes through the host in their place, which finds the same token boundaries, and
//! looks the token's text up afterwards to tell which shadow it would have ended in.

use lexgen_tables::{Keywords, Outcome};

use super::source::Source;
use crate::automata::{StateId, Symbol};
use crate::machine::DEAD;

/// A state stays in the table if more words lead to it than this, and than there are states in tries.
const FEW_WORDS: usize = 8;
const MANY_WORDS: usize = 4096;
/// On average, for the states that more than a few lead to.
const MOST_WORDS_A_STATE: usize = 8;
const LEAST_SAVED_STATES: usize = 3;
/// The runtime has a mask for each length up to this.
const MAX_LEN: usize = 63;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Letter {
    /// In lower case, if either case will do.
    pub byte: u8,
    pub either_case: bool,
}

type Word = Vec<Letter>;

#[derive(Clone)]
pub struct Keyword {
    pub word: Word,
    pub outcome: Outcome,
}

pub struct Shadows {
    /// For each state, its host, or itself if it is no shadow.
    pub stand_in: Vec<StateId>,
    pub keywords: Vec<Keyword>,
    /// For each state, whether keywords end in it.
    pub has_keywords: Vec<bool>,
    /// For each state, whether it is part of a trie or stands in for a part.
    pub is_involved: Vec<bool>,
    /// For each symbol, whether it has [`Keywords::FOLDING_INTO_ASCII`] and nothing else outside ASCII.
    /// The analysis leaves those two characters out, so a plan is unsure of them.
    pub only_folds: Vec<bool>,
}

impl Shadows {
    pub fn none(source: &Source<'_>) -> Self {
        let dfa = &source.machine.dfa;
        Self {
            stand_in: dfa.states().collect(),
            keywords: Vec::new(),
            has_keywords: vec![false; dfa.state_count()],
            is_involved: vec![false; dfa.state_count()],
            only_folds: vec![false; dfa.symbols],
        }
    }

    /// `starts` has the start state for each context.
    pub fn find(source: &Source<'_>, starts: &[StateId]) -> Self {
        let mut starts = starts.to_vec();
        starts.sort_unstable();
        starts.dedup();
        let dfa = &source.machine.dfa;
        let mut shadows = Self::none(source);
        // For each symbol, whether it has other characters than ASCII and those that fold into it.
        let mut is_foreign = vec![false; dfa.symbols];
        let folding = Keywords::FOLDING_INTO_ASCII.map(u32::from);
        for (first, last, symbol) in source.alphabet.ranges() {
            let folds = first == last && folding.contains(&first);
            shadows.only_folds[symbol.index()] |= folds;
            is_foreign[symbol.index()] |= last >= 0x80 && !folds;
        }
        shadows.only_folds.iter_mut().zip(&is_foreign).for_each(|(folds, other)| *folds &= !other);
        let is_considered =
            |it: &Symbol| is_foreign[it.index()] || source.columns.ascii.contains(it);
        let symbols: Vec<Symbol> =
            (0..dfa.symbols).map(Symbol::new).filter(is_considered).collect();
        let acyclic = acyclic_order(source, &starts, &symbols);
        let words = words_to(source, &starts, &acyclic, &symbols, &is_foreign);
        let mut in_trie = vec![false; dfa.state_count()];
        acyclic.iter().for_each(|state| in_trie[state.index()] = true);

        // A state that is no match, as after the `$` of `$x`, keeps its row, from which the walk can back up.
        for &state in acyclic.iter().skip(starts.len()).rev().filter(|&&it| dfa.is_accepting(it)) {
            let Some(host) = shadows.host_for(source, state, &symbols, &in_trie) else { continue };
            if dfa.verdict_of[state.index()] != dfa.verdict_of[host.index()] {
                let Some(words) = &words[state.index()] else { continue };
                let outcome = source.fixed_outcome(state);
                shadows.has_keywords[host.index()] = true;
                shadows
                    .keywords
                    .extend(words.iter().map(|it| Keyword { word: it.clone(), outcome }));
            }
            shadows.stand_in[state.index()] = host;
            shadows.is_involved[host.index()] = true;
        }
        acyclic.iter().for_each(|state| shadows.is_involved[state.index()] = true);
        // Looking every name up costs more than a trie of a few states.
        let saved =
            acyclic.iter().filter(|&&state| shadows.stand_in[state.index()] != state).count();
        if shadows.keywords.is_empty() || saved < LEAST_SAVED_STATES {
            Self::none(source)
        } else {
            shadows
        }
    }

    fn host_for(
        &self,
        source: &Source<'_>,
        state: StateId,
        symbols: &[Symbol],
        in_trie: &[bool],
    ) -> Option<StateId> {
        let (dfa, stand_in) = (&source.machine.dfa, self.stand_in.as_slice());
        let row = dfa.row(state);
        let mut tried = DEAD;
        symbols.iter().map(|symbol| stand_in[row[symbol.index()].index()]).find(|&host| {
            if host == DEAD || in_trie[host.index()] || std::mem::replace(&mut tried, host) == host
            {
                return false;
            }
            let (host_row, mut index) = (dfa.row(host), 0);
            while index < symbols.len() {
                let symbol = symbols[index].index();
                if stand_in[row[symbol].index()].0 != host_row[symbol].0 {
                    return false;
                }
                index += 1;
            }
            dfa.is_accepting(host)
        })
    }
}

/// `starts`, and the states that they lead to by no cycle, each after all that lead to it.
fn acyclic_order(source: &Source<'_>, starts: &[StateId], symbols: &[Symbol]) -> Vec<StateId> {
    let dfa = &source.machine.dfa;
    let mut entering = vec![0_usize; dfa.state_count()];
    let entering = entering.as_mut_slice();
    for state in dfa.search(starts, symbols).order {
        let (row, mut index) = (dfa.row(state), 0);
        while index < symbols.len() {
            entering[row[symbols[index].index()].index()] += 1;
            index += 1;
        }
    }
    let is_reentered = starts.iter().any(|start| entering[start.index()] > 0);
    let mut order = if is_reentered { Vec::new() } else { starts.to_vec() };
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        let (row, mut index) = (dfa.row(state), 0);
        while index < symbols.len() {
            let target = row[symbols[index].index()];
            entering[target.index()] -= 1;
            if entering[target.index()] == 0 {
                order.push(target);
            }
            index += 1;
        }
        done += 1;
    }
    order
}

/// For each state of `acyclic`, all the words that lead to it, if they are few, short and ASCII.
fn words_to(
    source: &Source<'_>,
    starts: &[StateId],
    acyclic: &[StateId],
    symbols: &[Symbol],
    is_foreign: &[bool],
) -> Vec<Option<Vec<Word>>> {
    let dfa = &source.machine.dfa;
    let mut members: Vec<Vec<u8>> = vec![Vec::new(); dfa.symbols];
    (0..0x80).for_each(|byte| members[source.ascii(byte).index()].push(byte));
    let mut all_words: Vec<Option<Vec<Word>>> = vec![None; dfa.state_count()];
    let words = all_words.as_mut_slice();
    acyclic.iter().for_each(|state| words[state.index()] = Some(Vec::new()));
    if let Some(start) = acyclic.first() {
        words[start.index()] = Some(vec![Word::new()]);
    }
    // A look-up knows nothing of the character before the token.
    for &symbol in symbols {
        let targets = starts.iter().map(|&start| source.next(start, symbol));
        if targets.clone().any(|target| target != source.next(starts[0], symbol)) {
            targets.for_each(|target| words[target.index()] = None);
        }
    }
    let most_words = acyclic.len().clamp(FEW_WORDS, MANY_WORDS);
    // Character classes multiply words, which only a list of keywords is worth.
    let mut spare = MOST_WORDS_A_STATE * acyclic.len();
    for &state in acyclic {
        let count = words[state.index()].as_ref().map_or(0, Vec::len);
        if count > FEW_WORDS {
            match spare.checked_sub(count) {
                Some(left) => spare = left,
                None => words[state.index()] = None,
            }
        }
        let (row, prefixes) = (dfa.row(state), words[state.index()].clone());
        for symbol in symbols {
            let target = row[symbol.index()];
            let Some(found) = &mut words[target.index()] else { continue };
            let Some(prefixes) = prefixes.as_ref().filter(|_| !is_foreign[symbol.index()]) else {
                words[target.index()] = None;
                continue;
            };
            for &byte in &members[symbol.index()] {
                let either_case =
                    byte.is_ascii_alphabetic() && row[source.ascii(byte ^ 0x20).index()] == target;
                if !(either_case && byte.is_ascii_uppercase()) {
                    let letter = Letter { byte, either_case };
                    found.extend(prefixes.iter().map(|prefix| [prefix, &[letter][..]].concat()));
                }
            }
            let is_too_long = prefixes.iter().any(|prefix| prefix.len() >= MAX_LEN);
            if found.len() > most_words || is_too_long {
                words[target.index()] = None;
            }
        }
    }
    all_words
}

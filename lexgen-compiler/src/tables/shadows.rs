//! Finds keywords in the DFA, so that a plan need not hold their trie.
//!
//! A state is a *shadow* of a *host* state if few words lead to it and all its moves agree with
//! the host's. The trie of `if`, `in` and `impl` is made of shadows of the state that loops on a
//! name. The walk goes through the host in their place, which finds the same token boundaries, and
//! looks the token's text up afterwards to tell which shadow it would have ended in.
//!
//! A shadow may also have moves where its host has none, as `ends` has for `"ends with"`. Its
//! keyword then sends the walk on, from a row of its own.

use lexgen_tables::{Keywords, Outcome};

use super::source::Source;
use crate::automata::{StateId, Symbol};
use crate::machine::DEAD;
use crate::overrun::is_sure;

/// A state stays in the table if more words lead to it than this, and than there are states in tries.
const FEW_WORDS: usize = 8;
/// So few names come before one of these that it is quicker to walk those again than to look
/// a string's prefix up.
const SELDOM_AFTER_NAMES: &[u8] = b"\"'#";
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
    /// Its state, if a longer token may go on from there.
    pub goes_on_from: Option<StateId>,
}

pub struct Shadows {
    /// For each state, its host, or itself if it is no shadow.
    pub stand_in: Vec<StateId>,
    pub keywords: Vec<Keyword>,
    /// For each state, whether keywords end in it.
    pub has_keywords: Vec<bool>,
    /// For each state, whether it is part of a trie or stands in for a part.
    pub is_involved: Vec<bool>,
    /// For each symbol, whether the analysis left it out. A plan is unsure of those.
    pub ignored: Vec<bool>,
    /// Whether a keyword may be spelt with [`Keywords::FOLDING_INTO_ASCII`], which a look-up misses.
    pub folds_wide: bool,
}

impl Shadows {
    pub fn none(source: &Source<'_>) -> Self {
        let dfa = &source.machine.dfa;
        Self {
            stand_in: dfa.states().collect(),
            keywords: Vec::new(),
            has_keywords: vec![false; dfa.state_count()],
            is_involved: vec![false; dfa.state_count()],
            ignored: vec![false; dfa.symbols],
            folds_wide: false,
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
        let mut is_wide = vec![false; dfa.symbols];
        let folding = Keywords::FOLDING_INTO_ASCII.map(u32::from);
        shadows.ignored.fill(true);
        for (first, last, symbol) in source.alphabet.ranges() {
            let folds = first == last && folding.contains(&first);
            shadows.ignored[symbol.index()] &= folds;
            is_wide[symbol.index()] |= last >= 0x80 && !folds;
        }
        let is_narrow = |&point: &u32| !is_wide[source.alphabet.class_of(point).index()];
        shadows.folds_wide = !source.alphabet.bytes && folding.iter().any(is_narrow);
        let symbols: Vec<Symbol> =
            (0..dfa.symbols).filter(|&s| !shadows.ignored[s]).map(Symbol::new).collect();
        let acyclic = acyclic_order(source, &starts, &symbols);
        let words = words_to(source, &starts, &acyclic, &symbols, &is_wide);
        let mut in_trie = vec![false; dfa.state_count()];
        acyclic.iter().for_each(|state| in_trie[state.index()] = true);

        for &state in acyclic.iter().skip(starts.len()).rev() {
            let words = words[state.index()].as_ref();
            let exact = shadows.host_for(source, state, &symbols, &in_trie, false);
            let goes_on = exact.is_none() && words.is_some_and(|it| may_go_on(source, state, it));
            let partial = || {
                let host = shadows.host_for(source, state, &symbols, &in_trie, true)?;
                let leaves = |&byte: &u8| {
                    source.next(host, source.ascii(byte)) == DEAD
                        && source.next(state, source.ascii(byte)) != DEAD
                };
                (0..0x80).filter(leaves).any(|it| !SELDOM_AFTER_NAMES.contains(&it)).then_some(host)
            };
            let Some(host) = (if goes_on { partial() } else { exact }) else { continue };
            if goes_on || dfa.verdict_of[state.index()] != dfa.verdict_of[host.index()] {
                let Some(words) = words else { continue };
                let (outcome, goes_on_from) =
                    (source.fixed_outcome(state), goes_on.then_some(state));
                shadows.has_keywords[host.index()] = true;
                let keyword = |word: &Word| Keyword { word: word.clone(), outcome, goes_on_from };
                shadows.keywords.extend(words.iter().map(keyword));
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
        may_go_on: bool,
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
                let is_free = may_go_on && host_row[symbol].0 == DEAD.0;
                if !is_free && stand_in[row[symbol].index()].0 != host_row[symbol].0 {
                    return false;
                }
                index += 1;
            }
            dfa.is_accepting(host) && (!may_go_on || host_row.contains(&host))
        })
    }
}

/// The walk must be able to back up to a keyword that has gone on in vain. Numbers are left out,
/// since each would then be looked up for the sake of `0x`.
fn may_go_on(source: &Source<'_>, state: StateId, words: &[Word]) -> bool {
    is_sure(source.machine, state) && words.iter().all(|word| word[0].byte.is_ascii_alphabetic())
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
    is_wide: &[bool],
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
            let Some(prefixes) = prefixes.as_ref().filter(|_| !is_wide[symbol.index()]) else {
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

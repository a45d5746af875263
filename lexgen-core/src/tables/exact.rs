//! The exact tables: the minimal DFA, whole.

use super::Source;
use super::blob::Blob;
use crate::automata::context::Contexts;
use crate::grammar::{ModeId, Rule, RuleId};
use crate::machine::{LOOKAHEAD, Machine};
use crate::overrun::Overrun;

// A candidate is three numbers: its rule, these flags above its contexts, and its lookahead's entry.
const GUARDED: usize = 1 << 6;
const SKIP: usize = 1 << 7;
const NEGATED: usize = 1 << 8;
const LAST: usize = 1 << 9;

pub fn write(source: Source<'_>, overrun: &Overrun) -> Vec<u8> {
    let Source { machine, alphabet, classes } = source;
    let (dfa, grammar) = (&machine.dfa, machine.grammar);

    let mut candidates = Candidates { machine, numbers: vec![0; 3] };
    let lists = dfa.verdicts.lists.iter().map(|list| {
        candidates
            .add(list.iter().map(|a| ((a.tag != LOOKAHEAD).then_some(RuleId(a.tag.0)), a.before)))
    });
    let lists: Vec<usize> = lists.collect();
    let eof_lists = (0..grammar.modes.len()).map(|mode| {
        let rules = grammar.rules_in(ModeId::new(mode)).filter(|(_, rule)| rule.is_eof());
        candidates.add(rules.map(|(id, _)| (Some(id), Contexts::ALL)))
    });
    let eof_lists: Vec<usize> = eof_lists.collect();

    let (mut moves, mut accepts) = (Vec::new(), Vec::new());
    let symbols = classes.symbols.as_slice();
    for state in dfa.states() {
        let (row, mut column) = (dfa.row(state), 0);
        while column < symbols.len() {
            moves.push(row[symbols[column].index()].index());
            column += 1;
        }
        let list = lists[dfa.verdict_of[state.index()].index()];
        accepts.push(list << 1 | usize::from(overrun.is_unbounded(state)));
    }
    let contexts: Vec<u8> =
        symbols.iter().map(|symbol| alphabet.contexts[symbol.index()] as u8).collect();
    let starts: Vec<usize> = dfa.starts[1..].iter().map(|start| start.index()).collect();
    let looks_behind = starts.chunks(6).any(|entry| entry.iter().any(|&start| start != entry[0]));

    let mut blob = Blob::default();
    blob.numbers(&[
        grammar.bytes.into(),
        grammar.keep_bom.into(),
        looks_behind.into(),
        overrun.failed_scans,
        grammar.rules.iter().any(Rule::is_eof).into(),
    ]);
    classes.write(alphabet, &mut blob);
    blob.bytes(&contexts);
    for section in [&moves, &accepts, &candidates.numbers, &starts, &eof_lists] {
        blob.numbers(section);
    }
    blob.0
}

/// Lists of candidates, end to end. Candidate 0 is unused, so that 0 can mean "none".
struct Candidates<'a> {
    machine: &'a Machine<'a>,
    numbers: Vec<usize>,
}

impl Candidates<'_> {
    /// Gives the list's first candidate. A lookahead's state has one candidate, with no rule.
    fn add(&mut self, list: impl Iterator<Item = (Option<RuleId>, Contexts)>) -> usize {
        let start = self.numbers.len();
        for (id, before) in list {
            let mut numbers = [0, usize::from(before.0), 0];
            if let Some(id) = id {
                let rule = &self.machine.grammar.rules[id.index()];
                numbers[0] = id.index();
                numbers[1] |= usize::from(rule.guarded) * GUARDED + usize::from(rule.skip) * SKIP;
                if let Some(lookahead) = &rule.lookahead {
                    numbers[1] |= usize::from(lookahead.negated) * NEGATED;
                    numbers[2] = self.machine.entries.of_lookahead(id);
                }
            }
            self.numbers.extend(numbers);
        }
        match &mut self.numbers[start..] {
            [.., flags, _] => *flags |= LAST,
            _ => return 0,
        }
        start / 3
    }
}

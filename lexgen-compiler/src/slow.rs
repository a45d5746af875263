//! The rules that the fast walk cannot serve in full, for `lexgen check`.

use crate::automata::StateId;
use crate::compile::Compiled;
use crate::grammar::{ModeId, RuleId};
use crate::machine::{Candidate, DEAD};
use crate::sorted::sort_by_key;
use crate::tables::Tables;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slowness {
    /// A tagged DFA goes over each match again.
    Captures,
    /// Its lookahead can loop on ordinary text.
    FarLookahead,
    /// It has a guard and matches at each length, and no rule without a condition matches the same text.
    GuardAtEachLength,
    /// It loops on words and blanks, and has to decode each letter outside ASCII.
    DecodedText,
    /// The plan has no room for one of its states.
    LeftOutOfPlan,
}

pub fn slow_rules(compiled: &Compiled<'_>, tables: &Tables<'_>) -> Vec<(RuleId, Slowness)> {
    let (machine, mut found) = (&compiled.machine, Vec::new());
    let dfa = &machine.dfa;
    let tagged = compiled.captures.iter().filter(|it| it.tagged.is_some());
    found.extend(tagged.map(|it| (it.rule, Slowness::Captures)));

    let text = [b'e', b' '].map(|byte| compiled.alphabet.class_of(byte.into()));
    let reads_on = |&state: &StateId| {
        state != DEAD
            && !dfa.is_accepting(state)
            && text.iter().all(|&it| dfa.next(state, it) == state)
    };
    let decodes_text = |state: StateId| {
        let loops =
            |letter: char| dfa.next(state, compiled.alphabet.class_of(letter.into())) == state;
        // A class of letters or of word characters, and not one that only leaves a few out.
        !compiled.alphabet.bytes
            && ['e', ' ', 'ж'].into_iter().all(loops)
            && !['€', '😀'].into_iter().any(loops)
    };
    let mut by_entry: Vec<Option<bool>> = vec![None; machine.entries.count()];
    for mode in (0..machine.grammar.modes.len()).map(ModeId::new) {
        for state in dfa.reachable(machine.mode_starts(mode)) {
            if state != DEAD && decodes_text(state) {
                found.extend(machine.rule_ahead(state).map(|rule| (rule, Slowness::DecodedText)));
            }
            let may_refuse = dfa.row(state).contains(&state)
                && machine.candidates(state).all(|it| it.rule.is_conditional());
            for Candidate { id, rule, lookahead, .. } in machine.candidates(state) {
                let reads_far =
                    |entry: usize| dfa.reachable(machine.starts(entry)).iter().any(reads_on);
                if lookahead.is_some_and(|it| *by_entry[it].get_or_insert_with(|| reads_far(it))) {
                    found.push((id, Slowness::FarLookahead));
                }
                if may_refuse && rule.guarded {
                    found.push((id, Slowness::GuardAtEachLength));
                }
            }
        }
    }
    let left_out = tables.left_out.iter().filter_map(|&state| machine.rule_ahead(state));
    found.extend(left_out.map(|rule| (rule, Slowness::LeftOutOfPlan)));
    sort_by_key(&mut found, |&it| it);
    found.dedup();
    found
}

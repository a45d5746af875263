//! Puts the patterns that each state accepts in order of priority.
//!
//! Modes share states, and mostly one order suits them all. But `mode A: B, C` and `mode D: C, B`
//! can reach one state and want different winners there. So modes that disagree get copies of their
//! states, and minimisation joins again all those in which the order made no difference.

use std::cmp::Reverse;

use crate::automata::context::Context;
use crate::automata::dfa::{Accept, VerdictId};
use crate::automata::{Dfa, StateId};
use crate::grammar::{Grammar, ModeId, RuleId};
use crate::pattern::Trees;
use crate::sorted::sort_by_key;

/// The usual order: a mode's own rules before inherited ones, then as written. Only the rules of
/// two parents may rank otherwise in some mode.
pub fn priority(grammar: &Grammar, rule: RuleId) -> impl Ord + use<> {
    (mode_priority(grammar, grammar.rules[rule.index()].mode), rule)
}

fn mode_priority(grammar: &Grammar, mode: ModeId) -> impl Ord + use<> {
    (Reverse(grammar.modes[mode.index()].ancestors.len()), mode)
}

/// `subsets`, accepting what `choose` makes of each state's patterns, best first. `Err` has the
/// mode whose copies pass the limit on states.
pub fn rank(
    grammar: &Grammar,
    trees: &Trees<'_>,
    subsets: &Dfa,
    choose: impl Fn(&[Accept]) -> Vec<Accept>,
) -> Result<Dfa, ModeId> {
    let rule_of = |accept: &Accept| trees.root(accept.tag).rule;
    let mut dfa = subsets.clone();
    dfa.map_verdicts(|patterns| {
        let mut patterns = patterns.to_vec();
        sort_by_key(&mut patterns, |accept| priority(grammar, rule_of(accept)));
        choose(&patterns)
    });
    for party in parties(grammar) {
        let mut copies: Vec<Option<StateId>> = vec![None; subsets.state_count()];
        // The first start is the dead state, which is never copied.
        copies[subsets.start().index()] = Some(subsets.start());
        for mode in party {
            let verdict = |dfa: &mut Dfa, state: StateId| {
                let mut patterns = subsets.accepted(state).to_vec();
                sort_by_key(&mut patterns, |accept| grammar.priority_in(mode, rule_of(accept)));
                dfa.verdicts.intern(&choose(&patterns))
            };
            copy_states(subsets, mode, &mut dfa, &mut copies, verdict);
            if dfa.state_count() - subsets.state_count() > grammar.limits.dfa_states {
                return Err(mode);
            }
        }
    }
    Ok(dfa)
}

/// The modes that the usual order does not suit, in groups that agree among themselves.
fn parties(grammar: &Grammar) -> Vec<Vec<ModeId>> {
    let is_usual =
        |mode: ModeId| grammar.lineage(mode).is_sorted_by_key(|it| mode_priority(grammar, it));
    let mut parties: Vec<Vec<ModeId>> = Vec::new();
    for mode in (0..grammar.modes.len()).map(ModeId::new).filter(|&mode| !is_usual(mode)) {
        let mut places: Vec<Option<usize>> = vec![None; grammar.modes.len()];
        grammar.lineage(mode).enumerate().for_each(|(place, it)| places[it.index()] = Some(place));
        let agrees = |&other: &ModeId| {
            grammar.lineage(other).filter_map(|it| places[it.index()]).is_sorted()
        };
        match parties.iter_mut().find(|party| party.iter().all(agrees)) {
            Some(party) => party.push(mode),
            None => parties.push(vec![mode]),
        }
    }
    parties
}

/// Makes `mode` start in copies of its states, and adds to `dfa` those that `copies` lacks.
fn copy_states(
    subsets: &Dfa,
    mode: ModeId,
    dfa: &mut Dfa,
    copies: &mut [Option<StateId>],
    verdict: impl Fn(&mut Dfa, StateId) -> VerdictId,
) {
    let (first_new, mut found): (usize, Vec<StateId>) = (dfa.state_count(), Vec::new());
    let mut copy_of = |state: StateId, found: &mut Vec<StateId>| {
        *copies[state.index()].get_or_insert_with(|| {
            found.push(state);
            StateId::new(first_new + found.len() - 1)
        })
    };
    for start in &mut dfa.starts[start_places(mode.index())] {
        *start = copy_of(*start, &mut found);
    }
    while let Some(&state) = found.get(dfa.state_count() - first_new) {
        for &target in subsets.row(state) {
            dfa.moves.push(copy_of(target, &mut found));
        }
        let verdict = verdict(dfa, state);
        dfa.verdict_of.push(verdict);
    }
}

/// Where the starts of one entry stand among those of the DFA.
pub fn start_places(entry: usize) -> std::ops::Range<usize> {
    let first = 1 + entry * Context::ALL.len();
    first..first + Context::ALL.len()
}

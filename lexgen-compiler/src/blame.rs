//! Which pattern to point at, when a grammar passes a limit.

use crate::automata::nfa::Tag;
use crate::automata::subset::{Builder, Exceeded};
use crate::automata::{Nfa, StateId};
use crate::grammar::Site;
use crate::pattern::{Root, Trees};
use crate::sorted::SortedMap;

/// Subsets are read, from the last one found, until both of these are reached.
const SAMPLED_SUBSETS: usize = 64;
const SAMPLED_MEMBERS: usize = 50_000;

/// The pattern that costs most.
pub struct Culprit {
    pub site: Site,
    /// Whether it is a main cause, and not just the first of many, such as a keyword among thousands.
    pub is_alone: bool,
}

impl Culprit {
    /// `costs` has one for each pattern.
    fn of(trees: &Trees<'_>, costs: &[usize]) -> Self {
        match trees.roots.iter().zip(costs).max_by_key(|(_, cost)| **cost) {
            Some((root, &cost)) => {
                Self { site: root.pattern.site, is_alone: cost >= costs.iter().sum::<usize>() / 4 }
            }
            None => Self { site: Site::new(0), is_alone: true },
        }
    }
}

/// The pattern with the most NFA states.
pub fn largest(trees: &Trees<'_>) -> Site {
    let sizes = trees.roots.iter().map(|root| trees.forest.facts(root.node).size);
    Culprit::of(trees, &Vec::from_iter(sizes)).site
}

/// Finding the alphabet takes work for each range of each distinct set.
pub fn for_alphabet(trees: &Trees<'_>) -> Culprit {
    let ranges = |root: &Root<'_>| {
        let sets = trees.forest.sets_under([root.node]);
        sets.iter().map(|label| trees.forest.sets[label.index()].len()).sum()
    };
    Culprit::of(trees, &Vec::from_iter(trees.roots.iter().map(ranges)))
}

/// A pattern has a part in each subset: its own NFA states. It adds DFA states as far as those parts
/// differ, and work as far as they also have many moves.
pub(crate) fn for_subsets(
    exceeded: Exceeded,
    builder: &Builder<'_>,
    trees: &Trees<'_>,
    (nfa, pattern_starts): (&Nfa, &[StateId]),
) -> Culprit {
    let work = |member: &StateId| {
        let moves = nfa.states[member.index()].moves.iter();
        1 + moves.map(|(label, _)| nfa.labels[label.index()].len()).sum::<usize>()
    };
    let mut costs = vec![0; trees.roots.len()];
    let mut seen: SortedMap<Vec<StateId>, ()> = SortedMap::default();
    let mut members = 0;
    for (subsets, state) in (0..builder.sets.len()).rev().map(StateId::new).enumerate() {
        if subsets >= SAMPLED_SUBSETS && members >= SAMPLED_MEMBERS {
            break;
        }
        let mut parts: SortedMap<usize, Vec<StateId>> = SortedMap::default();
        for &member in builder.sets.members(state) {
            // A watch's states come after those of all patterns.
            let by_place = || pattern_starts.partition_point(|&start| start <= member) - 1;
            let pattern = nfa.states[member.index()].lazy.map_or_else(by_place, Tag::index);
            parts.or_insert(pattern, Vec::new()).push(member);
            members += 1;
        }
        for (pattern, part) in parts.into_entries() {
            if seen.get(&part).is_none() {
                costs[pattern] += match exceeded {
                    Exceeded::States => 1,
                    Exceeded::Work => part.iter().map(work).sum(),
                };
                seen.or_insert(part, ());
            }
        }
    }
    Culprit::of(trees, &costs)
}

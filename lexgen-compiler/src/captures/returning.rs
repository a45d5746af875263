//! Finds where a tagged DFA need not read the middle of a match.
//!
//! In `#\s*(?<title>.*?)\s*\n`, the end of the title is marked at each blank. But after any other
//! character the DFA is back in the title's loop, as if it had never left. Only what follows the
//! last such character matters.

use lexgen_tables::Tagger;

use super::tagged::TaggedDfa;

/// A loop that leads to more states than this is not looked into.
const MAX_STATES: usize = 64;
/// Nor are any loops after so many.
const MAX_LOOPS: usize = 8;

/// For each register, the one whose value from the loop it holds, or `None` if it may hold another.
type Origins = Vec<Option<usize>>;

/// For some looping states, whether each symbol returns to them. See
/// [`TaggerRun::returning`](lexgen_tables::TaggerRun::returning). `widths` has how many registers each
/// state uses. No match passes a state that uses none.
pub fn find(dfa: &TaggedDfa, widths: &[usize]) -> Vec<(usize, Vec<bool>)> {
    let rows: Vec<&[u32]> = dfa.moves.chunks(dfa.moves.len() / widths.len()).collect();
    let target = |edge: u32| dfa.edges[edge as usize].0 as usize;
    let loops = (0..rows.len())
        .filter(|&state| widths[state] > 0 && rows[state].iter().any(|&it| target(it) == state));
    let mut found = Vec::new();
    for looping in loops.take(MAX_LOOPS) {
        let Some(reached) = origins(dfa, &rows, widths, looping) else { continue };
        let returns = |symbol: usize| {
            reached.iter().all(|(state, before)| {
                let edge = rows[*state][symbol];
                let is_unchanged = || after(dfa, edge, before, widths) == reached[0].1;
                widths[target(edge)] == 0 || target(edge) == looping && is_unchanged()
            })
        };
        let stays = |symbol: usize| target(rows[looping][symbol]) == looping;
        found.push((looping, (0..rows[0].len()).map(|it| stays(it) && returns(it)).collect()));
    }
    found
}

/// The states that `looping` leads to, itself first. `None` if they are many, or if some way back
/// to it changes a register.
fn origins(
    dfa: &TaggedDfa,
    rows: &[&[u32]],
    widths: &[usize],
    looping: usize,
) -> Option<Vec<(usize, Origins)>> {
    let mut reached: Vec<(usize, Origins)> =
        vec![(looping, (0..widths[looping]).map(Some).collect())];
    let mut waiting = vec![0];
    while let Some(from) = waiting.pop() {
        let mut edges = rows[reached[from].0].to_vec();
        edges.sort_unstable();
        edges.dedup();
        for edge in edges {
            let target = dfa.edges[edge as usize].0 as usize;
            let new = after(dfa, edge, &reached[from].1, widths);
            let Some(known) = reached.iter().position(|it| it.0 == target) else {
                (reached.len() < MAX_STATES).then_some(())?;
                waiting.push(reached.len());
                reached.push((target, new));
                continue;
            };
            let old = &mut reached[known].1;
            let merged: Origins =
                (0..new.len()).map(|at| old[at].filter(|_| old[at] == new[at])).collect();
            if merged != *old {
                (known > 0).then_some(())?;
                *old = merged;
                waiting.push(known);
            }
        }
    }
    Some(reached)
}

fn after(dfa: &TaggedDfa, edge: u32, before: &Origins, widths: &[usize]) -> Origins {
    let (target, copies) = &dfa.edges[edge as usize];
    let mut after = before.clone();
    after.resize(widths[*target as usize], None);
    for &[register, source] in copies {
        after[register as usize] = Tagger::register_of(source as usize).and_then(|it| before[it]);
    }
    after
}

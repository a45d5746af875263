//! How far a scan may read past the token that it ends up with.
//!
//! Where that is unbounded, longest match is quadratic unless the matcher remembers its failed
//! scans. This stage finds the states that it must remember, and so how much room it needs.

use crate::automata::StateId;
use crate::automata::context::Contexts;
use crate::automata::minimize::Incoming;
use crate::grammar::{ModeId, RuleId};
use crate::machine::{DEAD, LOOKAHEAD, Machine, starts};

pub struct Overrun {
    /// For each state, how many more characters a scan can take without a match that is sure to
    /// stand. `None` where there is no bound.
    reach: Vec<Option<usize>>,
    /// The most failed scans that can be in different states at one position.
    pub failed_scans: usize,
    /// How many of those can be lookaheads.
    long_lookaheads: usize,
}

impl Overrun {
    pub(crate) fn of(machine: &Machine<'_>) -> Self {
        let dfa = &machine.dfa;
        let unsure: Vec<bool> =
            dfa.states().map(|state| state != DEAD && !is_sure(machine, state)).collect();
        let reach = reaches(machine, &unsure);
        let unbounded =
            reach.iter().zip(&unsure).filter(|(reach, unsure)| reach.is_none() && **unsure);
        // A scan that has only just failed may still be in a sure state.
        let failed_scans = match unbounded.count() {
            0 => 0,
            count => count + 2,
        };
        let starts: Vec<StateId> = machine
            .entries
            .lookaheads()
            .flat_map(|entry| starts(dfa, entry).iter().copied())
            .collect();
        let of_lookaheads = if starts.is_empty() { starts } else { dfa.reachable(&starts) };
        let long_lookaheads = of_lookaheads.iter().filter(|it| reach[it.index()].is_none()).count();
        Self { reach, failed_scans, long_lookaheads }
    }

    /// How many past scans the lexer needs room for. Each failed scan may have taken the lookaheads
    /// along to an offset of its own.
    pub fn room(&self) -> usize {
        let of_lookaheads = self.long_lookaheads * (self.failed_scans - self.long_lookaheads);
        self.failed_scans + of_lookaheads
    }

    pub fn is_unbounded(&self, state: StateId) -> bool {
        self.reach[state.index()].is_none()
    }

    /// The most characters that a scan in `mode` reads past its token or error. Where there is no
    /// bound, a state that reads on, or `None` if a scan can do so from its very start.
    pub fn bound(&self, machine: &Machine<'_>, mode: ModeId) -> Result<usize, Option<StateId>> {
        let starts = machine.mode_starts(mode);
        let mut bound = 1;
        for state in machine.dfa.reachable(starts) {
            if machine.dfa.is_accepting(state) {
                bound = bound.max(self.reach[state.index()].ok_or(Some(state))? + 1);
            }
        }
        // An error takes the first character with it.
        starts
            .iter()
            .try_fold(bound, |bound, start| Ok(bound.max(self.reach[start.index()].ok_or(None)?)))
    }

    /// The rule that the last unbounded state is on its way to.
    pub(crate) fn culprit(&self, machine: &Machine<'_>) -> Option<RuleId> {
        let last = StateId::new(self.reach.iter().rposition(Option::is_none)?);
        machine.rule_ahead(last).or_else(|| {
            machine.grammar.rules.iter().position(|rule| rule.lookahead.is_some()).map(RuleId::new)
        })
    }
}

/// See [`Overrun::reach`].
fn reaches(machine: &Machine<'_>, unsure: &[bool]) -> Vec<Option<usize>> {
    let (dfa, incoming) = (&machine.dfa, Incoming::new(&machine.dfa));
    let sources = |state: StateId| {
        let edges = if unsure[state.index()] { incoming.of(state) } else { &[] };
        edges.iter().map(|edge| edge / dfa.symbols)
    };
    // A state's reach is known once that of all its unsure successors and lookaheads is.
    let mut waiting = vec![0_usize; dfa.state_count()];
    let mut askers: Vec<Vec<usize>> = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states() {
        sources(state).for_each(|source| waiting[source] += 1);
        for lookahead in machine.candidates(state).filter_map(|it| it.lookahead) {
            for start in machine.starts(lookahead) {
                askers[start.index()].push(state.index());
                waiting[state.index()] += 1;
            }
        }
    }
    let mut longest = vec![0; dfa.state_count()];
    let mut known: Vec<usize> = (0..waiting.len()).filter(|&state| waiting[state] == 0).collect();
    while let Some(state) = known.pop() {
        let stepping = sources(StateId::new(state)).map(|source| (source, 1));
        for (source, step) in stepping.chain(askers[state].iter().map(|&asker| (asker, 0))) {
            longest[source] = longest[source].max(longest[state] + step);
            waiting[source] -= 1;
            if waiting[source] == 0 {
                known.push(source);
            }
        }
    }
    waiting.iter().zip(longest).map(|(&n, far)| (n == 0).then_some(far)).collect()
}

/// Whether `state` accepts whatever follows. A Rust guard counts as true: its cost is the user's.
pub fn is_sure(machine: &Machine<'_>, state: StateId) -> bool {
    let accepted = machine.dfa.accepted(state).iter();
    let firm = accepted
        .filter(|a| a.tag == LOOKAHEAD || machine.grammar.rules[a.tag.index()].lookahead.is_none());
    firm.fold(Contexts::NONE, |all, accept| all.union(accept.before)) == Contexts::ALL
}

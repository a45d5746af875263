//! Finds the bodies: looping states, such as the inside of a string or a comment, in which one failure
//! settles all the later ones.
//!
//! Say that a scan has entered a body and has then failed, far on. A later scan that begins within
//! that stretch and enters the same body must fail at the same place. The compiler proves this by
//! following both scans at once, with the earlier one in any state that it could be in. So the
//! runtime keeps only the stretch, and need not follow the earlier scan through the text.

use crate::automata::minimize::Incoming;
use crate::automata::{Dfa, StateId};
use crate::grammar::ModeId;
use crate::machine::{DEAD, Machine};

/// Each needs one of a plan's runs.
const MAX_BODIES: usize = 12;
/// A loop on fewer characters of ASCII than this is not worth a run.
const LEAST_LOOPING: usize = 26;
/// The search gives up after so many moves.
const MAX_MOVES: usize = 200_000;

/// States of a [`Region`], as a bit for each.
type Members = u32;

/// `ascii` has the symbol of each such character. `is_sure` tells the states whose match always stands.
pub fn find(
    machine: &Machine<'_>,
    incoming: &Incoming,
    ascii: &[usize],
    is_sure: &dyn Fn(StateId) -> bool,
) -> Vec<StateId> {
    let (dfa, mut bodies) = (&machine.dfa, Vec::new());
    // The walk carries rivals along through states that accept nothing, and so cannot skip those.
    if machine.entries.has_rivals() {
        return bodies;
    }
    let modes = (0..machine.grammar.modes.len()).map(ModeId::new);
    let starts: Vec<StateId> = modes.flat_map(|mode| machine.mode_starts(mode)).copied().collect();
    let mut search = Search { dfa, incoming, starts: &starts, moves_left: MAX_MOVES };
    for state in dfa.states().filter(|&it| it != DEAD && !dfa.is_accepting(it)) {
        let row = dfa.row(state);
        let is_fit = bodies.len() < MAX_BODIES
            && row.contains(&state)
            && !starts.contains(&state)
            && ascii.iter().filter(|&&symbol| row[symbol] == state).count() >= LEAST_LOOPING;
        let region = if is_fit { Region::of(dfa, state, is_sure) } else { None };
        if region.is_some_and(|region| search.proves(&region).is_some()) {
            bodies.push(state);
        }
    }
    bodies
}

/// Drops the bodies that a scan can come to by way of some other cycle. A run there could pass them
/// unseen, and what was read on the way needs remembering too. A failing scan sets out from one of
/// `origins`, and goes through states that are `unbounded` and have no match that is sure to stand.
pub fn drop_late(dfa: &Dfa, origins: &[StateId], unbounded: &[bool], bodies: &mut Vec<StateId>) {
    loop {
        let is_passed = |state: StateId| unbounded[state.index()] && !bodies.contains(&state);
        let passed_after =
            |state: StateId| dfa.row(state).iter().copied().filter(|&it| is_passed(it));
        // For each state, the moves into it from those that have not been found to lie before all cycles.
        let (mut entering, mut reached, mut done) =
            (vec![0_usize; dfa.state_count()], origins.to_vec(), 0);
        let mut is_reached = vec![false; dfa.state_count()];
        origins.iter().for_each(|origin| is_reached[origin.index()] = true);
        while let Some(&state) = reached.get(done) {
            for target in passed_after(state) {
                entering[target.index()] += 1;
                if !std::mem::replace(&mut is_reached[target.index()], true) {
                    reached.push(target);
                }
            }
            done += 1;
        }
        let mut early: Vec<StateId> =
            reached.iter().copied().filter(|it| entering[it.index()] == 0).collect();
        while let Some(state) = early.pop() {
            for target in passed_after(state) {
                entering[target.index()] -= 1;
                early.extend((entering[target.index()] == 0).then_some(target));
            }
        }
        reached.retain(|state| entering[state.index()] > 0);
        let count = bodies.len();
        bodies.retain(|body| !reached.iter().any(|&late| dfa.row(late).contains(body)));
        if bodies.len() == count {
            return;
        }
    }
}

/// A looping state, and then all that it leads to without a match.
struct Region(Vec<StateId>);

impl Region {
    /// `None` if it is too large, or leads to a match that may not stand.
    fn of(dfa: &Dfa, body: StateId, is_sure: &dyn Fn(StateId) -> bool) -> Option<Self> {
        let (mut states, mut done) = (vec![body], 0);
        while let Some(&state) = states.get(done) {
            for &target in dfa.row(state) {
                if dfa.is_accepting(target) {
                    is_sure(target).then_some(())?;
                } else if target != DEAD && !states.contains(&target) {
                    (states.len() < Members::BITS as usize).then_some(())?;
                    states.push(target);
                }
            }
            done += 1;
        }
        Some(Self(states))
    }

    /// Where the earlier scan may be after `symbol`, and whether it may have got stuck there. It
    /// has failed, so it cannot have come to a match.
    fn after(&self, dfa: &Dfa, members: Members, symbol: usize) -> (Members, bool) {
        let (mut after, mut may_be_stuck, mut left) = (0, false, members);
        while left != 0 {
            let target = dfa.row(self.0[left.trailing_zeros() as usize])[symbol];
            after |= self.0.iter().position(|&it| it == target).map_or(0, |at| 1 << at);
            (may_be_stuck, left) = (may_be_stuck || target == DEAD, left & (left - 1));
        }
        (after, may_be_stuck)
    }
}

struct Search<'a> {
    dfa: &'a Dfa,
    incoming: &'a Incoming,
    starts: &'a [StateId],
    moves_left: usize,
}

impl Search<'_> {
    /// `Some` if the first state of `region` is a body.
    fn proves(&mut self, region: &Region) -> Option<()> {
        let (body, is_on_way) = (region.0[0], self.leading_to(region.0[0])?);
        let anywhere = Members::MAX >> (Members::BITS as usize - region.0.len());
        let on_way = |later: StateId, _: Members, _: bool| Some(is_on_way[later.index()]);
        let entering = self.pairs(region, self.starts, anywhere, &on_way)?[body.index()];
        let fail_together = |later: StateId, earlier: Members, may_be_stuck: bool| {
            let is_alike = match later {
                DEAD => earlier == 0,
                _ if region.0.contains(&later) => !may_be_stuck,
                _ => earlier == 0 && !may_be_stuck,
            };
            is_alike.then_some(later != DEAD)
        };
        // A lookahead's state is on the way from no start.
        self.starts.iter().find(|start| is_on_way[start.index()])?;
        self.pairs(region, &[body], entering, &fail_together).map(drop)
    }

    /// For each state of the later scan, those that the earlier one may be in at the same offset.
    /// `judge` sees each move, and says whether to go on from it; or `None`, to give up.
    fn pairs(
        &mut self,
        region: &Region,
        from: &[StateId],
        earlier: Members,
        judge: &dyn Fn(StateId, Members, bool) -> Option<bool>,
    ) -> Option<Vec<Members>> {
        let (mut pairs, mut waiting) = (vec![0; self.dfa.state_count()], Vec::new());
        for &state in from {
            if std::mem::replace(&mut pairs[state.index()], earlier) != earlier {
                waiting.push(state);
            }
        }
        while let Some(state) = waiting.pop() {
            let members = pairs[state.index()];
            self.spend(self.dfa.symbols * members.count_ones() as usize)?;
            for (symbol, &later) in self.dfa.row(state).iter().enumerate() {
                let (after, may_be_stuck) = region.after(self.dfa, members, symbol);
                if judge(later, after, may_be_stuck)? && after & !pairs[later.index()] != 0 {
                    pairs[later.index()] |= after;
                    waiting.push(later);
                }
            }
        }
        Some(pairs)
    }

    /// For each state, whether it leads to `body`.
    fn leading_to(&mut self, body: StateId) -> Option<Vec<bool>> {
        let (mut leads, mut waiting) = (vec![false; self.dfa.state_count()], vec![body]);
        while let Some(state) = waiting.pop() {
            self.spend(self.incoming.of(state).len())?;
            for edge in self.incoming.of(state) {
                if !std::mem::replace(&mut leads[edge / self.dfa.symbols], true) {
                    waiting.push(StateId::new(edge / self.dfa.symbols));
                }
            }
        }
        Some(leads)
    }

    fn spend(&mut self, moves: usize) -> Option<()> {
        self.moves_left = self.moves_left.checked_sub(moves)?;
        Some(())
    }
}

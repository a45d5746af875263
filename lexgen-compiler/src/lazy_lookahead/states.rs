//! Adds the states of watches to the NFA.

use super::{Watch, Watches};
use crate::automata::context::Context;
use crate::automata::nfa::{LabelId, Role, State};
use crate::automata::{Nfa, StateId, Symbol};
use crate::machine::starts;
use crate::sorted::SortedMap;
use std::borrow::Cow;

impl Watches {
    /// `nfa` with the watches in it, and the state where each pattern then begins.
    pub fn added_to<'n>(
        &self,
        nfa: &'n Nfa,
        pattern_starts: &[StateId],
    ) -> (Cow<'n, Nfa>, Vec<StateId>) {
        let (mut nfa, mut entries) = (Cow::Borrowed(nfa), pattern_starts.to_vec());
        for watch in &self.0 {
            let end = watch.first_state + watch.dfa.state_count();
            nfa.to_mut().states.resize(end, watch.state(Role::Watch));
        }
        for watch in &self.0 {
            let entry = &mut entries[watch.pattern.index()];
            *entry = watch.add_to(nfa.to_mut(), *entry);
        }
        (nfa, entries)
    }
}

impl Watch {
    /// Gives the state where the pattern begins in place of `start`.
    fn add_to(&self, nfa: &mut Nfa, start: StateId) -> StateId {
        let awake: Vec<StateId> =
            self.dfa.states().map(|it| StateId::new(self.first_state + it.index())).collect();
        let cut = self.add_state(nfa, Role::Cut);
        self.add_moves(nfa, &awake, cut);
        let accepting = (start.index()..).map(StateId::new).find(|&it| nfa.is_accepting(it));
        let accepting = accepting.expect("each pattern has an accepting state");
        self.begin_at(nfa, accepting, &awake);
        if !self.from_start {
            return start;
        }

        nfa.states[accepting.index()].role = Role::AcceptsText;
        let asleep: Vec<StateId> =
            awake.iter().map(|&twin| self.add_state(nfa, Role::Asleep(twin))).collect();
        let cutting = self.add_state(nfa, Role::Plain);
        let has_held = self.add_state(nfa, Role::Asleep(cutting));
        for (from, to) in [(cutting, cut), (has_held, has_held)] {
            add_move(nfa, from, (0..nfa.symbol_count()).map(Symbol::new).collect(), to);
        }
        self.add_moves(nfa, &asleep, has_held);
        let entry = self.add_state(nfa, Role::Plain);
        self.begin_at(nfa, entry, &asleep);
        nfa.add_epsilon(entry, start);
        entry
    }

    /// Gives `copy` the moves of the DFA. They lead to `on_holding` where the lookahead holds.
    fn add_moves(&self, nfa: &mut Nfa, copy: &[StateId], on_holding: StateId) {
        for state in self.dfa.states() {
            let mut by_target: SortedMap<StateId, Vec<Symbol>> = SortedMap::default();
            for symbol in (0..nfa.symbol_count()).map(Symbol::new) {
                let target = match self.step(state, Some(symbol), &nfa.contexts) {
                    Ok(true) => on_holding,
                    Ok(false) => continue,
                    Err(target) => copy[target.index()],
                };
                by_target.or_insert(target, Vec::new()).push(symbol);
            }
            for (target, symbols) in by_target.into_entries() {
                add_move(nfa, copy[state.index()], symbols, target);
            }
        }
    }

    /// Has each path that reaches `from` enter `copy` at its start.
    fn begin_at(&self, nfa: &mut Nfa, from: StateId, copy: &[StateId]) {
        let starts = starts(&self.dfa, 0);
        if starts.iter().all(|&start| start == starts[0]) {
            return nfa.add_epsilon(from, copy[starts[0].index()]);
        }
        for (before, start) in Context::ALL.into_iter().zip(starts) {
            let gate = self.add_state(nfa, Role::OnlyAfter(before));
            nfa.add_epsilon(from, gate);
            nfa.add_epsilon(gate, copy[start.index()]);
        }
    }

    fn state(&self, role: Role) -> State {
        State { lazy: Some(self.pattern), role, ..State::default() }
    }

    fn add_state(&self, nfa: &mut Nfa, role: Role) -> StateId {
        nfa.states.push(self.state(role));
        StateId::new(nfa.state_count() - 1)
    }
}

fn add_move(nfa: &mut Nfa, from: StateId, symbols: Vec<Symbol>, to: StateId) {
    nfa.states[from.index()].moves.push((LabelId::new(nfa.labels.len()), to));
    nfa.labels.push(symbols);
}

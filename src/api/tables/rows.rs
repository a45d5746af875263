//! Which states a printed table has, and how they are numbered.

use lexgen_tables::{Candidate, Context, Dfa, Entry, ModeId, StateId};

/// The modes and lookaheads of `dfa`.
pub fn entries(dfa: &Dfa<'_>) -> impl Iterator<Item = Entry> + use<> {
    (0..dfa.starts.count() / Context::COUNT).map(|index| Entry(index as u32))
}

pub fn candidates<'t>(dfa: &'t Dfa<'_>, state: StateId) -> impl Iterator<Item = Candidate> + 't {
    core::iter::successors(dfa.first_candidate(state), |&it| dfa.first_of(it.next))
}

/// The live states that can be reached, breadth first.
#[cfg(feature = "alloc")]
pub struct Rows {
    states: alloc::vec::Vec<StateId>,
    /// For each state of the DFA, its number from 1, or 0 if it has no row.
    numbers: alloc::vec::Vec<usize>,
}

#[cfg(feature = "alloc")]
impl Rows {
    /// From the starts of `mode` and of its lookaheads, or else from all starts.
    pub fn new(dfa: &Dfa<'_>, mode: Option<ModeId>) -> Self {
        let mut rows = Self { states: alloc::vec![], numbers: alloc::vec![0; dfa.state_count()] };
        match mode {
            Some(mode) => rows.enter(dfa, Entry::of(mode)),
            None => entries(dfa).for_each(|entry| rows.enter(dfa, entry)),
        }
        let mut done = 0;
        while let Some(&state) = rows.states.get(done) {
            for class in (0..dfa.classes.count()).map(lexgen_tables::Class) {
                rows.add(dfa.next(state, class));
            }
            for lookahead in candidates(dfa, state).filter_map(|it| it.lookahead) {
                rows.enter(dfa, lookahead);
            }
            done += 1;
        }
        rows
    }

    fn enter(&mut self, dfa: &Dfa<'_>, entry: Entry) {
        Context::ALL.into_iter().for_each(|before| self.add(dfa.start(entry, before)));
    }

    fn add(&mut self, state: StateId) {
        if !state.is_dead() && self.number(state) == 0 {
            self.states.push(state);
            self.numbers[state.0 as usize] = self.states.len();
        }
    }

    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> {
        self.states.iter().copied()
    }

    pub fn number(&self, state: StateId) -> usize {
        self.numbers[state.0 as usize]
    }
}

/// With no memory for a search, all live states. The compiler has numbered them breadth first.
#[cfg(not(feature = "alloc"))]
pub struct Rows {
    end: u32,
}

#[cfg(not(feature = "alloc"))]
impl Rows {
    pub fn new(dfa: &Dfa<'_>, _: Option<ModeId>) -> Self {
        Self { end: dfa.state_count() as u32 }
    }

    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> {
        (1..self.end).map(StateId)
    }

    pub fn number(&self, state: StateId) -> usize {
        state.0 as usize
    }
}

//! Numbers the sets of NFA states that the subset construction meets.

use super::StateId;
use super::closure::Closure;
use super::context::Context;

#[derive(Clone, Debug)]
struct Entry {
    start: usize,
    end: usize,
    hash: u64,
    /// The context before the position, if the set waits at an assertion.
    before: Option<Context>,
}

/// An open-addressing table, because the standard one is slow when unoptimised.
#[derive(Clone, Debug)]
pub(crate) struct SetTable {
    members: Vec<StateId>,
    entries: Vec<Entry>,
    slots: Vec<Option<StateId>>,
}

impl SetTable {
    pub fn new() -> Self {
        Self { members: Vec::new(), entries: Vec::new(), slots: vec![None; 64] }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn members(&self, id: StateId) -> &[StateId] {
        let entry = &self.entries[id.index()];
        &self.members[entry.start..entry.end]
    }

    pub fn before(&self, id: StateId) -> Option<Context> {
        self.entries[id.index()].before
    }

    /// The number of the set in `closure`: the next free one if the set is new.
    pub fn intern(&mut self, closure: &Closure<'_>, before: Context) -> StateId {
        let before = if closure.has_look { Some(before) } else { None };
        let hash = closure.hash();
        let mut slot = self.home(hash);
        while let Some(id) = self.slots[slot] {
            let entry = &self.entries[id.index()];
            if entry.hash == hash && entry.before == before && closure.equals(self.members(id)) {
                return id;
            }
            slot = (slot + 1) % self.slots.len();
        }
        let (id, start) = (StateId::new(self.entries.len()), self.members.len());
        self.members.extend_from_slice(closure.members());
        self.entries.push(Entry { start, end: self.members.len(), hash, before });
        self.slots[slot] = Some(id);
        if self.entries.len() * 2 > self.slots.len() {
            self.grow();
        }
        id
    }

    fn home(&self, hash: u64) -> usize {
        (hash >> 20) as usize % self.slots.len()
    }

    fn grow(&mut self) {
        self.slots = vec![None; self.slots.len() * 4];
        for (index, entry) in self.entries.iter().enumerate() {
            let mut slot = self.home(entry.hash);
            while self.slots[slot].is_some() {
                slot = (slot + 1) % self.slots.len();
            }
            self.slots[slot] = Some(StateId::new(index));
        }
    }
}

//! The ε-closure, with buffers that one construction reuses for all its closures.

use super::context::{Context, holds};
use super::nfa::Role;
use super::{Nfa, StateId};

/// The last closure computed.
pub(crate) struct Closure<'n> {
    nfa: &'n Nfa,
    members: Vec<StateId>,
    stack: Vec<StateId>,
    /// A state is a member if its stamp is the current one, so nothing needs clearing.
    stamps: Vec<u64>,
    /// Likewise for each lazy pattern that has matched.
    matched: Vec<u64>,
    stamp: u64,
    pub has_look: bool,
    pub has_lazy: bool,
}

impl<'n> Closure<'n> {
    pub fn new(nfa: &'n Nfa) -> Self {
        let lazy_tags = nfa.states.iter().filter_map(|state| state.lazy).max();
        Self {
            nfa,
            members: Vec::new(),
            stack: Vec::new(),
            stamps: vec![0; nfa.states.len()],
            matched: vec![0; lazy_tags.map_or(0, |tag| tag.index() + 1)],
            stamp: 0,
            has_look: false,
            has_lazy: false,
        }
    }

    /// Finds the closure of `roots`, depth first and so in order of preference. Assertions are
    /// passed only if `around` gives the contexts before and after, and they hold there.
    ///
    /// Once a lazy pattern makes its cut, its less preferred states are left out. That is all there is
    /// to laziness: the paths that would read on past the first closer are gone.
    pub fn compute(&mut self, roots: &[StateId], around: Option<(Context, Context)>) {
        self.stamp += 1;
        self.members.clear();
        (self.has_look, self.has_lazy) = (false, false);
        let (states, stamps) = (&self.nfa.states[..], &mut self.stamps[..]);
        let (mut root, mut stacked) = (0, 0);
        while root < roots.len() || stacked > 0 {
            let id = if stacked > 0 {
                stacked -= 1;
                self.stack.pop().expect("`stacked` counts the stack")
            } else {
                root += 1;
                roots[root - 1]
            };
            let state = &states[id.index()];
            if stamps[id.index()] == self.stamp {
                continue;
            }
            let mut epsilon = state.epsilon.as_slice();
            if let Some(tag) = state.lazy {
                if self.matched[tag.index()] == self.stamp {
                    continue;
                }
                match state.role {
                    Role::Cut => self.matched[tag.index()] = self.stamp,
                    Role::OnlyAfter(context) => {
                        self.has_look = true;
                        if around.is_none_or(|(before, _)| before != context) {
                            epsilon = &[];
                        }
                    }
                    Role::Plain | Role::Watch | Role::Asleep(_) | Role::AcceptsText => {}
                }
                self.has_lazy = true;
            }
            stamps[id.index()] = self.stamp;
            self.members.push(id);
            if let Some((look, target)) = state.look {
                self.has_look = true;
                if around.is_some_and(|(before, after)| holds(look, before, after)) {
                    self.stack.push(target);
                    stacked += 1;
                }
            }
            let mut left = epsilon.len();
            stacked += left;
            while left > 0 {
                left -= 1;
                self.stack.push(epsilon[left]);
            }
        }
    }

    pub fn members(&self) -> &[StateId] {
        &self.members
    }

    /// A hash that ignores order, so that sets need no sorting.
    pub fn hash(&self) -> u64 {
        let members = self.members.as_slice();
        let (mut hash, mut index) = (0_u64, 0);
        while index < members.len() {
            let spread = (members[index].0 as u64 + 1) * 0x9E37_79B1 % 0xFFFF_FFFB;
            hash ^= spread * spread;
            index += 1;
        }
        hash
    }

    /// Whether `set` has the same members, those of each lazy pattern in the same order.
    pub fn equals(&self, set: &[StateId]) -> bool {
        let stamps = self.stamps.as_slice();
        let mut index = 0;
        while index < set.len() && stamps[set[index].index()] == self.stamp {
            index += 1;
        }
        let is_lazy = |id: &&StateId| self.nfa.states[id.index()].lazy.is_some();
        index == set.len()
            && index == self.members.len()
            && (!self.has_lazy
                || set.iter().filter(is_lazy).eq(self.members.iter().filter(is_lazy)))
    }
}

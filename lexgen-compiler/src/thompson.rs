//! Thompson's construction: an ε-NFA with a fragment for each node of a pattern's tree.
//!
//! It works from the top down. A task joins two given states by one node's fragment, and leaves
//! tasks for the node's children, so no depth of nesting can overflow the stack.

use std::collections::HashMap;

use crate::automata::nfa::{Role, Tag};
use crate::automata::{Nfa, StateId};
use crate::pattern::tree::{Forest, NameId, Node, NodeId};
use crate::pattern::{Root, Trees};
use crate::sorted::SortedMap;

/// Adds each pattern to `nfa`, and gives the state where each begins. A pattern's states are
/// numbered from there up to the next pattern's.
pub fn build(trees: &Trees<'_>, nfa: &mut Nfa) -> Vec<StateId> {
    let roots: Vec<&Root<'_>> = trees.roots.iter().collect();
    build_with_slots(&trees.forest, &roots, nfa, &SortedMap::default()).0
}

/// Also puts a state before and after each group in `slots`, and gives the slot of each such state.
pub fn build_with_slots(
    forest: &Forest,
    roots: &[&Root<'_>],
    nfa: &mut Nfa,
    slots: &SortedMap<NameId, usize>,
) -> (Vec<StateId>, HashMap<StateId, usize>) {
    let mut builder = Builder { forest, nfa, tasks: Vec::new(), slots, slot_of: HashMap::new() };
    let mut entries = Vec::new();
    for (index, root) in roots.iter().enumerate() {
        let (tag, from, to) = (Tag::new(index), builder.nfa.add_state(), builder.nfa.add_state());
        builder.tasks.push((root.node, from, to));
        while let Some((node, from, to)) = builder.tasks.pop() {
            builder.join(node, from, to);
        }
        builder.nfa.states[to.index()].accepts = Some(tag);
        // A lookahead asks only whether there is a match, so laziness means nothing there.
        if forest.facts(root.node).lazy && !root.in_lookahead {
            builder.nfa.states[from.index()..].iter_mut().for_each(|state| state.lazy = Some(tag));
            // With a lookahead, the cut is left to `lazy_lookahead`.
            if !root.looks_ahead {
                builder.nfa.states[to.index()].role = Role::Cut;
            }
        }
        entries.push(from);
    }
    (entries, builder.slot_of)
}

struct Builder<'a> {
    forest: &'a Forest,
    nfa: &'a mut Nfa,
    tasks: Vec<(NodeId, StateId, StateId)>,
    slots: &'a SortedMap<NameId, usize>,
    slot_of: HashMap<StateId, usize>,
}

impl Builder<'_> {
    /// Every move out of `from` is this node's to make.
    fn join(&mut self, node: NodeId, mut from: StateId, to: StateId) {
        match *self.forest.node(node) {
            Node::Set(label) => self.nfa.states[from.index()].moves.push((label, to)),
            Node::Look(look) => self.nfa.states[from.index()].look = Some((look, to)),
            Node::Broken => {}
            Node::Capture { name, body } => match self.slots.get(&name) {
                None => self.tasks.push((body, from, to)),
                Some(&slot) => {
                    let [open, inside, close] = [(); 3].map(|()| self.nfa.add_state());
                    for (from, to) in [(from, open), (open, inside), (close, to)] {
                        self.nfa.add_epsilon(from, to);
                    }
                    self.slot_of.extend([(open, slot), (close, slot + 1)]);
                    self.tasks.push((body, inside, close));
                }
            },
            Node::Concat(ref parts) => match parts.split_last() {
                None => self.nfa.add_epsilon(from, to),
                Some((&last, parts)) => {
                    for &part in parts {
                        from = self.append(part, from);
                    }
                    self.tasks.push((last, from, to));
                }
            },
            Node::Alternation(ref parts) if parts.len() == 1 => {
                self.tasks.push((parts[0], from, to))
            }
            Node::Alternation(ref parts) => {
                for &part in parts {
                    let branch = self.nfa.add_state();
                    self.nfa.add_epsilon(from, branch);
                    self.tasks.push((part, branch, to));
                }
            }
            Node::Repeat { body, min, max: Some(max), lazy } => {
                for copy in 0..max {
                    if copy >= min {
                        from = self.optional(from, to, lazy);
                    }
                    from = self.append(body, from);
                }
                self.nfa.add_epsilon(from, to);
            }
            Node::Repeat { body, min: 0, max: None, lazy } if !self.forest.facts(body).nullable => {
                let entry = self.optional(from, to, lazy);
                self.tasks.push((body, entry, from));
            }
            // `x*` is `(x+)?` where `x` can be empty: then paths rank as in the `regex` crate.
            Node::Repeat { body, min, max: None, lazy } => {
                if min == 0 {
                    from = self.optional(from, to, lazy);
                }
                for _ in 1..min {
                    from = self.append(body, from);
                }
                let end = self.append(body, from);
                self.choose(end, from, to, lazy);
            }
        }
    }

    /// The state after `node`.
    fn append(&mut self, node: NodeId, from: StateId) -> StateId {
        let end = self.nfa.add_state();
        self.tasks.push((node, from, end));
        end
    }

    /// A new state that `from` may enter, or else skip to `exit`.
    fn optional(&mut self, from: StateId, exit: StateId, lazy: bool) -> StateId {
        let entry = self.nfa.add_state();
        self.choose(from, entry, exit, lazy);
        entry
    }

    fn choose(&mut self, from: StateId, again: StateId, exit: StateId, lazy: bool) {
        self.nfa.states[from.index()].epsilon =
            if lazy { vec![exit, again] } else { vec![again, exit] };
    }
}

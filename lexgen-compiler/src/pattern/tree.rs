//! Patterns as trees in one arena, so that nothing recurses and named patterns are shared.

use std::collections::HashMap;

use regex_syntax::hir::{Look, LookSet};

use crate::automata::nfa::LabelId;
use crate::id::id;

id! {
    /// A node of a [`Forest`].
    NodeId
}

id! {
    /// The name of a capture.
    NameId
}

/// Sorted, disjoint, inclusive ranges of code points, or of bytes on byte input.
pub type Ranges = Vec<(u32, u32)>;

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// One character out of a set.
    Set(LabelId),
    Look(Look),
    /// With no parts, the empty string.
    Concat(Vec<NodeId>),
    Alternation(Vec<NodeId>),
    Repeat {
        body: NodeId,
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    Capture {
        name: NameId,
        body: NodeId,
    },
    /// Stands for a pattern whose error has been reported.
    Broken,
}

/// What is known about a node and all below it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Facts {
    /// About how many NFA states it needs.
    pub size: usize,
    /// It matches the empty string where its assertions hold.
    pub nullable: bool,
    /// It matches the empty string everywhere.
    pub always_nullable: bool,
    pub lazy: bool,
    pub broken: bool,
}

#[derive(Default)]
pub struct Forest {
    nodes: Vec<(Node, Facts)>,
    pub sets: Vec<Ranges>,
    set_nodes: HashMap<Ranges, NodeId>,
    pub looks: LookSet,
    pub names: Vec<String>,
}

impl Forest {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()].0
    }

    pub fn facts(&self, id: NodeId) -> Facts {
        self.nodes[id.index()].1
    }

    /// In the order of their ids, which puts each after its children.
    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.nodes.iter().map(|node| &node.0)
    }

    /// Whether the two hold the same trees, built in the same order.
    pub fn is_like(&self, other: &Self) -> bool {
        self.sets == other.sets && self.nodes().eq(other.nodes())
    }

    /// The nodes in the trees of `roots`, each once.
    pub fn nodes_under(&self, roots: impl IntoIterator<Item = NodeId>) -> Vec<&Node> {
        let (mut waiting, mut nodes) = (Vec::from_iter(roots), Vec::new());
        let mut is_seen = vec![false; self.nodes.len()];
        while let Some(id) = waiting.pop() {
            if std::mem::replace(&mut is_seen[id.index()], true) {
                continue;
            }
            nodes.push(self.node(id));
            match self.node(id) {
                Node::Concat(parts) | Node::Alternation(parts) => waiting.extend(parts),
                Node::Repeat { body, .. } | Node::Capture { body, .. } => waiting.push(*body),
                Node::Set(_) | Node::Look(_) | Node::Broken => {}
            }
        }
        nodes
    }

    /// The same for their sets.
    pub fn sets_under(&self, roots: impl IntoIterator<Item = NodeId>) -> Vec<LabelId> {
        let label = |node: &Node| if let Node::Set(label) = node { Some(*label) } else { None };
        self.nodes_under(roots).into_iter().filter_map(label).collect()
    }

    /// Empties the sets that no tree of `roots` has, such as those that were merged into a class.
    /// They would split the alphabet for nothing.
    pub fn clear_unused_sets(&mut self, roots: impl IntoIterator<Item = NodeId>) {
        let mut kept = vec![Ranges::new(); self.sets.len()];
        for label in self.sets_under(roots) {
            kept[label.index()] = std::mem::take(&mut self.sets[label.index()]);
        }
        self.sets = kept;
        self.set_nodes.clear();
    }

    pub fn add_capture(&mut self, name: &str, body: NodeId) -> NodeId {
        let index = self.names.iter().position(|known| known == name).unwrap_or_else(|| {
            self.names.push(name.to_owned());
            self.names.len() - 1
        });
        self.add(Node::Capture { name: NameId::new(index), body })
    }

    pub fn add_set(&mut self, ranges: Ranges) -> NodeId {
        if let Some(&known) = self.set_nodes.get(&ranges) {
            return known;
        }
        let node = self.add(Node::Set(LabelId::new(self.sets.len())));
        self.sets.push(ranges.clone());
        self.set_nodes.insert(ranges, node);
        node
    }

    pub fn add(&mut self, node: Node) -> NodeId {
        let leaf = Facts { size: 1, ..Facts::default() };
        let facts = match node {
            Node::Set(_) => leaf,
            Node::Broken => Facts { broken: true, ..leaf },
            Node::Look(look) => {
                self.looks.set_insert(look);
                Facts { nullable: true, ..leaf }
            }
            Node::Concat(ref parts) => self.combine(parts, true),
            Node::Alternation(ref parts) => self.combine(parts, false),
            Node::Capture { body, .. } => self.combine(&[body], true),
            Node::Repeat { body, min, max, lazy } => {
                let body = self.facts(body);
                let copies = max.unwrap_or(min).max(1) as usize;
                Facts {
                    size: body.size.saturating_add(1).saturating_mul(copies),
                    nullable: body.nullable || min == 0,
                    always_nullable: body.always_nullable || min == 0,
                    lazy: body.lazy || lazy,
                    broken: body.broken,
                }
            }
        };
        self.nodes.push((node, facts));
        NodeId::new(self.nodes.len() - 1)
    }

    fn combine(&self, parts: &[NodeId], needs_all: bool) -> Facts {
        let join = |a: bool, b: bool| if needs_all { a && b } else { a || b };
        let unit =
            Facts { size: 1, nullable: needs_all, always_nullable: needs_all, ..Facts::default() };
        parts.iter().map(|&part| self.facts(part)).fold(unit, |sum, part| Facts {
            size: sum.size.saturating_add(part.size),
            nullable: join(sum.nullable, part.nullable),
            always_nullable: join(sum.always_nullable, part.always_nullable),
            lazy: sum.lazy || part.lazy,
            broken: sum.broken || part.broken,
        })
    }
}

//! What a pattern's tree says about its named groups: whether each must take part, and whether it
//! lies at a fixed distance from an end of the match.

use crate::pattern::tree::{Forest, NameId, Node};
use crate::sorted::SortedMap;

/// Where a group starts or ends: in bytes from either end of a node's match, where that is fixed.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Boundary {
    pub from_start: Option<usize>,
    pub from_end: Option<usize>,
}

#[derive(Clone, Copy, Default)]
pub struct Place {
    pub is_optional: bool,
    pub start: Boundary,
    pub end: Boundary,
}

/// Of one node.
#[derive(Clone, Default)]
pub struct Groups {
    pub by_name: SortedMap<NameId, Place>,
    /// A name that one match could meet in two places.
    pub repeated: Option<NameId>,
    /// The length in bytes that all its matches have.
    len: Option<usize>,
}

/// By node. A node's children come before it.
pub fn of_all_nodes(forest: &Forest, bytes: bool) -> Vec<Groups> {
    let mut all: Vec<Groups> = Vec::new();
    let with_len = |len: Option<usize>| Groups { len, ..Groups::default() };
    let width = |point: u32| {
        if bytes { 1 } else { [0x80, 0x800, 0x1_0000].partition_point(|&end| end <= point) + 1 }
    };
    for node in forest.nodes() {
        all.push(match node {
            Node::Set(label) => {
                let set = &forest.sets[label.index()];
                let (least, most) =
                    (set.first().map(|it| width(it.0)), set.last().map(|it| width(it.1)));
                with_len(least.filter(|_| least == most))
            }
            Node::Look(_) | Node::Broken => with_len(Some(0)),
            Node::Concat(parts) => {
                Groups::in_a_row(&parts.iter().map(|it| &all[it.index()]).collect::<Vec<_>>())
            }
            Node::Alternation(parts) => Groups::either(parts.iter().map(|part| &all[part.index()])),
            &Node::Repeat { body, min, max, .. } => all[body.index()].repeated(min, max),
            &Node::Capture { name, body } => all[body.index()].captured(name),
        });
    }
    all
}

fn sum(a: Option<usize>, b: Option<usize>) -> Option<usize> {
    a?.checked_add(b?)
}

impl Groups {
    fn add(&mut self, name: NameId, place: Place) {
        if self.by_name.get(&name).is_some() {
            self.repeated = Some(name);
        }
        *self.by_name.or_insert(name, place) = place;
    }

    fn captured(&self, name: NameId) -> Self {
        let start = Boundary { from_start: Some(0), from_end: self.len };
        let end = Boundary { from_start: self.len, from_end: Some(0) };
        let mut groups = self.clone();
        groups.add(name, Place { is_optional: false, start, end });
        groups
    }

    fn repeated(&self, min: u32, max: Option<u32>) -> Self {
        let unfixed = |place: &Place| Place {
            is_optional: place.is_optional || min == 0,
            ..Place::default()
        };
        let mut by_name = SortedMap::default();
        for (name, place) in self.by_name.entries() {
            by_name.or_insert(*name, unfixed(place));
        }
        Self {
            by_name,
            repeated: self.repeated,
            len: self
                .len
                .filter(|_| max == Some(min))
                .and_then(|len| len.checked_mul(min as usize)),
        }
    }

    fn in_a_row(parts: &[&Self]) -> Self {
        let total =
            |parts: &[&Self]| parts.iter().try_fold(0, |len, part| sum(Some(len), part.len));
        let mut groups = Self { len: total(parts), ..Self::default() };
        for (at, part) in
            parts.iter().enumerate().filter(|(_, part)| !part.by_name.entries().is_empty())
        {
            let (before, after) = (total(&parts[..at]), total(&parts[at + 1..]));
            let moved = |it: Boundary| Boundary {
                from_start: sum(it.from_start, before),
                from_end: sum(it.from_end, after),
            };
            groups.repeated = groups.repeated.or(part.repeated);
            for &(name, place) in part.by_name.entries() {
                groups
                    .add(name, Place { start: moved(place.start), end: moved(place.end), ..place });
            }
        }
        groups
    }

    pub fn either<'a>(parts: impl Iterator<Item = &'a Self>) -> Self {
        let common = |a: Option<usize>, b: Option<usize>| a.filter(|_| a == b);
        let shared = |a: Boundary, b: Boundary| Boundary {
            from_start: common(a.from_start, b.from_start),
            from_end: common(a.from_end, b.from_end),
        };
        let merge = |a: Self, b: Self| {
            let place = |name: &NameId| match (a.by_name.get(name), b.by_name.get(name)) {
                (Some(a), Some(b)) => Place {
                    is_optional: a.is_optional || b.is_optional,
                    start: shared(a.start, b.start),
                    end: shared(a.end, b.end),
                },
                _ => Place { is_optional: true, ..Place::default() },
            };
            let mut by_name = SortedMap::default();
            for (name, _) in a.by_name.entries().iter().chain(b.by_name.entries()) {
                by_name.or_insert(*name, place(name));
            }
            Self { by_name, repeated: a.repeated.or(b.repeated), len: common(a.len, b.len) }
        };
        parts.cloned().reduce(merge).unwrap_or_default()
    }
}

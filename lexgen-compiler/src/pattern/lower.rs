//! Turns literals and parsed regexes into trees over code points, or over bytes on byte input.

use std::collections::HashMap;
use std::convert::Infallible;

use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::tree::{Forest, Node, NodeId, Ranges};
use crate::grammar::Case;

pub struct Lowerer {
    pub forest: Forest,
    bytes: bool,
    /// Keywords use the same few letters thousands of times.
    letters: HashMap<(char, Case), NodeId>,
    /// On byte input, the characters of each tree that matches one in UTF-8.
    encoded: HashMap<NodeId, Ranges>,
}

/// What a tree matches exactly one of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    Character,
    /// Perhaps one outside ASCII, which is no character.
    Byte,
}

impl Lowerer {
    pub fn new(bytes: bool) -> Self {
        Self { forest: Forest::default(), bytes, letters: HashMap::new(), encoded: HashMap::new() }
    }

    pub fn text(&mut self, text: &str, case: Case) -> NodeId {
        let parts = text.chars().map(|c| self.letter(c, case)).collect();
        self.concat(parts)
    }

    /// `None` if `str` input could never hold these bytes.
    pub fn bytes(&mut self, bytes: &[u8], case: Case) -> Option<NodeId> {
        let mut characters = std::str::from_utf8(bytes).unwrap_or_default().chars();
        if let (Some(only), None, Case::Exact) = (characters.next(), characters.next(), case) {
            return Some(self.letter(only, case));
        }
        let units: Vec<u32> = if self.bytes {
            bytes.iter().map(|&byte| byte.into()).collect()
        } else {
            std::str::from_utf8(bytes).ok()?.chars().map(u32::from).collect()
        };
        let parts = units.into_iter().map(|unit| {
            let folds =
                case != Case::Exact && u8::try_from(unit).is_ok_and(|b| b.is_ascii_alphabetic());
            let cases = if folds { vec![unit & !0x20, unit | 0x20] } else { vec![unit] };
            self.forest.add_set(cases.into_iter().map(|unit| (unit, unit)).collect())
        });
        let parts = parts.collect();
        Some(self.concat(parts))
    }

    /// Neighbours that each match one character become one class, as `a|[0-9]` becomes `[a0-9]`.
    /// The others keep their order, which lazy patterns and captures heed.
    pub fn alternation(&mut self, parts: &[NodeId]) -> NodeId {
        let unit = |part: NodeId| self.members(part).map(|(unit, _)| unit);
        let are_alike = |&a: &NodeId, &b: &NodeId| unit(a).is_some() && unit(a) == unit(b);
        let runs: Vec<&[NodeId]> = parts.chunk_by(are_alike).collect();
        let parts: Vec<NodeId> = runs.into_iter().map(|run| self.union(run)).collect();
        match parts[..] {
            [only] => only,
            _ => self.forest.add(Node::Alternation(parts)),
        }
    }

    fn members(&self, node: NodeId) -> Option<(Unit, &Ranges)> {
        let Node::Set(label) = self.forest.node(node) else {
            return Some((Unit::Character, self.encoded.get(&node)?));
        };
        let set = &self.forest.sets[label.index()];
        let has_bytes = self.bytes && set.last().is_some_and(|range| range.1 > 0x7F);
        Some((if has_bytes { Unit::Byte } else { Unit::Character }, set))
    }

    /// `run` is one tree, or several of the same [`Unit`].
    fn union(&mut self, run: &[NodeId]) -> NodeId {
        let Some((unit, _)) = self.members(run[0]).filter(|_| run.len() > 1) else { return run[0] };
        let ranges = run.iter().filter_map(|&node| self.members(node)).flat_map(|it| it.1);
        let class = ClassUnicode::new(ranges.filter_map(|&(first, last)| {
            Some(ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?))
        }));
        match unit {
            Unit::Character => self.class(&class),
            Unit::Byte => self.forest.add_set(ranges_of(&class)),
        }
    }

    fn concat(&mut self, parts: Vec<NodeId>) -> NodeId {
        match parts[..] {
            [only] => only,
            _ => self.forest.add(Node::Concat(parts)),
        }
    }

    /// `groups` gives the tree to put in place of some capture groups, sorted by group.
    pub fn regex(&mut self, hir: &Hir, groups: &[(u32, NodeId)]) -> NodeId {
        let Ok(root) = hir::visit(hir, Visitor { lowerer: self, groups, done: Vec::new() });
        root
    }

    fn letter(&mut self, c: char, case: Case) -> NodeId {
        if let Some(&known) = self.letters.get(&(c, case)) {
            return known;
        }
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        match case {
            Case::Unicode => class.case_fold_simple(),
            Case::Ascii => [c.to_ascii_lowercase(), c.to_ascii_uppercase()]
                .into_iter()
                .for_each(|c| class.push(ClassUnicodeRange::new(c, c))),
            Case::Exact => {}
        }
        let node = self.class(&class);
        self.letters.insert((c, case), node);
        node
    }

    fn class(&mut self, class: &ClassUnicode) -> NodeId {
        if !self.bytes || class.is_ascii() {
            return self.forest.add_set(ranges_of(class));
        }
        let mut encodings = Vec::new();
        for sequence in
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
        {
            let bytes = sequence.as_slice().iter();
            let bytes = bytes.map(|b| self.forest.add_set(vec![(b.start.into(), b.end.into())]));
            let parts = bytes.collect();
            encodings.push(self.forest.add(Node::Concat(parts)));
        }
        let node = match encodings[..] {
            [only] => only,
            _ => self.forest.add(Node::Alternation(encodings)),
        };
        self.encoded.insert(node, ranges_of(class));
        node
    }
}

fn ranges_of(class: &ClassUnicode) -> Ranges {
    class.iter().map(|range| (range.start().into(), range.end().into())).collect()
}

struct Visitor<'a> {
    lowerer: &'a mut Lowerer,
    groups: &'a [(u32, NodeId)],
    /// The trees of the nodes whose parents are still open.
    done: Vec<NodeId>,
}

impl hir::Visitor for Visitor<'_> {
    type Output = NodeId;
    type Err = Infallible;

    fn finish(self) -> Result<NodeId, Infallible> {
        Ok(self.done[0])
    }

    fn visit_post(&mut self, hir: &Hir) -> Result<(), Infallible> {
        let children = self.done.split_off(self.done.len() - hir.kind().subs().len());
        let lowerer = &mut *self.lowerer;
        let node = match hir.kind() {
            HirKind::Empty | HirKind::Concat(_) => lowerer.forest.add(Node::Concat(children)),
            HirKind::Alternation(_) => lowerer.alternation(&children),
            HirKind::Literal(literal) => {
                lowerer.bytes(&literal.0, Case::Exact).expect("the translator checks UTF-8")
            }
            HirKind::Class(Class::Unicode(class)) => lowerer.class(class),
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                lowerer.forest.add_set(ranges.collect())
            }
            HirKind::Look(look) => lowerer.forest.add(Node::Look(*look)),
            HirKind::Repetition(repeat) => lowerer.forest.add(Node::Repeat {
                body: children[0],
                min: repeat.min,
                max: repeat.max,
                lazy: !repeat.greedy,
            }),
            HirKind::Capture(capture) => {
                match (&capture.name, self.groups.binary_search_by_key(&capture.index, |it| it.0)) {
                    (Some(name), _) => lowerer.forest.add_capture(name, children[0]),
                    (None, Ok(index)) => self.groups[index].1,
                    (None, Err(_)) => children[0],
                }
            }
        };
        self.done.push(node);
        Ok(())
    }
}

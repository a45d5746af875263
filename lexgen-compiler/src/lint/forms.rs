//! A second opinion on a pair of patterns that `order` suspects.
//!
//! A count of texts makes little of a form that needs one particular character: among the texts of
//! `[0-9]+(\.[0-9]+)?e-?[0-9]+`, those with a point or a sign are few. Here each choice in the
//! pattern is even instead, so they are three quarters.

use super::linter::Linter;
use crate::automata::StateId;
use crate::automata::context::Context;
use crate::automata::dfa::VerdictId;
use crate::automata::nfa::{LabelId, Tag};
use crate::machine::starts;
use crate::pattern::tree::{Node, NodeId};
use crate::sorted::SortedMap;

/// Past either bound there is no second opinion, and the first one stands.
const MAX_DEPTH: usize = 64;
const MAX_MOVES: usize = 200_000;
/// How often a repetition stops at its least count. One digit or letter is a common text, but
/// whoever writes `\*+` is after more than one star.
const LEAST_COUNT_SHARE: f64 = 0.5;
const LEAST_COUNT_SHARE_OF_SIGNS: f64 = 0.25;
/// So that rounding does not break a tie.
const MARGIN: f64 = 1e-6;

/// Printable ASCII and the common blanks.
pub(super) fn ordinary_characters() -> impl Iterator<Item = u8> {
    (b' '..=b'~').chain(*b"\t\n\r")
}

/// For each state, the share of a pattern's texts that leads there.
type Shares = SortedMap<StateId, f64>;

impl Linter<'_> {
    /// Whether `winner` can begin with a letter, a digit or a blank with which `loser` cannot, as
    /// `\w+` and `.` can beside a number.
    pub(super) fn is_more_general(&self, winner: Tag, loser: Tag) -> bool {
        let begins = |tag: Tag, byte: u8| self.begins_with(self.trees.root(tag).node, byte);
        let mut no_signs = ordinary_characters().filter(|byte| !byte.is_ascii_punctuation());
        no_signs.any(|byte| begins(winner, byte) && !begins(loser, byte))
    }

    /// Whether `loser` keeps more of its forms than `winner` takes. `taker` gives the pattern that
    /// takes the texts of a verdict from it.
    pub(super) fn keeps_most_forms(
        &self,
        winner: Tag,
        loser: Tag,
        taker: impl Fn(VerdictId) -> Option<Tag>,
    ) -> bool {
        let start = starts(self.dfa, self.rule(loser).mode.index())[Context::Other as usize];
        let mut walk = Walk { linter: self, moves_left: MAX_MOVES };
        let mut whole = Shares::default();
        whole.or_insert(start, 1.0);
        let ends = walk.through(self.trees.root(loser).node, &whole, 0);
        let (mut kept, mut lost) = (0.0, 0.0);
        for (state, share) in ends.unwrap_or_default().into_entries() {
            let is_matched = self.dfa.accepted(state).iter().any(|accept| accept.tag == loser);
            match taker(self.dfa.verdict_of[state.index()]) {
                None if is_matched => kept += share,
                Some(taker) if taker == winner => lost += share,
                _ => {}
            }
        }
        kept > lost * (1.0 + MARGIN)
    }

    fn begins_with(&self, root: NodeId, byte: u8) -> bool {
        let (forest, mut waiting) = (&self.trees.forest, vec![root]);
        while let Some(node) = waiting.pop() {
            match forest.node(node) {
                Node::Set(label) if self.holds(*label, byte) => return true,
                Node::Concat(parts) => {
                    let optional = parts.iter().take_while(|&&it| forest.facts(it).nullable);
                    waiting.extend(parts.iter().take(optional.count() + 1));
                }
                Node::Alternation(parts) => waiting.extend(parts),
                Node::Repeat { max: Some(0), .. } => {}
                Node::Repeat { body, .. } | Node::Capture { body, .. } => waiting.push(*body),
                _ => {}
            }
        }
        false
    }

    fn holds(&self, label: LabelId, byte: u8) -> bool {
        let ranges = &self.trees.forest.sets[label.index()];
        let nearest = ranges.get(ranges.partition_point(|range| range.1 < byte.into()));
        nearest.is_some_and(|range| range.0 <= byte.into())
    }

    fn members(&self, label: LabelId) -> Vec<u8> {
        ordinary_characters().filter(|&byte| self.holds(label, byte)).collect()
    }
}

/// Takes a pattern's texts through the DFA, all at once.
struct Walk<'a> {
    linter: &'a Linter<'a>,
    moves_left: usize,
}

impl Walk<'_> {
    fn through(&mut self, node: NodeId, before: &Shares, depth: usize) -> Option<Shares> {
        self.moves_left = self.moves_left.checked_sub(1).filter(|_| depth < MAX_DEPTH)?;
        let (linter, mut after) = (self.linter, Shares::default());
        match *linter.trees.forest.node(node) {
            Node::Set(label) => {
                let members = linter.members(label);
                self.moves_left =
                    self.moves_left.checked_sub(members.len() * before.entries().len())?;
                for &byte in &members {
                    let symbol = linter.alphabet.class_of(byte.into());
                    for &(state, share) in before.entries() {
                        *after.or_insert(linter.dfa.next(state, symbol), 0.0) +=
                            share / members.len() as f64;
                    }
                }
            }
            Node::Concat(ref parts) => {
                after = before.clone();
                for &part in parts {
                    after = self.through(part, &after, depth + 1)?;
                }
            }
            Node::Alternation(ref parts) => {
                for &part in parts {
                    let own = self.through(part, before, depth + 1)?;
                    add(&mut after, &own, 1.0 / parts.len() as f64);
                }
            }
            // One more round stands for all the longer counts.
            Node::Repeat { body, min, max, .. } => {
                let mut least = before.clone();
                for _ in 0..min {
                    least = self.through(body, &least, depth + 1)?;
                }
                if max == Some(min) {
                    return Some(least);
                }
                let is_run = max.is_none() && min > 0 && self.is_sign(body);
                let share = if is_run { LEAST_COUNT_SHARE_OF_SIGNS } else { LEAST_COUNT_SHARE };
                add(&mut after, &least, share);
                add(&mut after, &self.through(body, &least, depth + 1)?, 1.0 - share);
            }
            Node::Capture { body, .. } => after = self.through(body, before, depth + 1)?,
            Node::Look(_) | Node::Broken => after = before.clone(),
        }
        Some(after)
    }

    /// Whether `node` is a class or a literal of punctuation.
    fn is_sign(&self, node: NodeId) -> bool {
        let forest = &self.linter.trees.forest;
        let is_set_of_signs = |&node: &NodeId| {
            matches!(*forest.node(node), Node::Set(label)
                if self.linter.members(label).iter().all(u8::is_ascii_punctuation))
        };
        match forest.node(node) {
            Node::Concat(parts) => parts.iter().all(is_set_of_signs),
            _ => is_set_of_signs(&node),
        }
    }
}

fn add(sum: &mut Shares, part: &Shares, factor: f64) {
    for &(state, share) in part.entries() {
        *sum.or_insert(state, 0.0) += share * factor;
    }
}

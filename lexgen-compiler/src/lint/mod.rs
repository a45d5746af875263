//! What the DFA says about the rules: which can never win, which are in a harmful order, and which
//! overlap. `silent_modes` looks at the actions instead.

mod forms;
mod linter;
mod order;
pub mod silent_modes;

use crate::alphabet::Alphabet;
use crate::automata::Dfa;
use crate::automata::context::Contexts;
use crate::automata::dfa::{Accept, RivalsId, Search};
use crate::automata::nfa::Tag;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ModeId, RuleId, RuleKind};
use crate::pattern::Trees;
use crate::pattern::tree::Node;
use crate::sorted::{SortedMap, sort_by_key};
use linter::Linter;

/// The best that a pattern ever does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    MatchesNothing,
    LosesToEarlierRule,
    LosesToOwnRule,
    Wins,
}

/// Reports the patterns that match nothing or never win. `dfa` accepts patterns.
pub(crate) fn find_losers(
    grammar: &Grammar,
    trees: &Trees<'_>,
    alphabet: &Alphabet,
    dfa: &Dfa,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let linter = Linter { grammar, trees, alphabet, dfa };
    let standings = linter.standings();
    let mut searches: Vec<Option<Search>> = grammar.modes.iter().map(|_| None).collect();
    for (index, root) in trees.roots.iter().enumerate() {
        let (rule, site) = (&grammar.rules[root.rule.index()], root.pattern.site);
        match standings[index] {
            Standing::MatchesNothing => diagnostics.push(Diagnostic::error(
                site,
                "this pattern can never match",
                "look for an empty class, or an assertion that cannot hold where it stands",
            )),
            _ if root.in_lookahead || rule.allow_unreachable => {}
            Standing::Wins => {}
            Standing::LosesToOwnRule if rule.allow_warnings => {}
            Standing::LosesToOwnRule => diagnostics.push(Diagnostic::warning(
                site,
                "this pattern adds nothing: the patterns before it in the rule match all that it does",
                "remove it",
            ).or_allow("unreachable_patterns")),
            Standing::LosesToEarlierRule => {
                // A rule that loses as a whole is one mistake, however many patterns it has.
                let own = |&other: &usize| trees.roots[other].rule == root.rule && !trees.roots[other].in_lookahead;
                let first = (0..=index).rev().take_while(own).last().unwrap_or(index);
                let siblings = (first..standings.len()).take_while(own);
                let losers = siblings.filter(|&other| standings[other] == standings[index]).count();
                let whole = losers == rule.patterns.len();
                if !whole || index == first {
                    let search = searches[rule.mode.index()].get_or_insert_with(|| linter.search(rule.mode));
                    diagnostics.extend(linter.explain_loss(Tag::new(index), whole, search));
                }
            }
        }
    }
    diagnostics
        .extend(linter.harmful_orders(|pattern| standings[pattern.index()] == Standing::Wins));
    find_second_rules(grammar, RuleKind::Eof, "an `eof` rule", diagnostics);
    find_second_rules(grammar, RuleKind::Wildcard, "a `_` rule", diagnostics);
}

fn find_second_rules(
    grammar: &Grammar,
    kind: RuleKind,
    first: &str,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut settled = vec![false; grammar.modes.len()];
    for rule in grammar.rules.iter().filter(|rule| rule.kind == kind) {
        if settled[rule.mode.index()] && !rule.allow_unreachable {
            let message = format!("this rule can never run: its mode already has {first}");
            diagnostics.push(Diagnostic::error(rule.site, message, "merge the two"));
        }
        settled[rule.mode.index()] |= !rule.guarded;
    }
}

/// Two rules of one mode that match the same text.
pub struct Overlap {
    pub winner: RuleId,
    pub loser: RuleId,
    /// A shortest such text, as a Rust literal.
    pub example: String,
    /// The winner spells out its texts and has no condition, and the loser is a general rule.
    pub is_keyword: bool,
}

/// For each rule of `mode`, the rules that are tried first on some text that it matches.
pub(crate) fn overlaps(
    grammar: &Grammar,
    trees: &Trees<'_>,
    alphabet: &Alphabet,
    dfa: &Dfa,
    mode: ModeId,
) -> Vec<Overlap> {
    let linter = Linter { grammar, trees, alphabet, dfa };
    let search = linter.search(mode);
    let mut examples: SortedMap<(RuleId, RuleId), String> = SortedMap::default();
    for &state in &search.order {
        let mut ranked = dfa.accepted(state).to_vec();
        sort_by_key(&mut ranked, |accept| grammar.priority_in(mode, trees.root(accept.tag).rule));
        for (place, later) in ranked.iter().enumerate() {
            let first = ranked[..place].iter().find(|earlier| share_context(earlier, later));
            let pair = first.map(|first| (trees.root(first.tag).rule, trees.root(later.tag).rule));
            if let Some(pair) = pair.filter(|it| it.0 != it.1 && examples.get(it).is_none()) {
                examples.or_insert(pair, alphabet.example(&search.word_to(state)));
            }
        }
    }
    let is_spelt_out = spelt_out_rules(grammar, trees);
    let overlap = |((winner, loser), example): ((RuleId, RuleId), String)| {
        let is_keyword = is_spelt_out[winner.index()]
            && !is_spelt_out[loser.index()]
            && !grammar.rules[winner.index()].is_conditional();
        Overlap { winner, loser, example, is_keyword }
    };
    examples.into_entries().into_iter().map(overlap).collect()
}

/// For each rule, whether it has no loop and no class, as `"if"` and `r"(?i)true|false"` have none.
fn spelt_out_rules(grammar: &Grammar, trees: &Trees<'_>) -> Vec<bool> {
    /// Of one letter: `k`, `K` and the Kelvin sign, and one more for some Greek ones.
    const MOST_CASES: u32 = 4;
    let is_fixed = |node: &Node| match node {
        Node::Repeat { max, .. } => *max == Some(1),
        Node::Set(label) => {
            let ranges = trees.forest.sets[label.index()].iter();
            ranges.map(|(first, last)| last - first + 1).sum::<u32>() <= MOST_CASES
        }
        _ => true,
    };
    let mut is_spelt_out = vec![true; grammar.rules.len()];
    for root in trees.roots.iter().filter(|root| !root.in_lookahead) {
        is_spelt_out[root.rule.index()] &=
            trees.forest.nodes_under([root.node]).into_iter().all(is_fixed);
    }
    is_spelt_out
}

fn share_context(a: &Accept, b: &Accept) -> bool {
    a.before.without(b.before) != a.before
}

impl Linter<'_> {
    fn standings(&self) -> Vec<Standing> {
        let mut standings = vec![Standing::MatchesNothing; self.trees.roots.len()];
        let rule_of = |accept: &Accept| self.trees.root(accept.tag).rule;
        for list in &self.dfa.verdicts.lists {
            let mut taken = Contexts::NONE;
            for patterns in self.ranked(list).chunk_by(|a, b| rule_of(a) == rule_of(b)) {
                let mut taken_with_own = taken;
                for accept in patterns {
                    let standing = if accept.before.without(taken) == Contexts::NONE {
                        Standing::LosesToEarlierRule
                    } else if accept.before.without(taken_with_own) == Contexts::NONE {
                        Standing::LosesToOwnRule
                    } else {
                        Standing::Wins
                    };
                    standings[accept.tag.index()] = standings[accept.tag.index()].max(standing);
                    if accept.rivals == RivalsId::NONE {
                        taken_with_own = taken_with_own.union(accept.before);
                    }
                }
                if !self.rule(patterns[0].tag).is_conditional() {
                    taken = taken_with_own;
                }
            }
        }
        standings
    }

    fn explain_loss(&self, pattern: Tag, whole_rule: bool, search: &Search) -> Option<Diagnostic> {
        let (state, own) = search.order.iter().find_map(|&state| {
            Some((state, self.dfa.accepted(state).iter().find(|accept| accept.tag == pattern)?))
        })?;
        let beats =
            |other: &&Accept| share_context(own, other) && !self.rule(other.tag).is_conditional();
        let ranked = self.ranked(self.dfa.accepted(state));
        let winner = &self.trees.root(ranked.iter().find(beats)?.tag).pattern.written;
        let example = self.alphabet.example(&search.word_to(state));
        let (what, site) = if whole_rule {
            ("rule", self.rule(pattern).site)
        } else {
            ("pattern", self.trees.root(pattern).pattern.site)
        };
        Some(
            Diagnostic::error(
                site,
                format!(
                    "this {what} can never win: {winner} also matches {example}, and comes first"
                ),
                format!("move it above {winner}"),
            )
            .or_allow("unreachable_patterns"),
        )
    }
}

//! Finds rules in a harmful order: a broad one that takes the ordinary matches of a later, more
//! specific one, which is left with only odd texts such as `ſelect`.
//!
//! It counts the texts of each length that each pattern matches. Where the earlier pattern is the
//! narrower, as a keyword or a doc comment is, or the two are much alike, the order is sound.
//! `forms` then clears the pairs of which a count gives the wrong picture.

use super::forms::ordinary_characters;
use super::linter::Linter;
use crate::automata::StateId;
use crate::automata::context::{Context, Contexts};
use crate::automata::dfa::{Accept, VerdictId};
use crate::automata::nfa::Tag;
use crate::diagnostic::Diagnostic;
use crate::grammar::{ModeId, Source};
use crate::machine::{DEAD, starts};
use crate::sorted::SortedMap;

/// The earlier pattern takes at least this share of the later one's texts of some length,
const LEAST_SHARE: f64 = 0.5;
/// and matches at least this many times as many,
const LEAST_BREADTH: f64 = 2.5;
/// and this many times for each character: names with digits are hardly broader than names without.
const LEAST_BREADTH_A_CHARACTER: f64 = 1.3;
/// What a character counts for, unless it is printable ASCII or a common blank.
const ODD_CHARACTER: f64 = 1e-6;
const MAX_LEN: i32 = 40;
/// No further length is begun after this many moves.
const MAX_MOVES: usize = 2_000_000;

/// A winner and a loser.
type Pair = (Tag, Tag);

impl Linter<'_> {
    /// `wins` says whether a pattern wins on some text. The others have an error already.
    pub(super) fn harmful_orders(&self, wins: impl Fn(Tag) -> bool) -> Vec<Diagnostic> {
        let verdicts = self.dfa.verdicts.lists.iter();
        let pairs: Vec<Vec<Pair>> = verdicts.map(|list| self.pairs(list, &wins)).collect();
        let has_losers =
            |&mode: &ModeId| pairs.iter().flatten().any(|it| self.rule(it.1).mode == mode);
        let modes = (0..self.grammar.modes.len()).map(ModeId::new).filter(has_losers);
        let mut warnings = Vec::new();
        for mode in modes {
            let mut harmful = self.harmful_pairs(mode, &pairs).into_entries();
            harmful.retain(|&((winner, loser), _)| {
                let taker = |verdict: VerdictId| {
                    pairs[verdict.index()].iter().find(|it| it.1 == loser).map(|it| it.0)
                };
                self.is_more_general(winner, loser) || !self.keeps_most_forms(winner, loser, taker)
            });
            let search = (!harmful.is_empty()).then(|| self.search(mode));
            let mut is_reported = vec![false; self.grammar.rules.len()];
            for ((winner, loser), verdict) in harmful {
                let is_reported = &mut is_reported[self.trees.root(loser).rule.index()];
                let Some(search) =
                    search.as_ref().filter(|_| !std::mem::replace(is_reported, true))
                else {
                    continue;
                };
                let state =
                    search.order.iter().find(|it| self.dfa.verdict_of[it.index()] == verdict);
                let word = state.map(|&state| search.word_to(state)).unwrap_or_default();
                warnings.push(self.warning(winner, loser, &self.alphabet.example(&word)));
            }
        }
        warnings
    }

    /// Each pattern of `accepted` that loses to a regex of its own mode, after that regex.
    fn pairs(&self, accepted: &[Accept], wins: impl Fn(Tag) -> bool) -> Vec<Pair> {
        let ranked = self.ranked(accepted);
        let pair = |(place, later): (usize, &Accept)| {
            let beats = |it: &&Accept| {
                later.before.without(it.before) == Contexts::NONE
                    && !self.rule(it.tag).is_conditional()
            };
            let winner = ranked[..place].iter().find(beats)?.tag;
            let (won, lost) = (self.trees.root(winner), self.trees.root(later.tag));
            let (rule, is_regex) =
                (self.rule(later.tag), matches!(won.pattern.source, Source::Regex { .. }));
            let is_allowed = rule.allow_unreachable || rule.allow_warnings;
            let are_rivals = won.rule != lost.rule && self.rule(winner).mode == rule.mode;
            (are_rivals && is_regex && !is_allowed && wins(later.tag))
                .then_some((winner, later.tag))
        };
        ranked.iter().enumerate().filter_map(pair).collect()
    }

    /// Each with the verdict in which most of the harm is done.
    fn harmful_pairs(&self, mode: ModeId, pairs: &[Vec<Pair>]) -> SortedMap<Pair, VerdictId> {
        let (dfa, weights) = (self.dfa, self.symbol_weights());
        let mut texts = vec![(starts(dfa, mode.index())[Context::Other as usize], 1.0)];
        let (mut harmful, mut moves) = (SortedMap::default(), 0);
        let mut sums = vec![0.0; dfa.state_count()];
        for len in 1..=MAX_LEN {
            let breadth = LEAST_BREADTH.max(LEAST_BREADTH_A_CHARACTER.powi(len));
            moves += texts.len() * weights.len();
            if moves > MAX_MOVES {
                break;
            }
            texts = self.one_longer(&texts, &weights, &mut sums);
            let mut matched: SortedMap<Tag, f64> = SortedMap::default();
            let mut taken: SortedMap<Pair, Vec<(f64, VerdictId)>> = SortedMap::default();
            let mut by_verdict: SortedMap<VerdictId, f64> = SortedMap::default();
            for &(state, count) in &texts {
                *by_verdict.or_insert(dfa.verdict_of[state.index()], 0.0) += count;
            }
            for (verdict, count) in by_verdict.into_entries() {
                for accept in &dfa.verdicts.lists[verdict.index()] {
                    *matched.or_insert(accept.tag, 0.0) += count;
                }
                for &pair in pairs[verdict.index()].iter().filter(|it| self.rule(it.1).mode == mode)
                {
                    taken.or_insert(pair, Vec::new()).push((count, verdict));
                }
            }
            for ((winner, loser), counts) in taken.into_entries() {
                let share = counts.iter().map(|it| it.0).sum::<f64>() / matched[&loser];
                if share >= LEAST_SHARE && matched[&winner] >= breadth * matched[&loser] {
                    let most = counts.iter().max_by(|a, b| a.0.total_cmp(&b.0));
                    harmful.or_insert((winner, loser), most.map_or(VerdictId::REJECT, |it| it.1));
                }
            }
        }
        harmful
    }

    /// How many texts lead to each state, given that for texts one character shorter. `sums` is
    /// all zeros before and after.
    fn one_longer(
        &self,
        texts: &[(StateId, f64)],
        weights: &[f64],
        sums: &mut [f64],
    ) -> Vec<(StateId, f64)> {
        let mut reached: Vec<StateId> = Vec::new();
        for &(state, count) in texts {
            let (row, mut symbol) = (self.dfa.row(state), 0);
            while symbol < row.len() {
                let sum = &mut sums[row[symbol].index()];
                if *sum == 0.0 && row[symbol].0 != DEAD.0 {
                    reached.push(row[symbol]);
                }
                *sum += count * weights[symbol];
                symbol += 1;
            }
        }
        reached.into_iter().map(|state| (state, std::mem::take(&mut sums[state.index()]))).collect()
    }

    fn symbol_weights(&self) -> Vec<f64> {
        let mut weights = vec![0.0; self.alphabet.class_count()];
        for (first, last, symbol) in self.alphabet.ranges() {
            weights[symbol.index()] += f64::from(last - first + 1) * ODD_CHARACTER;
        }
        for byte in ordinary_characters() {
            weights[self.alphabet.class_of(byte.into()).index()] += 1.0;
        }
        weights
    }

    fn warning(&self, winner: Tag, loser: Tag, example: &str) -> Diagnostic {
        let (winner, loser) =
            (&self.trees.root(winner).pattern.written, self.trees.root(loser).pattern);
        Diagnostic::warning(
            loser.site,
            format!(
                "{winner} comes first and is broader, so this pattern never gets common texts such as {example}"
            ),
            format!("move it above {winner}"),
        ).or_allow("unreachable_patterns")
    }
}

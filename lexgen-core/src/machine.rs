//! The lexer's minimal DFA: rule priorities applied, then minimised.

use crate::alphabet::Alphabet;
use crate::automata::context::Contexts;
use crate::automata::dfa::Accept;
use crate::automata::nfa::Tag;
use crate::automata::{Dfa, StateId};
use crate::grammar::{Grammar, ModeId, Rule, RuleId};
use crate::pattern::Trees;
pub use crate::ranking::priority;
use crate::ranking::{rank, start_places};

/// The state that nothing leads out of. It is the DFA's first start, so it is numbered first.
pub const DEAD: StateId = StateId(0);

/// What a lookahead's states accept. Any other tag is a [`RuleId`].
pub const LOOKAHEAD: Tag = Tag(u32::MAX);

/// Numbers the ways into the DFA: the modes, then the lookaheads. Each has a start per context.
pub struct Entries {
    modes: usize,
    with_lookahead: Vec<RuleId>,
}

impl Entries {
    pub fn new(grammar: &Grammar) -> Self {
        let looks_ahead = |&index: &usize| grammar.rules[index].lookahead.is_some();
        let with_lookahead =
            (0..grammar.rules.len()).filter(looks_ahead).map(RuleId::new).collect();
        Self { modes: grammar.modes.len(), with_lookahead }
    }

    pub fn count(&self) -> usize {
        self.modes + self.with_lookahead.len()
    }

    pub fn of_lookahead(&self, rule: RuleId) -> usize {
        self.modes + self.with_lookahead.partition_point(|&earlier| earlier < rule)
    }
}

/// The start states of one entry, indexed by the context before the token.
pub fn starts(dfa: &Dfa, entry: usize) -> &[StateId] {
    &dfa.starts[start_places(entry)]
}

/// A state accepts its candidates: the rules that can win there, best first. All but the last
/// have a condition, or apply only before some characters.
pub struct Machine<'g> {
    pub grammar: &'g Grammar,
    pub dfa: Dfa,
    pub entries: Entries,
}

impl<'g> Machine<'g> {
    /// `Err` has a mode whose order of parents takes too many states.
    pub(crate) fn minimal(
        grammar: &'g Grammar,
        trees: &Trees<'_>,
        alphabet: &Alphabet,
        dfa: &Dfa,
    ) -> Result<Self, ModeId> {
        let dfa = Self::ranked(grammar, trees, alphabet, dfa)?.minimize();
        Ok(Self { grammar, dfa, entries: Entries::new(grammar) })
    }

    /// Turns a DFA that accepts patterns into one that accepts candidates.
    pub(crate) fn ranked(
        grammar: &Grammar,
        trees: &Trees<'_>,
        alphabet: &Alphabet,
        dfa: &Dfa,
    ) -> Result<Dfa, ModeId> {
        let mut dfa = rank(grammar, trees, dfa, |patterns| candidates(grammar, trees, patterns))?;
        // A lookahead is over at its first match.
        for state in dfa.states() {
            if let &[Accept { tag: LOOKAHEAD, before }] = dfa.accepted(state) {
                let row =
                    dfa.moves[state.index() * dfa.symbols..].iter_mut().zip(&alphabet.contexts);
                row.filter(|(_, context)| before.contains(**context))
                    .for_each(|(next, _)| *next = DEAD);
            }
        }
        Ok(dfa)
    }

    pub fn mode_starts(&self, mode: ModeId) -> &[StateId] {
        starts(&self.dfa, mode.index())
    }

    pub fn lookahead_starts(&self, rule: RuleId) -> &[StateId] {
        starts(&self.dfa, self.entries.of_lookahead(rule))
    }

    /// The candidates of `state`, each with what may come next. A lookahead's states have none.
    pub fn candidates(&self, state: StateId) -> impl Iterator<Item = (RuleId, &'g Rule, Contexts)> {
        let accepted = self.dfa.accepted(state).iter().filter(|accept| accept.tag != LOOKAHEAD);
        accepted.map(|accept| {
            (RuleId(accept.tag.0), &self.grammar.rules[accept.tag.index()], accept.before)
        })
    }
}

/// `patterns` are in order of priority.
fn candidates(grammar: &Grammar, trees: &Trees<'_>, patterns: &[Accept]) -> Vec<Accept> {
    let mut candidates: Vec<Accept> = Vec::new();
    let mut taken = Contexts::NONE;
    for accept in patterns {
        let (root, before) = (trees.root(accept.tag), accept.before.without(taken));
        let tag = if root.in_lookahead { LOOKAHEAD } else { Tag(root.rule.0) };
        match candidates.last_mut() {
            _ if before == Contexts::NONE => {}
            Some(last) if last.tag == tag => last.before = last.before.union(before),
            _ => candidates.push(Accept { tag, before }),
        }
        if !grammar.rules[root.rule.index()].is_conditional() {
            taken = taken.union(before);
        }
    }
    candidates
}

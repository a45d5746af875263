//! The lexer's minimal DFA: rule priorities applied, then minimised.

use crate::alphabet::Alphabet;
use crate::automata::context::{Context, Contexts};
use crate::automata::dfa::{Accept, RivalsId};
use crate::automata::nfa::Tag;
use crate::automata::{Dfa, StateId, Symbol};
use crate::grammar::{Grammar, ModeId, Rule, RuleId};
use crate::pattern::Trees;
pub use crate::ranking::priority;
use crate::ranking::{rank, start_places};

/// The state that nothing leads out of. It is the DFA's first start, so it is numbered first.
pub const DEAD: StateId = StateId(0);

/// What a lookahead's states accept. Any other tag is a [`RuleId`].
pub const LOOKAHEAD: Tag = Tag(u32::MAX);

/// Numbers the ways into the DFA: the modes, the rules' lookaheads, and then a lookahead for each
/// set of rivals. Each has a start per context.
pub struct Entries {
    modes: usize,
    with_lookahead: Vec<RuleId>,
    rival_sets: usize,
}

impl Entries {
    /// Those that the grammar itself has.
    pub fn new(grammar: &Grammar) -> Self {
        let looks_ahead = |&index: &usize| grammar.rules[index].lookahead.is_some();
        let with_lookahead =
            (0..grammar.rules.len()).filter(looks_ahead).map(RuleId::new).collect();
        Self { modes: grammar.modes.len(), with_lookahead, rival_sets: 0 }
    }

    pub fn count(&self) -> usize {
        self.modes + self.with_lookahead.len() + self.rival_sets
    }

    pub fn lookaheads(&self) -> std::ops::Range<usize> {
        self.modes..self.count()
    }

    pub fn of_lookahead(&self, rule: RuleId) -> usize {
        self.modes + self.with_lookahead.partition_point(|&earlier| earlier < rule)
    }

    /// The lookahead that a candidate must pass, if its rule has one.
    pub fn of_candidate(&self, accept: &Accept) -> usize {
        match accept.rivals {
            RivalsId::NONE => self.of_lookahead(RuleId(accept.tag.0)),
            rivals => self.modes + self.with_lookahead.len() + rivals.index() - 1,
        }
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

/// A rule that can win in some state.
#[derive(Clone, Copy)]
pub struct Candidate<'g> {
    pub id: RuleId,
    pub rule: &'g Rule,
    /// What may come next.
    pub before: Contexts,
    /// The entry of its lookahead, which is negated if the rule's is.
    pub lookahead: Option<usize>,
}

impl<'g> Machine<'g> {
    /// `rivals` has an entry for each set of rivals in `dfa`. `Err` has a mode whose order of parents takes too many states.
    pub(crate) fn minimal(
        grammar: &'g Grammar,
        trees: &Trees<'_>,
        alphabet: &Alphabet,
        dfa: &Dfa,
        rivals: &Dfa,
    ) -> Result<Self, ModeId> {
        let mut dfa = Self::ranked(grammar, trees, alphabet, dfa)?;
        dfa.append(rivals);
        let rival_sets = rivals.starts.len() / Context::COUNT;
        let entries = Entries { rival_sets, ..Entries::new(grammar) };
        Ok(Self { grammar, dfa: dfa.minimize(), entries })
    }

    /// Turns a DFA that accepts patterns into one that accepts candidates.
    pub(crate) fn ranked(
        grammar: &Grammar,
        trees: &Trees<'_>,
        alphabet: &Alphabet,
        dfa: &Dfa,
    ) -> Result<Dfa, ModeId> {
        let mut dfa = rank(grammar, trees, dfa, |patterns| candidates(grammar, trees, patterns))?;
        end_lookaheads(&mut dfa, &alphabet.contexts);
        Ok(dfa)
    }

    pub fn mode_starts(&self, mode: ModeId) -> &[StateId] {
        starts(&self.dfa, mode.index())
    }

    /// The nearest rule that `state` is on its way to.
    pub fn rule_ahead(&self, state: StateId) -> Option<RuleId> {
        let ahead = self.dfa.reachable(&[state]);
        ahead.into_iter().find_map(|state| self.candidates(state).next()).map(|found| found.id)
    }

    pub fn starts(&self, entry: usize) -> &[StateId] {
        starts(&self.dfa, entry)
    }

    /// A lookahead's states have none.
    pub fn candidates(&self, state: StateId) -> impl Iterator<Item = Candidate<'g>> {
        let accepted = self.dfa.accepted(state).iter().filter(|accept| accept.tag != LOOKAHEAD);
        accepted.map(|accept| {
            let rule = &self.grammar.rules[accept.tag.index()];
            Candidate {
                id: RuleId(accept.tag.0),
                rule,
                before: accept.before,
                lookahead: rule.lookahead.as_ref().map(|_| self.entries.of_candidate(accept)),
            }
        })
    }
}

/// Has each lookahead be over at its first match.
pub fn end_lookaheads(dfa: &mut Dfa, contexts: &[Context]) {
    for state in dfa.states() {
        if let &[Accept { tag: LOOKAHEAD, before, .. }] = dfa.accepted(state) {
            let row = dfa.moves[state.index() * dfa.symbols..].iter_mut().zip(contexts);
            row.filter(|(_, context)| before.contains(**context))
                .for_each(|(next, _)| *next = DEAD);
        }
    }
}

/// Whether a lookahead that is in `state` matches, or else the state that it goes on in. `symbol` is
/// `None` at the end of input.
pub fn look_ahead(
    dfa: &Dfa,
    state: StateId,
    symbol: Option<Symbol>,
    contexts: &[Context],
) -> Result<bool, StateId> {
    let accepts = |state| dfa.accepted(state).first().map_or(Contexts::NONE, |it| it.before);
    let (target, context) =
        symbol.map_or((DEAD, Context::Edge), |it| (dfa.next(state, it), contexts[it.index()]));
    if accepts(state).contains(context) || accepts(target) == Contexts::ALL {
        Ok(true)
    } else if target == DEAD {
        Ok(false)
    } else {
        Err(target)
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
            Some(last) if (last.tag, last.rivals) == (tag, accept.rivals) => {
                last.before = last.before.union(before);
            }
            _ => candidates.push(Accept { tag, before, rivals: accept.rivals }),
        }
        if !grammar.rules[root.rule.index()].is_conditional() {
            taken = taken.union(before);
        }
    }
    candidates
}

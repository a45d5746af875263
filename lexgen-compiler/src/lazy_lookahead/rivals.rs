//! For each set of rivals, one lookahead that stands in for the rule's: that holds, and they all fail.
//! It is the product of their automata.

use std::collections::HashMap;

use super::{Watch, Watches};
use crate::automata::context::{Context, Contexts};
use crate::automata::dfa::{Accept, VerdictId, Verdicts};
use crate::automata::nfa::Tag;
use crate::automata::subset::Exceeded;
use crate::automata::{Dfa, StateId, Symbol};
use crate::grammar::Grammar;
use crate::machine::{DEAD, LOOKAHEAD, starts};

/// The state in which a lookahead has matched. Those of the product come after it.
const MATCHED: StateId = StateId(1);

/// The lookaheads that are still undecided, as states of one watch's DFA.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Product {
    watch: usize,
    /// `None` once it holds.
    own: Option<StateId>,
    /// Sorted.
    rivals: Vec<StateId>,
}

impl Watches {
    /// An entry for each of `sets`, which hold NFA states. That of a negated lookahead is to be
    /// negated too. `Err` has the limit that was passed, and the pattern to blame.
    pub fn rivals_dfa(
        &self,
        grammar: &Grammar,
        sets: &[Vec<StateId>],
        contexts: &[Context],
    ) -> Result<Dfa, (Exceeded, Tag)> {
        let (mut products, mut verdicts) = (Products::default(), Verdicts::new());
        let mut accepting = |before| verdicts.intern(&[Accept::new(LOOKAHEAD, before)]);
        let (anywhere, at_end) =
            (accepting(Contexts::ALL), accepting(Contexts::NONE.with(Context::Edge)));
        let mut dfa = Dfa {
            symbols: contexts.len(),
            moves: vec![DEAD; 2 * contexts.len()],
            verdict_of: vec![VerdictId::REJECT, anywhere],
            verdicts,
            starts: vec![DEAD],
        };
        // The tables number lookaheads in 16 bits, and any rule may have one.
        let most_sets = usize::from(u16::MAX).saturating_sub(grammar.rules.len());
        for (number, set) in sets.iter().enumerate() {
            let watch = self.0.partition_point(|it| it.first_state <= set[0].index()) - 1;
            let Watch { pattern, first_state, dfa: ref watched, .. } = self.0[watch];
            if number >= most_sets {
                return Err((Exceeded::States, pattern));
            }
            for &own in starts(watched, 0) {
                let rivals = set.iter().map(|it| StateId::new(it.index() - first_state)).collect();
                dfa.starts.push(products.state_for(Product { watch, own: Some(own), rivals }));
            }
        }

        let (mut done, mut work) = (0, 0);
        while let Some(product) = products.list.get(done).cloned() {
            let watch = &self.0[product.watch];
            for symbol in (0..contexts.len()).map(Symbol::new) {
                dfa.moves.push(match product.step(watch, Some(symbol), contexts) {
                    Ok(holds) if holds == watch.is_negated => DEAD,
                    Ok(_) => MATCHED,
                    Err(next) => products.state_for(next),
                });
            }
            let matches_at_end = product.step(watch, None, contexts) == Ok(!watch.is_negated);
            dfa.verdict_of.push(if matches_at_end { at_end } else { VerdictId::REJECT });
            (done, work) = (done + 1, work + contexts.len() * (1 + product.rivals.len()));
            if products.list.len() > grammar.limits.dfa_states {
                return Err((Exceeded::States, watch.pattern));
            } else if work > grammar.limits.work {
                return Err((Exceeded::Work, watch.pattern));
            }
        }
        Ok(dfa)
    }
}

impl Product {
    /// Whether the match stands, or else what is still undecided.
    fn step(
        &self,
        watch: &Watch,
        symbol: Option<Symbol>,
        contexts: &[Context],
    ) -> Result<bool, Self> {
        let own = match self.own.map(|own| watch.step(own, symbol, contexts)) {
            Some(Ok(false)) => return Ok(false),
            Some(Err(next)) => Some(next),
            Some(Ok(true)) | None => None,
        };
        let mut rivals: Vec<StateId> = Vec::new();
        for &rival in &self.rivals {
            match watch.step(rival, symbol, contexts) {
                Ok(true) => return Ok(false),
                Ok(false) => {}
                Err(next) => rivals.push(next),
            }
        }
        rivals.sort_unstable();
        rivals.dedup();
        match own {
            None if rivals.is_empty() => Ok(true),
            // One state cannot both hold and fail.
            Some(own) if rivals.contains(&own) => Ok(false),
            _ => Err(Self { watch: self.watch, own, rivals }),
        }
    }
}

/// Numbers the products as they are found.
#[derive(Default)]
struct Products {
    list: Vec<Product>,
    states: HashMap<Product, StateId>,
}

impl Products {
    fn state_for(&mut self, product: Product) -> StateId {
        *self.states.entry(product).or_insert_with_key(|product| {
            self.list.push(product.clone());
            StateId::new(MATCHED.index() + self.list.len())
        })
    }
}

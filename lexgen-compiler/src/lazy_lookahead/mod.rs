//! Lets a lazy pattern run on to the first place where its lookahead holds.
//!
//! A lazy pattern that matches cuts off its less preferred paths. With a lookahead, it may do so only
//! once that is known to hold, which can be some characters later. So the lookahead's DFA is copied
//! into the NFA, and each match starts a *watch*: a path through that copy, which ranks where the match
//! does. If the lookahead holds, the watch makes the cut.
//!
//! Until then, the paths behind a watch may match too. The watches ahead of such a match are its
//! *rivals*, and it stands only if they all fail. `rivals` makes that a lookahead like any other, so
//! the runtime knows nothing of all this.
//!
//! Take `.+?` before `{{`, on `a{{{`. The match `a` starts a watch. The match `a{` is followed by `{{`
//! too, but has that watch for a rival, which needs only one more `{`. After `a{{` the cut is made.
//!
//! Where the token itself begins with `{{`, that pattern would outrun the rule for `{{`. So a pattern
//! that begins lazily also has a watch from the token's start. It is *asleep*, and cuts nothing, until
//! a pattern of another kind has matched.

mod rivals;
mod states;

use crate::automata::context::{Context, Contexts};
use crate::automata::dfa::Accept;
use crate::automata::nfa::Tag;
use crate::automata::subset::{Builder, Exceeded};
use crate::automata::{Dfa, Nfa, StateId, Symbol};
use crate::grammar::Grammar;
use crate::machine::{LOOKAHEAD, end_lookaheads, look_ahead};
use crate::pattern::tree::{Forest, Node, NodeId};
use crate::pattern::{Root, Trees};

/// The lookaheads of all lazy patterns, in the order of their states in the NFA.
pub struct Watches(Vec<Watch>);

/// The lookahead of one lazy pattern.
struct Watch {
    pattern: Tag,
    dfa: Dfa,
    is_negated: bool,
    /// Whether the token's start is watched too.
    from_start: bool,
    /// The NFA state that stands for the DFA's first. The others follow it.
    first_state: usize,
}

impl Watches {
    /// `Err` has the limit that was passed, and the pattern to blame.
    pub fn find(
        grammar: &Grammar,
        trees: &Trees<'_>,
        nfa: &Nfa,
        pattern_starts: &[StateId],
    ) -> Result<Self, (Exceeded, Tag)> {
        let (mut watches, mut first_state) = (Vec::new(), nfa.state_count());
        for (index, root) in trees.roots.iter().enumerate() {
            let lookahead = grammar.rules[root.rule.index()].lookahead.as_ref();
            let is_lazy = nfa.states[pattern_starts[index].index()].lazy.is_some();
            let Some(lookahead) = lookahead.filter(|_| is_lazy) else { continue };
            let is_own = |it: &(&Root<'_>, &StateId)| it.0.in_lookahead && it.0.rule == root.rule;
            let roots = trees.roots.iter().zip(pattern_starts).filter(is_own).map(|it| *it.1);
            let pattern = Tag::new(index);
            let dfa = lookahead_dfa(grammar, nfa, &roots.collect::<Vec<StateId>>())
                .map_err(|exceeded| (exceeded, pattern))?;
            let next_first = first_state + dfa.state_count();
            if next_first - nfa.state_count() > grammar.limits.dfa_states {
                return Err((Exceeded::States, pattern));
            }
            let from_start = begins_lazily(&trees.forest, root.node);
            watches.push(Watch {
                pattern,
                dfa,
                is_negated: lookahead.negated,
                from_start,
                first_state,
            });
            first_state = next_first;
        }
        Ok(Self(watches))
    }
}

fn lookahead_dfa(grammar: &Grammar, nfa: &Nfa, roots: &[StateId]) -> Result<Dfa, Exceeded> {
    let mut builder = Builder::new(nfa, grammar.limits.dfa_states, grammar.limits.work);
    builder.add_start(&[], Context::Other);
    Context::ALL.into_iter().for_each(|before| builder.add_start(roots, before));
    builder.explore()?;
    let mut dfa = builder.finish().dfa;
    dfa.map_verdicts(|patterns| {
        let before = patterns.iter().map(|it| it.before).reduce(Contexts::union);
        Vec::from_iter(before.map(|before| Accept::new(LOOKAHEAD, before)))
    });
    end_lookaheads(&mut dfa, &nfa.contexts);
    Ok(dfa.minimize())
}

impl Watch {
    /// Whether the lookahead holds, or else the state that it goes on in. `symbol` is `None` at the
    /// end of input.
    fn step(
        &self,
        state: StateId,
        symbol: Option<Symbol>,
        contexts: &[Context],
    ) -> Result<bool, StateId> {
        look_ahead(&self.dfa, state, symbol, contexts).map(|matches| matches != self.is_negated)
    }
}

/// Whether some path through the pattern reads its first character in a lazy repetition.
fn begins_lazily(forest: &Forest, root: NodeId) -> bool {
    let mut firsts = vec![root];
    while let Some(node) = firsts.pop() {
        match forest.node(node) {
            Node::Repeat { lazy: true, .. } => return true,
            Node::Repeat { body, .. } | Node::Capture { body, .. } => firsts.push(*body),
            Node::Alternation(parts) => firsts.extend(parts),
            Node::Concat(parts) => {
                let optional = parts.iter().take_while(|&&part| forest.facts(part).nullable);
                firsts.extend(parts.iter().take(optional.count() + 1));
            }
            Node::Set(_) | Node::Look(_) | Node::Broken => {}
        }
    }
    false
}

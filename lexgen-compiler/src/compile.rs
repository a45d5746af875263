//! The pipeline, from a grammar to its tables.

use crate::alphabet::Alphabet;
use crate::automata::context::Context;
use crate::automata::subset::{Builder, Exceeded};
use crate::automata::{Dfa, Nfa, StateId, Subsets};
use crate::blame::Culprit;
use crate::captures::{self, RuleCaptures};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ModeId, Site};
use crate::lazy_lookahead::Watches;
use crate::lint::{self, Overlap};
use crate::machine::{Entries, Machine};
use crate::overrun::Overrun;
use crate::pattern::{self, Trees};
use crate::tables::{self, Arena, Tables};
use crate::{blame, examples, thompson};

/// What each stage made of a grammar.
pub struct Compiled<'g> {
    pub trees: Trees<'g>,
    pub alphabet: Alphabet,
    pub nfa: Nfa,
    /// For each pattern, the NFA state where it begins.
    pub pattern_starts: Vec<StateId>,
    /// The DFA before minimisation. It accepts patterns, not yet rules.
    pub subsets: Subsets,
    pub machine: Machine<'g>,
    pub overrun: Overrun,
    /// For the rules that have any.
    pub captures: Vec<RuleCaptures>,
}

/// Compiles the sound patterns of `grammar`, and adds all its mistakes to `diagnostics`. Gives
/// `None` only if a limit was passed.
pub fn compile<'g>(
    grammar: &'g Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Compiled<'g>> {
    run(grammar, diagnostics).map_err(|error| diagnostics.push(error)).ok()
}

fn run<'g>(
    grammar: &'g Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Compiled<'g>, Diagnostic> {
    let trees = within_nfa_limit(pattern::parse(grammar, diagnostics), grammar, diagnostics)?;
    let (alphabet, nfa, pattern_starts) = thompson_nfa(grammar, &trees)?;
    let blamed = |(exceeded, tag)| {
        too_large(exceeded, Culprit { site: trees.root(tag).pattern.site, is_alone: true }, grammar)
    };
    let watches = Watches::find(grammar, &trees, &nfa, &pattern_starts).map_err(blamed)?;
    let subsets = determinize(grammar, &trees, &nfa, &pattern_starts, &watches)?;
    let rivals = watches.rivals_dfa(grammar, &subsets.rivals, &nfa.contexts).map_err(blamed)?;
    lint::find_losers(grammar, &trees, &alphabet, subsets.dfa(), diagnostics);
    let machine = Machine::minimal(grammar, &trees, &alphabet, subsets.dfa(), &rivals)
        .map_err(|mode| too_many_orders(mode, grammar))?;
    // After a mistake, a rule may be missing, and then examples would fail through no fault of theirs.
    if !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(examples::check(&machine, &alphabet));
    }
    let overrun = Overrun::of(&machine);
    if overrun.failed_scans > grammar.limits.failed_scans {
        let problem = "this pattern can fail late in too many ways to keep time linear";
        let site =
            overrun.culprit(&machine).map_or(Site::new(0), |rule| grammar.rules[rule.index()].site);
        return Err(Diagnostic::limit(site, problem, "failed_scans", grammar.limits.failed_scans));
    }
    let captures = captures::find(grammar, &trees, (&alphabet, &nfa), diagnostics)?;
    Ok(Compiled { trees, alphabet, nfa, pattern_starts, subsets, machine, overrun, captures })
}

fn thompson_nfa(
    grammar: &Grammar,
    trees: &Trees<'_>,
) -> Result<(Alphabet, Nfa, Vec<StateId>), Diagnostic> {
    let (alphabet, labels) = Alphabet::new(&trees.forest, grammar.bytes, grammar.limits.work)
        .ok_or_else(|| too_large(Exceeded::Work, blame::for_alphabet(trees), grammar))?;
    let mut nfa = Nfa::with_labels(labels, alphabet.contexts.clone());
    let pattern_starts = thompson::build(trees, &mut nfa);
    Ok((alphabet, nfa, pattern_starts))
}

/// The NFA of the first pattern of `grammar`, which may match the empty string. Its state 0 is unused.
pub fn pattern_nfa(
    grammar: &Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Alphabet, Nfa)> {
    let trees = within_nfa_limit(pattern::parse_any(grammar, diagnostics), grammar, diagnostics);
    let built = trees.and_then(|trees| thompson_nfa(grammar, &trees));
    let (alphabet, mut nfa, starts) = built.map_err(|error| diagnostics.push(error)).ok()?;
    nfa.set_start(*starts.first()?);
    Some((alphabet, nfa))
}

/// Sizes are known from the trees, so an NFA that is too large is never built.
fn within_nfa_limit<'g>(
    mut trees: Trees<'g>,
    grammar: &Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Trees<'g>, Diagnostic> {
    let limit = grammar.limits.nfa_states;
    let too_large =
        |site: Site, problem: &str| Diagnostic::limit(site, problem, "nfa_states", limit);
    let mut total = 0_usize;
    trees.roots.retain(|root| {
        let size = trees.forest.facts(root.node).size;
        if size > limit {
            diagnostics
                .push(too_large(root.pattern.site, "this pattern needs too many NFA states"));
        } else {
            total = total.saturating_add(size);
        }
        size <= limit
    });
    if total > limit {
        let problem = "the patterns, of which this is the largest, need too many NFA states";
        return Err(too_large(blame::largest(&trees), problem));
    }
    Ok(trees)
}

fn determinize(
    grammar: &Grammar,
    trees: &Trees<'_>,
    nfa: &Nfa,
    pattern_starts: &[StateId],
    watches: &Watches,
) -> Result<Subsets, Diagnostic> {
    let (nfa, watched_starts) = watches.added_to(nfa, pattern_starts);
    let entries = Entries::new(grammar);
    let mut roots: Vec<Vec<StateId>> = vec![Vec::new(); entries.count()];
    for (root, start) in trees.roots.iter().zip(watched_starts) {
        if root.in_lookahead {
            roots[entries.of_lookahead(root.rule)].push(start);
            continue;
        }
        let home = grammar.rules[root.rule.index()].mode;
        let inherits = |&mode: &usize| grammar.lineage(ModeId::new(mode)).any(|from| from == home);
        (0..grammar.modes.len()).filter(inherits).for_each(|mode| roots[mode].push(start));
    }
    let limits = grammar.limits;
    let mut builder = Builder::new(&nfa, limits.dfa_states, limits.work);
    builder.add_start(&[], Context::Other);
    for roots in &roots {
        Context::ALL.into_iter().for_each(|before| builder.add_start(roots, before));
    }
    let Err(exceeded) = builder.explore() else { return Ok(builder.finish()) };
    let culprit = blame::for_subsets(exceeded, &builder, trees, (&nfa, pattern_starts));
    Err(too_large(exceeded, culprit, grammar))
}

fn too_large(exceeded: Exceeded, culprit: Culprit, grammar: &Grammar) -> Diagnostic {
    let problem = match (exceeded, culprit.is_alone) {
        (Exceeded::Work, true) => "this pattern takes too much work to compile",
        (Exceeded::Work, false) => {
            "this pattern and the others together take too much work to compile"
        }
        (Exceeded::States, true) => "this pattern needs too many DFA states",
        (Exceeded::States, false) => {
            "this pattern and the others together need too many DFA states"
        }
    };
    let (name, limit) = match exceeded {
        Exceeded::Work => ("work", grammar.limits.work),
        Exceeded::States => ("dfa_states", grammar.limits.dfa_states),
    };
    Diagnostic::limit(culprit.site, problem, name, limit)
}

fn too_many_orders(mode: ModeId, grammar: &Grammar) -> Diagnostic {
    let name = &grammar.modes[mode.index()].name;
    let problem = format!("the mode `{name}` needs too many DFA states for its order of parents");
    Diagnostic::limit(Site::new(0), &problem, "dfa_states", grammar.limits.dfa_states)
}

impl Compiled<'_> {
    /// The last stage.
    pub fn tables<'t>(&self, arena: &'t Arena) -> Tables<'t> {
        tables::build(&self.machine, &self.alphabet, &self.overrun, &self.captures, arena)
    }

    /// For each rule of `mode`, the rules that are tried first on some text that it matches.
    pub fn overlaps(&self, mode: ModeId) -> Vec<Overlap> {
        lint::overlaps(self.machine.grammar, &self.trees, &self.alphabet, self.subsets.dfa(), mode)
    }

    /// The DFA before minimisation, accepting rules as the minimal one does.
    pub fn unminimized(&self) -> Dfa {
        Machine::ranked(self.machine.grammar, &self.trees, &self.alphabet, self.subsets.dfa())
            .expect("the minimal DFA was made from it")
    }
}

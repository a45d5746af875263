//! `lexgen graph`

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::Path;

use lexgen_core::automata::{Dfa, StateId, Symbol};
use lexgen_core::internal::{self, Accepted, Compiled, Context, DEAD, ModeId, RuleId};

use crate::arguments::{Graph, GraphFormat, MAX_SUBSETS, Stage};
use crate::lexers::{Lexer, Lexers};
use crate::nfa_file::Named;
use crate::picture::{Node, Picture};
use crate::{Failure, Outcome, labels, plan, table};

pub fn run(arguments: &Graph, out: &mut dyn Write) -> Outcome {
    let Graph { rules, stage, format, mode } = arguments;
    let is_nfa = |path: &&Path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("nfa"));
    let nfa_file = rules.file.as_deref().filter(is_nfa);
    if *stage == Stage::Plan
        && (nfa_file.is_some() || matches!(format, Some(GraphFormat::Dot | GraphFormat::Mermaid)))
    {
        let message =
            "only a lexer has a plan, and it is printed as text; give a lexer, and no --format";
        return Err(Failure::Trouble(message.to_owned()));
    }
    let format = format.filter(|_| *stage != Stage::Plan).unwrap_or(GraphFormat::Dot);
    let draw: fn(&Picture, &mut dyn Write) -> std::io::Result<()> = match format {
        GraphFormat::Dot => Picture::write_dot,
        GraphFormat::Mermaid => Picture::write_mermaid,
        GraphFormat::Table if nfa_file.is_none() && *stage == Stage::Minimal => {
            return table::write(rules, mode.as_deref(), out);
        }
        GraphFormat::Table => {
            let message = "a table shows only the minimal DFA of a lexer; \
                           for other automata, choose another format or use `lexgen determinize`";
            return Err(Failure::Trouble(message.to_owned()));
        }
    };
    if let Some(path) = nfa_file {
        return Ok(draw(&of_file(path, rules.encoding.as_deref(), *stage)?, out)?);
    }
    let lexers = Lexers::load(rules, false)?;
    let lexer = lexers.only()?;
    let compiled = lexer.compile(lexer.grammar())?;
    let modes = match mode {
        Some(name) => vec![lexer.mode(name)?],
        None => (0..lexer.grammar().modes.len()).map(ModeId::new).collect(),
    };
    let subject = Subject { lexer, compiled: &compiled, modes };
    let picture = match stage {
        Stage::Nfa => subject.nfa(),
        Stage::Dfa => subject.dfa(&compiled.unminimized()),
        Stage::Minimal => subject.dfa(&compiled.machine.dfa),
        Stage::Plan => return plan::write(lexer, &compiled, &subject.modes, out),
    };
    Ok(draw(&picture, out)?)
}

/// The symbols of some moves, for each target.
fn by_target(
    moves: impl Iterator<Item = (Symbol, StateId)>,
) -> BTreeMap<StateId, BTreeSet<Symbol>> {
    let mut grouped: BTreeMap<StateId, BTreeSet<Symbol>> = BTreeMap::new();
    for (symbol, target) in moves {
        grouped.entry(target).or_default().insert(symbol);
    }
    grouped
}

fn of_file(path: &Path, encoding: Option<&str>, stage: Stage) -> Outcome<Picture> {
    let mut named = Named::of_file(path, encoding)?;
    if stage != Stage::Nfa {
        let too_large = |error| Failure::Trouble(format!("{}: {error}", path.display()));
        let subsets = named.nfa.determinize(MAX_SUBSETS).map_err(too_large)?;
        let dfa =
            if stage == Stage::Dfa { subsets.dfa().clone() } else { subsets.dfa().minimize() };
        let name = |index: usize| match stage {
            Stage::Dfa => named.set(&subsets.members(StateId::new(index))),
            _ => index.to_string(),
        };
        (named.states, named.nfa) = ((0..dfa.state_count()).map(name).collect(), dfa.to_nfa());
    }
    let nfa = &named.nfa;
    let mut picture =
        Picture { starts: vec![("start".to_owned(), nfa.start())], ..Picture::default() };
    for id in named.state_ids() {
        picture.nodes.push(Node {
            id,
            lines: vec![named.states[id.index()].clone()],
            accepts: nfa.is_accepting(id),
        });
        for (to, symbols) in
            by_target(internal::moves(nfa, id).map(|(symbols, to)| (symbols[0], to)))
        {
            let names: Vec<&str> =
                symbols.iter().map(|symbol| named.symbols[symbol.index()].as_str()).collect();
            picture.edges.push((id, names.join(" "), to));
        }
        picture.edges.extend(nfa.epsilon_targets(id).iter().map(|&to| (id, "ε".to_owned(), to)));
    }
    Ok(picture)
}

/// Some modes of a lexer.
struct Subject<'a> {
    lexer: Lexer<'a>,
    compiled: &'a Compiled<'a>,
    modes: Vec<ModeId>,
}

impl Subject<'_> {
    fn rules(&self) -> BTreeSet<RuleId> {
        self.modes
            .iter()
            .flat_map(|&mode| self.lexer.grammar().rules_in(mode))
            .map(|(id, _)| id)
            .collect()
    }

    fn mode_name(&self, mode: ModeId) -> String {
        let modes = &self.lexer.grammar().modes;
        if modes.len() == 1 { "start".to_owned() } else { modes[mode.index()].name.clone() }
    }

    fn lookahead_name(&self, rule: RuleId) -> String {
        format!("lookahead of {}", self.lexer.label(rule))
    }

    /// Each mode gets a start state, with an ε-move to each of its patterns.
    fn nfa(&self) -> Picture {
        let Compiled { nfa, pattern_starts, trees, alphabet, .. } = self.compiled;
        let (rules, mut picture) = (self.rules(), Picture::default());
        for (place, &mode) in self.modes.iter().enumerate() {
            let id = StateId::new(if place == 0 { 0 } else { nfa.state_count() + place - 1 });
            picture.nodes.push(Node { id, lines: vec![id.index().to_string()], accepts: false });
            picture.starts.push((self.mode_name(mode), id));
            let own: BTreeSet<RuleId> =
                self.lexer.grammar().rules_in(mode).map(|(id, _)| id).collect();
            let patterns = trees
                .roots
                .iter()
                .zip(pattern_starts)
                .filter(|(root, _)| !root.in_lookahead && own.contains(&root.rule));
            picture.edges.extend(patterns.map(|(_, &start)| (id, "ε".to_owned(), start)));
        }
        for id in (1..nfa.state_count()).map(StateId::new) {
            let pattern = pattern_starts.partition_point(|&start| start <= id) - 1;
            let root = &trees.roots[pattern];
            if !rules.contains(&root.rule) {
                continue;
            }
            if root.in_lookahead && pattern_starts[pattern] == id {
                picture.starts.push((self.lookahead_name(root.rule), id));
            }
            let accepts = nfa.is_accepting(id);
            let rule = (accepts && !root.in_lookahead).then(|| self.lexer.label(root.rule));
            picture.nodes.push(Node {
                id,
                lines: [id.index().to_string()].into_iter().chain(rule).collect(),
                accepts,
            });
            let moves = internal::moves(nfa, id).filter(|(symbols, _)| !symbols.is_empty());
            let moves = moves.map(|(symbols, to)| {
                (labels::describe(alphabet, |symbol| symbols.contains(&symbol)), to)
            });
            let epsilon = nfa.epsilon_targets(id).iter().map(|&to| ("ε".to_owned(), to));
            let look = internal::assertion(nfa, id).map(|(look, to)| (format!("ε if {look}"), to));
            picture
                .edges
                .extend(moves.chain(epsilon).chain(look).map(|(label, to)| (id, label, to)));
        }
        picture
    }

    /// The dead state and the moves into it are left out.
    fn dfa(&self, dfa: &Dfa) -> Picture {
        let mut picture = Picture::default();
        let modes = self.modes.iter().map(|&mode| (self.mode_name(mode), mode.index()));
        let lookaheads = self
            .rules()
            .into_iter()
            .filter(|rule| self.lexer.grammar().rules[rule.index()].lookahead.is_some());
        let lookaheads = lookaheads.map(|rule| {
            (self.lookahead_name(rule), self.compiled.machine.entries.of_lookahead(rule))
        });
        for (name, entry) in modes.chain(lookaheads) {
            let starts = internal::starts(dfa, entry);
            let usual = starts[Context::Other as usize];
            picture.starts.push((name.clone(), usual));
            let special =
                Context::ALL.into_iter().zip(starts).filter(|&(_, &start)| start != usual);
            picture.starts.extend(special.map(|(before, &start)| {
                (format!("{name}, after {}", before.description()), start)
            }));
        }
        picture.starts.retain(|&(_, start)| start != DEAD);
        let roots: Vec<StateId> = picture.starts.iter().map(|&(_, start)| start).collect();
        for id in internal::reachable(dfa, &roots).into_iter().filter(|&id| id != DEAD) {
            let accepted =
                internal::accepted(dfa, id).into_iter().map(|accepted| self.verdict(accepted));
            let lines = [id.index().to_string()].into_iter().chain(accepted).collect();
            picture.nodes.push(Node { id, lines, accepts: dfa.is_accepting(id) });
            let moves = (0..dfa.symbol_count())
                .map(Symbol::new)
                .map(|symbol| (symbol, dfa.next(id, symbol)));
            for (to, symbols) in by_target(moves.filter(|&(_, to)| to != DEAD)) {
                let label =
                    labels::describe(&self.compiled.alphabet, |symbol| symbols.contains(&symbol));
                picture.edges.push((id, label, to));
            }
        }
        picture
    }

    fn verdict(&self, Accepted { index, only_before }: Accepted) -> String {
        let mut text =
            index.map_or("matches".to_owned(), |rule| self.lexer.label(RuleId::new(rule)));
        if let Some(contexts) = only_before {
            text += &format!(
                ", before {}",
                contexts.into_iter().map(Context::description).collect::<Vec<_>>().join(" / ")
            );
        }
        if index.is_some_and(|rule| self.lexer.grammar().rules[rule].is_conditional()) {
            text += ", on a condition";
        }
        text
    }
}

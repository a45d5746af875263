//! `lexgen determinize`

use std::io::Write;

use lexgen_core::automata::{Dfa, StateId, Subsets};

use crate::arguments::Determinize;
use crate::nfa_file::Named;
use crate::{Failure, Outcome};

pub fn run(arguments: &Determinize, out: &mut dyn Write) -> Outcome {
    let (named, origin) = match &arguments.file {
        Some(path) => {
            (Named::of_file(path, arguments.encoding.as_deref())?, path.to_string_lossy())
        }
        None => {
            (Named::of_regex(arguments.regex.as_deref().unwrap_or_default())?, "<arguments>".into())
        }
    };
    let (nfa, limit) = (&named.nfa, arguments.max_states);
    let subsets = if arguments.power_set { nfa.power_set(limit) } else { nfa.determinize(limit) };
    let subsets = subsets
        .map_err(|error| Failure::Trouble(format!("{origin}: {error}; see --max-states")))?;
    let on = named.symbols.join(" ");

    if arguments.regex.is_some() {
        writeln!(out, "Thompson NFA, on {on} eps (first row starts, * accepts)")?;
        for state in named.state_ids() {
            let mut epsilon = nfa.epsilon_targets(state).to_vec();
            epsilon.sort_unstable();
            let targets =
                named.symbol_ids().map(|symbol| nfa.targets(&[state], symbol)).chain([epsilon]);
            row(
                out,
                nfa.is_accepting(state),
                &named.states[state.index()],
                targets.map(|set| named.set(&set)),
            )?;
        }
    }
    if arguments.closures {
        writeln!(out, "epsilon closures")?;
        for state in named.state_ids() {
            row(out, false, &named.states[state.index()], [named.set(&nfa.closure(state))])?;
        }
    }
    if arguments.no_epsilon {
        writeln!(out, "without epsilon moves, on {on}")?;
        let plain = nfa.without_epsilon();
        for state in named.state_ids() {
            let targets =
                named.symbol_ids().map(|symbol| named.set(&plain.targets(&[state], symbol)));
            row(out, false, &named.states[state.index()], targets)?;
        }
    }
    let title = if arguments.power_set { "power set" } else { "subset construction" };
    writeln!(out, "{title}, on {on} (first row starts, * accepts)")?;
    let unreachable =
        |state: StateId| (!subsets.is_reachable(state)).then(|| "(unreachable)".to_owned());
    table(out, &named, subsets.dfa(), |state| named.set(&subsets.members(state)), unreachable)?;
    if arguments.minimal {
        writeln!(out, "minimal DFA, on {on} (first row starts, * accepts)")?;
        let minimal = subsets.dfa().minimize();
        let merged = merged_subsets(&named, &subsets, &minimal);
        let members = |state: StateId| Some(format!("(from {})", merged[state.index()].join(" ")));
        table(out, &named, &minimal, |state| state.index().to_string(), members)?;
    }
    Ok(())
}

fn table(
    out: &mut dyn Write,
    named: &Named,
    dfa: &Dfa,
    name: impl Fn(StateId) -> String,
    remark: impl Fn(StateId) -> Option<String>,
) -> Outcome {
    for state in (0..dfa.state_count()).map(StateId::new) {
        let targets = named.symbol_ids().map(|symbol| name(dfa.next(state, symbol)));
        row(out, dfa.is_accepting(state), &name(state), targets.chain(remark(state)))?;
    }
    Ok(())
}

fn row(
    out: &mut dyn Write,
    accepts: bool,
    name: &str,
    cells: impl IntoIterator<Item = String>,
) -> Outcome {
    let cells: String = cells.into_iter().map(|cell| format!(" {cell}")).collect();
    Ok(writeln!(out, "  {}{name}:{cells}", if accepts { "*" } else { "" })?)
}

/// For each state of `minimal`, the subsets that it stands for.
fn merged_subsets(named: &Named, subsets: &Subsets, minimal: &Dfa) -> Vec<Vec<String>> {
    let dfa = subsets.dfa();
    let mut images: Vec<Option<StateId>> = vec![None; dfa.state_count()];
    let mut merged: Vec<Vec<String>> = vec![Vec::new(); minimal.state_count()];
    images[dfa.start().index()] = Some(minimal.start());
    // Subsets are numbered as they were found, so each comes after one that leads to it.
    for state in (0..dfa.state_count()).map(StateId::new) {
        let Some(image) = images[state.index()] else { continue };
        merged[image.index()].push(named.set(&subsets.members(state)));
        for symbol in named.symbol_ids() {
            images[dfa.next(state, symbol).index()] = Some(minimal.next(image, symbol));
        }
    }
    merged
}

//! A single NFA with names, from an `.nfa` file or a regex.

use std::collections::BTreeSet;
use std::path::Path;

use lexgen_core::automata::{Nfa, StateId, Symbol};
use lexgen_core::internal::{assertion, moves, pattern_nfa, printable};

use crate::arguments::PatternArgument;
use crate::file::Bytes;
use crate::lexers::Lexers;
use crate::nfa_file::{self, Named};
use crate::{Failure, Outcome, labels};

impl Named {
    pub fn of_file(path: &Path, encoding: Option<&str>) -> Outcome<Self> {
        let source = Bytes::read(path)?.into_source(encoding)?;
        let mut named = nfa_file::read(&source.text).map_err(|mistakes| {
            for mistake in mistakes {
                source.mistake(mistake.place, &mistake.message, mistake.help);
            }
            Failure::Mistakes
        })?;
        named.states.iter_mut().chain(&mut named.symbols).for_each(|name| *name = printable(name));
        Ok(named)
    }

    /// Thompson's NFA, over the classes that the regex uses. States are named from the start on.
    pub fn of_regex(regex: &str) -> Outcome<Self> {
        let lexers = Lexers::of_patterns(&[PatternArgument::Regex(regex.to_owned())])?;
        let lexer = lexers.only()?;
        let (alphabet, thompson) =
            lexer.checked(|diagnostics| pattern_nfa(lexer.grammar(), diagnostics))?;
        let (mut order, mut used) = (vec![thompson.start()], BTreeSet::<Symbol>::new());
        let mut renamed: Vec<Option<StateId>> = vec![None; thompson.state_count()];
        renamed[thompson.start().index()] = Some(StateId::new(0));
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            if let Some((look, _)) = assertion(&thompson, state) {
                let place = lexer.place(lexer.grammar().rules[0].site);
                let message = format!("a textbook NFA has no assertions, such as `{look}`");
                return Err(lexer.source.mistake(
                    place,
                    &message,
                    "remove it, or use `lexgen graph`",
                ));
            }
            moves(&thompson, state).for_each(|(symbols, _)| used.extend(symbols));
            let targets = moves(&thompson, state).map(|(_, target)| target);
            for target in targets.chain(thompson.epsilon_targets(state).iter().copied()) {
                renamed[target.index()].get_or_insert_with(|| {
                    order.push(target);
                    StateId::new(order.len() - 1)
                });
            }
            done += 1;
        }

        let used: Vec<Symbol> = used.into_iter().collect();
        let mut nfa = Nfa::new(used.len());
        for _ in 1..order.len() {
            nfa.add_state();
        }
        let new = |state: StateId| renamed[state.index()].expect("every target was reached");
        for &state in &order {
            thompson
                .epsilon_targets(state)
                .iter()
                .for_each(|&target| nfa.add_epsilon(new(state), new(target)));
            for (symbols, target) in moves(&thompson, state) {
                for symbol in symbols {
                    nfa.add_move(
                        new(state),
                        Symbol::new(used.partition_point(|other| other < symbol)),
                        new(target),
                    );
                }
            }
            if thompson.is_accepting(state) {
                nfa.set_accepting(new(state));
            }
        }
        let name = |index: usize| match u8::try_from(index) {
            Ok(index) if order.len() <= 26 => char::from(b'A' + index).to_string(),
            _ => format!("q{index}"),
        };
        let label = |&symbol: &Symbol| match labels::describe(&alphabet, |other| other == symbol) {
            label if label.contains(' ') => format!("[{label}]"),
            label => label,
        };
        Ok(Self {
            nfa,
            states: (0..order.len()).map(name).collect(),
            symbols: used.iter().map(label).collect(),
        })
    }

    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    pub fn symbol_ids(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.symbols.len()).map(Symbol::new)
    }

    /// `{A,B,D}`
    pub fn set(&self, states: &[StateId]) -> String {
        let names: Vec<&str> =
            states.iter().map(|state| self.states[state.index()].as_str()).collect();
        format!("{{{}}}", names.join(","))
    }
}

//! Warns of a flag that stops at `(?&name)`, where it would have changed the named pattern.

use std::collections::{HashMap, HashSet};

use super::flags::{Flags, LocalFlag};
use super::lower::Lowerer;
use super::regex::{self, Reference};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Case, Grammar, Pattern, Source};

pub struct Reach<'g> {
    grammar: &'g Grammar,
    /// For a definition and a flag: whether the flag changes its own text, and the names it uses.
    known: HashMap<(usize, LocalFlag), (bool, Vec<String>)>,
}

impl<'g> Reach<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, known: HashMap::new() }
    }

    /// `index_of` finds a definition by its name.
    pub fn warning(
        &mut self,
        reference: &Reference,
        (pattern, text): (&Pattern, &str),
        index_of: &HashMap<&str, usize>,
    ) -> Option<Diagnostic> {
        let name = &reference.name;
        let flag = reference.flags.local().find(|&flag| self.matters(name, flag, index_of))?;
        let (on, off) = flag.letters();
        let outer = match (flag, &pattern.source) {
            (LocalFlag::NoUnicode, Source::Regex { unicode: false, .. }) => "`br`".to_owned(),
            _ => format!("`(?{on})`"),
        };
        let warning = Diagnostic::warning(
            pattern.site,
            format!("{outer} does not reach into `{name}`, where it would change what matches"),
            format!(
                "put `(?{on})` in the pattern `{name}`, or write `(?{off}:(?&{name}))` to keep it out"
            ),
        );
        Some(warning.pointing_at(text, reference.place.clone()))
    }

    fn matters(&mut self, name: &str, flag: LocalFlag, index_of: &HashMap<&str, usize>) -> bool {
        let grammar = self.grammar;
        let (mut names, mut seen) = (vec![name.to_owned()], HashSet::new());
        while let Some(name) = names.pop() {
            let Some(&index) = index_of.get(name.as_str()).filter(|&&index| seen.insert(index))
            else {
                continue;
            };
            let (changes, used) = self.known.entry((index, flag)).or_insert_with(|| {
                let patterns = grammar.definitions[index].patterns.iter();
                let effects: Vec<_> = patterns.filter_map(|it| effect(it, flag, grammar)).collect();
                (effects.iter().any(|it| it.0), effects.into_iter().flat_map(|it| it.1).collect())
            });
            if *changes {
                return true;
            }
            names.extend(used.iter().cloned());
        }
        false
    }
}

/// Whether `flag` changes `pattern`, and the names that it would go on into.
fn effect(pattern: &Pattern, flag: LocalFlag, grammar: &Grammar) -> Option<(bool, Vec<String>)> {
    let Source::Regex { text, unicode } = &pattern.source else { return None };
    let lowered = |flags: Flags| {
        let regex = regex::parse(text, flags, pattern.site, grammar).ok()?;
        let mut lowerer = Lowerer::new(grammar.bytes);
        lowerer.regex(&regex.hir, &[]);
        Some((lowerer.forest, regex.references))
    };
    let own = Flags::new(*unicode, Case::Exact);
    let ((without, _), (with, references)) = (lowered(own)?, lowered(flag.added_to(own))?);
    let reached = references.into_iter().filter(|it| it.flags.local().any(|local| local == flag));
    Some((!with.is_like(&without), reached.map(|reference| reference.name).collect()))
}

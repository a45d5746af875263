//! The captures that a rule seems to have, read off the text of patterns that may not parse.

use crate::grammar::{Grammar, Pattern, Rule, Source};
use crate::sorted::sort_by_key;

pub struct ApparentCaptures<'g> {
    /// In order, and each once.
    pub names: Vec<&'g str>,
    /// Whether nothing in the text could leave one out of a match.
    pub are_required: bool,
}

impl<'g> ApparentCaptures<'g> {
    pub fn of(rule: &'g Rule, grammar: &'g Grammar) -> Self {
        let mut found = Self { names: Vec::new(), are_required: true };
        let mut visited: Vec<&str> = Vec::new();
        let mut waiting: Vec<&[Pattern]> = vec![&rule.patterns];
        while let Some(patterns) = waiting.pop() {
            for pattern in patterns {
                let Source::Regex { text, .. } = &pattern.source else { continue };
                found.names.extend(names_after(text, "(?<").chain(names_after(text, "(?P<")));
                found.are_required &= patterns.len() == 1
                    && !["|", ")?", ")*", "){"].iter().any(|it| text.contains(it));
                for name in names_after(text, "(?&") {
                    if visited.contains(&name) {
                        continue;
                    }
                    visited.push(name);
                    let definition = grammar.definitions.iter().find(|it| it.name == name);
                    waiting.extend(definition.map(|it| &it.patterns[..]));
                }
            }
        }
        sort_by_key(&mut found.names, |&name| name);
        found.names.dedup();
        found
    }
}

fn names_after<'t>(text: &'t str, opener: &'t str) -> impl Iterator<Item = &'t str> {
    let name = |rest: &'t str| rest.split(|c: char| c != '_' && !c.is_alphanumeric()).next();
    text.split(opener).skip(1).filter_map(name).filter(|name| !name.is_empty())
}

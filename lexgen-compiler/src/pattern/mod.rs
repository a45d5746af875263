//! From the text of patterns to trees.

mod ascii_case;
mod flags;
mod lower;
mod misleading;
mod names;
mod reach;
mod regex;
mod regex_errors;
pub mod tree;

use crate::automata::nfa::Tag;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Pattern, RuleId};
pub use misleading::LINT as MISLEADING_REGEX;
use names::Resolver;
pub use regex::is_variable;
use tree::{Forest, NodeId};

/// One pattern of a rule or of its lookahead.
pub struct Root<'g> {
    pub pattern: &'g Pattern,
    pub rule: RuleId,
    pub in_lookahead: bool,
    /// Whether its rule has a lookahead.
    pub looks_ahead: bool,
    pub node: NodeId,
}

/// The sound patterns of a grammar. A root's index is its [`Tag`] in the NFA.
pub struct Trees<'g> {
    pub forest: Forest,
    pub roots: Vec<Root<'g>>,
}

impl<'g> Trees<'g> {
    pub fn root(&self, tag: Tag) -> &Root<'g> {
        &self.roots[tag.index()]
    }
}

/// The trees of all patterns, even of those that no token could match.
pub fn parse_any<'g>(grammar: &'g Grammar, diagnostics: &mut Vec<Diagnostic>) -> Trees<'g> {
    let mut resolver = Resolver::new(grammar);
    let mut roots = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let ahead = rule.lookahead.iter().flat_map(|lookahead| &lookahead.patterns);
        let patterns = rule.patterns.iter().map(|p| (p, false)).chain(ahead.map(|p| (p, true)));
        for (pattern, in_lookahead) in patterns {
            let node = resolver.tree(pattern, rule);
            let looks_ahead = rule.lookahead.is_some();
            roots.push(Root { pattern, rule: RuleId::new(index), in_lookahead, looks_ahead, node });
        }
    }
    let (mut forest, errors) = resolver.finish();
    forest.clear_unused_sets(roots.iter().map(|root| root.node));
    diagnostics.extend(errors);
    Trees { forest, roots }
}

/// Reports and leaves out the patterns that have mistakes, so that the rest can still be checked.
pub fn parse<'g>(grammar: &'g Grammar, diagnostics: &mut Vec<Diagnostic>) -> Trees<'g> {
    let Trees { forest, mut roots } = parse_any(grammar, diagnostics);
    roots.retain(|root| {
        let facts = forest.facts(root.node);
        let (message, help) = match root.in_lookahead {
            _ if facts.broken => return false,
            false if facts.nullable => (
                "this pattern can match the empty string",
                "a token needs a character: write `+` for `*`, or use `eof` for the end of input",
            ),
            true if facts.always_nullable => (
                "this lookahead matches the empty string, so it matches everywhere",
                r#"write `+` for `*`, or `r"\z"` for the end of input"#,
            ),
            _ => return true,
        };
        diagnostics.push(Diagnostic::error(root.pattern.site, message, help));
        false
    });
    Trees { forest, roots }
}

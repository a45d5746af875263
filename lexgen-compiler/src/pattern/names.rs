//! Resolves `(?&name)`: builds a pattern's tree after the trees of the names that it uses.

use std::collections::{HashMap, HashSet};

use super::flags::Flags;
use super::lower::Lowerer;
use super::misleading;
use super::reach::Reach;
use super::regex::{self, Reference, Regex};
use super::tree::{Forest, Node, NodeId};
use crate::diagnostic::{Diagnostic, suggest};
use crate::grammar::{Case, Grammar, Pattern, Rule, Site, Source};

/// A definition's index, and how case is matched where it is used.
type Use = (usize, Case);

pub struct Resolver<'g> {
    grammar: &'g Grammar,
    lowerer: Lowerer,
    reach: Reach<'g>,
    by_name: HashMap<&'g str, usize>,
    trees: HashMap<Use, NodeId>,
    /// The definitions that are being built, each waiting for the next.
    open: Vec<Use>,
    /// A definition may be built twice, but its mistakes are told once.
    blamed: HashSet<(Site, String)>,
    errors: Vec<Diagnostic>,
}

impl<'g> Resolver<'g> {
    /// Checks every definition, used or not.
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut resolver = Self {
            grammar,
            lowerer: Lowerer::new(grammar.bytes),
            reach: Reach::new(grammar),
            by_name: HashMap::new(),
            trees: HashMap::new(),
            open: Vec::new(),
            blamed: HashSet::new(),
            errors: Vec::new(),
        };
        for (index, definition) in grammar.definitions.iter().enumerate() {
            if *resolver.by_name.entry(&definition.name).or_insert(index) != index {
                let message = format!("the pattern `{}` is defined twice", definition.name);
                let help = "rename or remove one of the two";
                resolver.errors.push(Diagnostic::error(definition.site, message, help));
            }
        }
        for index in 0..grammar.definitions.len() {
            resolver.define((index, Case::Exact));
        }
        resolver
    }

    pub fn finish(self) -> (Forest, Vec<Diagnostic>) {
        (self.lowerer.forest, self.errors)
    }

    /// `pattern` is one of `rule`'s.
    pub fn tree(&mut self, pattern: &Pattern, rule: &Rule) -> NodeId {
        let regex = self.parse(pattern, rule.case);
        for used in self.uses(regex.as_ref()) {
            self.define(used);
        }
        let earlier = self.errors.len();
        let tree = self.lower(pattern, regex, rule.case);
        let own = self.errors.split_off(earlier);
        self.errors.extend(own.into_iter().filter(|it| it.is_error() || !rule.allow_warnings));
        tree
    }

    /// Builds a definition and all it needs, depth first on a stack of its own.
    fn define(&mut self, root: Use) {
        let grammar = self.grammar;
        let mut frames: Vec<(Vec<Option<Regex>>, Vec<Use>)> = Vec::new();
        let mut next = Some(root);
        loop {
            if let Some(used) =
                next.filter(|used| !self.trees.contains_key(used) && !self.is_open(used.0))
            {
                let patterns = grammar.definitions[used.0].patterns.iter();
                let regexes: Vec<_> = patterns.map(|pattern| self.parse(pattern, used.1)).collect();
                let needs = regexes.iter().flat_map(|regex| self.uses(regex.as_ref())).collect();
                self.open.push(used);
                frames.push((regexes, needs));
            }
            let (Some((regexes, needs)), Some(&used)) = (frames.last_mut(), self.open.last())
            else {
                return;
            };
            next = needs.pop();
            if next.is_none() {
                let patterns = grammar.definitions[used.0].patterns.iter().zip(regexes.drain(..));
                let mut parts: Vec<NodeId> =
                    patterns.map(|(pattern, regex)| self.lower(pattern, regex, used.1)).collect();
                if parts.is_empty() {
                    parts.push(self.lowerer.forest.add(Node::Broken));
                }
                self.trees.insert(used, self.lowerer.alternation(&parts));
                self.open.pop();
                frames.pop();
            }
        }
    }

    fn is_open(&self, definition: usize) -> bool {
        self.open.iter().any(|open| open.0 == definition)
    }

    fn uses(&self, regex: Option<&Regex>) -> Vec<Use> {
        let references = regex.into_iter().flat_map(|regex| &regex.references);
        references
            .filter_map(|r| Some((*self.by_name.get(r.name.as_str())?, r.flags.case)))
            .collect()
    }

    fn parse(&mut self, pattern: &Pattern, case: Case) -> Option<Regex> {
        let Source::Regex { text, unicode } = &pattern.source else { return None };
        let regex = regex::parse(text, Flags::new(*unicode, case), pattern.site, self.grammar);
        regex.map_err(|error| self.fail(error)).ok()
    }

    fn lower(&mut self, pattern: &Pattern, regex: Option<Regex>, case: Case) -> NodeId {
        match (&pattern.source, regex) {
            (Source::Text(text), _) => self.lowerer.text(text, case),
            (Source::Bytes(bytes), _) => self.lowerer.bytes(bytes, case).unwrap_or_else(|| {
                let message = "these bytes are not UTF-8, so `str` input never holds them";
                self.fail(Diagnostic::error(pattern.site, message, "declare `type Input = [u8];`"))
            }),
            (Source::Regex { text, .. }, Some(regex)) => {
                // One is enough: a pattern that has one `\x80` has many.
                if let Some(found) = regex.findings.first().filter(|_| !pattern.allow_misleading) {
                    let warning = Diagnostic::warning(pattern.site, &found.message, &found.help);
                    self.report(
                        warning.or_allow(misleading::LINT).pointing_at(text, found.place.clone()),
                    );
                }
                for reference in &regex.references {
                    let warning = self.reach.warning(reference, (pattern, text), &self.by_name);
                    warning.into_iter().for_each(|warning| self.report(warning));
                }
                let references = regex.references.iter();
                let groups: Vec<_> =
                    references.map(|r| (r.group, self.look_up(r, text, pattern.site))).collect();
                self.lowerer.regex(&regex.hir, &groups)
            }
            (Source::Regex { .. }, None) => self.lowerer.forest.add(Node::Broken),
        }
    }

    fn look_up(&mut self, reference: &Reference, text: &str, site: Site) -> NodeId {
        let (name, definitions) = (&reference.name, &self.grammar.definitions);
        let error = match self.by_name.get(name.as_str()) {
            Some(&index) if !self.is_open(index) => {
                return self.trees[&(index, reference.flags.case)];
            }
            // The cycle was reported when its definitions were first built, with case respected.
            Some(_) if self.open[0].1 != Case::Exact => {
                return self.lowerer.forest.add(Node::Broken);
            }
            Some(&index) => {
                let cycle = self.open.iter().skip_while(|open| open.0 != index);
                let path: String =
                    cycle.map(|open| format!("{} -> ", definitions[open.0].name)).collect();
                let message =
                    format!("the pattern `{name}` is defined in terms of itself: {path}{name}");
                Diagnostic::error(site, message, "repeat with `*` or `+`; for nesting, use modes")
            }
            None => {
                let help = suggest(name, definitions.iter().map(|known| known.name.as_str()));
                let help = help.unwrap_or_else(|| format!(r#"define it: `let {name} = r"...";`"#));
                Diagnostic::error(site, format!("there is no pattern named `{name}`"), help)
            }
        };
        self.fail(error.pointing_at(text, reference.place.clone()))
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if self.blamed.insert((diagnostic.site, diagnostic.message.clone())) {
            self.errors.push(diagnostic);
        }
    }

    fn fail(&mut self, error: Diagnostic) -> NodeId {
        self.report(error);
        self.lowerer.forest.add(Node::Broken)
    }
}

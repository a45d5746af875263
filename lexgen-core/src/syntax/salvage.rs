//! Keeps the user's code where what stands around it cannot be read, so that an editor still knows
//! it and rustc still checks it. The mistake has been reported, and no further one is.

use lexgen_compiler::internal::Rule;
use proc_macro2::{Delimiter, TokenTree};

use super::Definition;
use super::attributes::Switches;
use super::rule::{RuleHead, exempt, starts_declaration, starts_item, take_action};
use super::tokens::{Tokens, is_group, is_word, starts_with, stream};

impl Definition {
    /// All that follows a missing `struct` line.
    pub(super) fn salvage_body(&mut self, tokens: Tokens<'_>) {
        self.quietly(|it| it.parse_body(tokens, Switches::default()));
        self.grammar.rules.iter_mut().for_each(exempt);
    }

    /// The block of a mode whose name cannot be used.
    pub(super) fn salvage_mode(&mut self, tokens: &mut Tokens<'_>) {
        tokens.take_until(|rest| is_group(&rest[0], Delimiter::Brace));
        let inside = tokens.group(Delimiter::Brace).unwrap_or_default();
        let mut inside = Tokens::new(&inside);
        while !inside.is_empty() {
            let left = inside.rest().len();
            self.salvage_rule(&mut inside);
            inside.take(usize::from(inside.rest().len() == left));
        }
        tokens.eat(",");
    }

    /// Moves past an item, and keeps it if it has a `=>`. It stops before a declaration.
    pub(super) fn salvage_rule(&mut self, tokens: &mut Tokens<'_>) {
        let rest = tokens.rest();
        let is_separator = |rest: &[TokenTree]| [",", ";"].iter().any(|end| starts_with(rest, end));
        let ends = |&at: &usize| {
            starts_with(&rest[at..], "=>")
                || is_separator(&rest[at..]) && starts_item(&rest[at + 1..])
                || starts_declaration(rest.split_at(at))
        };
        let head = tokens.take((0..rest.len()).find(ends).unwrap_or(rest.len()));
        if tokens.eat("=>") {
            let action = stream(take_action(tokens).0);
            self.quietly(|it| {
                let head = it.salvage_head(head);
                let _reported = it.add_rule(head, Vec::new(), action);
            });
        } else if is_separator(tokens.rest()) {
            tokens.take(1);
        }
    }

    /// Finds what gives the action its names: a binding, regexes with captures, and a guard.
    fn salvage_head(&mut self, head: &[TokenTree]) -> RuleHead {
        let mut tokens = Tokens::new(head);
        let front = tokens.take_until(|rest| is_word(&rest[0], "if"));
        let binding = front.windows(2).rfind(|pair| starts_with(&pair[1..], "@"));
        let has_capture = |it: &&[TokenTree]| {
            ["(?<", "(?P<", "(?&"].iter().any(|x| it[0].to_string().contains(x))
        };
        let regexes = front.chunks(1).filter(has_capture);
        let patterns = regexes.flat_map(|it| self.parse_all_patterns(it, it, Switches::default()));
        let patterns = patterns.flatten().collect();
        let mut rule = Rule::new(self.site(head), patterns);
        exempt(&mut rule);
        let guard = match tokens.eat_word("if") {
            true => self.parse_condition(tokens.rest(), Switches::default()).1,
            false => Vec::new(),
        };
        RuleHead { binding: binding.and_then(|pair| Tokens::new(pair).ident()), rule, guard }
    }

    fn quietly(&mut self, read: impl FnOnce(&mut Self)) {
        let reported = self.diagnostics.len();
        read(self);
        self.diagnostics.truncate(reported);
    }
}

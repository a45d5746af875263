//! The items after the `struct` line: types, named patterns, the enum, modes and rules.

use lexgen_compiler::internal::{self, ModeId};
use proc_macro2::{Delimiter, TokenTree};

use super::attributes::{Place, Switches, take_attributes};
use super::modes::Parent;
use super::rule::{starts_item, take_action};
use super::token_enum::{starts_enum, take_enum};
use super::tokens::{Tokens, flatten, is_group, is_word, starts_with};
use super::{Definition, Reported};

impl Definition {
    pub(super) fn parse_body(&mut self, mut tokens: Tokens<'_>, defaults: Switches) {
        let (mut types, mut parents) = (Vec::new(), Vec::new());
        while !tokens.is_empty() {
            self.parse_item(&mut tokens, None, defaults, &mut types, &mut parents);
        }
        self.link_modes(&parents);
        if self.grammar.rules.is_empty() && self.diagnostics.is_empty() {
            self.error(
                &[],
                "this lexer has no rules",
                r#"a rule is written `"let" => Token::Let,`"#,
            );
        }
    }

    /// Takes at least one token. `block` is the mode whose block holds the item.
    fn parse_item(
        &mut self,
        tokens: &mut Tokens<'_>,
        block: Option<ModeId>,
        mut switches: Switches,
        types: &mut Vec<String>,
        parents: &mut Vec<Parent>,
    ) {
        if let [TokenTree::Group(fragment), ..] = tokens.rest() {
            let item = flatten(fragment.stream());
            if fragment.delimiter() == Delimiter::None && starts_enum(&item) {
                tokens.take(1);
                tokens.eat(",");
                return self.parse_item(&mut Tokens::new(&item), block, switches, types, parents);
            }
        }
        let (attributes, mode) = (take_attributes(tokens), block.unwrap_or(ModeId::MAIN));
        let is_mode = matches!(tokens.rest(), [word, name @ TokenTree::Ident(_), after @ ..]
            if is_word(word, "mode") && !starts_with(after, "@") && !is_word(name, "enum") && !is_word(name, "pub"));
        if !self.is_configured(attributes) {
            skip_unconfigured(tokens, is_mode);
        } else if tokens.eat_word("type") {
            self.attributes(attributes, Place::Declaration, &mut switches);
            let _reported = self.parse_type(tokens, types);
        } else if tokens.eat_word("let") {
            self.attributes(attributes, Place::Declaration, &mut switches);
            let start = *tokens;
            if self.parse_let(tokens, switches).is_err() {
                *tokens = start;
                self.salvage_rule(tokens);
            }
        } else if starts_enum(tokens.rest()) {
            self.parse_enum(tokens, attributes, mode, switches);
        } else if is_mode {
            let docs = self.attributes(attributes, Place::Mode, &mut switches);
            let parsed = self.parse_mode_head(tokens, block.is_some(), docs, parents);
            let Ok(id) = parsed else { return self.salvage_mode(tokens) };
            let inside = tokens.group(Delimiter::Brace).unwrap_or_default();
            let mut inside = Tokens::new(&inside);
            while !inside.is_empty() {
                self.parse_item(&mut inside, Some(id), switches, types, parents);
            }
            tokens.eat(",");
        } else {
            let left = tokens.rest().len();
            self.parse_rule(tokens, mode, switches, attributes);
            tokens.take(usize::from(tokens.rest().len() == left));
        }
    }

    /// Reads `name = P;`, after `let`. A definition that fails keeps its name, with no patterns,
    /// so that its uses draw no further error.
    fn parse_let(&mut self, tokens: &mut Tokens<'_>, switches: Switches) -> Result<(), Reported> {
        const FORM: &str = r#"a named pattern is written `let digit = r"[0-9]";`"#;
        let site = self.site(tokens.here());
        let name =
            tokens.ident().ok_or_else(|| self.error(tokens.here(), "expected a name", FORM))?;
        let name = name.to_string().trim_start_matches("r#").to_owned();
        let index = self.grammar.definitions.len();
        self.grammar.definitions.push(internal::Definition { name, site, patterns: Vec::new() });
        if !tokens.eat("=") {
            return Err(self.error(tokens.here(), "expected `=`", FORM));
        }
        let start = *tokens;
        self.grammar.definitions[index].patterns = self.parse_patterns(tokens, switches)?;
        if !tokens.eat(";") {
            let reported = self.error(tokens.since(start), "expected `;` after this", FORM);
            if !starts_item(tokens.rest()) {
                return Err(reported);
            }
        }
        Ok(())
    }
}

fn skip_unconfigured(tokens: &mut Tokens<'_>, is_mode: bool) {
    if is_mode {
        tokens.take_until(|rest| is_group(&rest[0], Delimiter::Brace));
        tokens.take(1);
        tokens.eat(",");
    } else if starts_enum(tokens.rest()) {
        take_enum(tokens);
    } else if tokens.eat_word("let") || tokens.eat_word("type") {
        tokens.take_until(|rest| starts_with(rest, ";"));
        tokens.take(1);
    } else {
        tokens.take_until(|rest| starts_with(rest, "=>"));
        tokens.take(2);
        take_action(tokens);
    }
}

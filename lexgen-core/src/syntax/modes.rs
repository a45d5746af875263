//! `mode Name: Parent, Other { ... }`

use lexgen_compiler::internal::{
    Diagnostic, Mode, ModeId,
    silent_modes::{self, Conduct},
    suggest,
};
use proc_macro2::{Delimiter, TokenTree};
use syn::Attribute;
use syn::ext::IdentExt;

use super::family::Family;
use super::tokens::{Tokens, is_group};
use super::{Definition, Reported, RuleCode};

/// The mode stack holds a byte for each.
const MAX_MODES: usize = 256;
const FORM: &str = "a mode is written `mode Name { rules }` or `mode Name: Parent { rules }`";

/// A parent is looked up once all modes are known.
pub struct Parent {
    child: ModeId,
    name: TokenTree,
}

impl Definition {
    /// Reads up to the mode's block, which is then the next token.
    pub(super) fn parse_mode_head(
        &mut self,
        tokens: &mut Tokens<'_>,
        is_nested: bool,
        docs: Vec<Attribute>,
        parents: &mut Vec<Parent>,
    ) -> Result<ModeId, Reported> {
        let keyword = tokens.take(1);
        let place = tokens.take(1);
        let name = syn::parse2::<syn::Ident>(place[0].clone().into())
            .map_err(|e| self.syn_error(&e, place, FORM))?;
        let named = take_parents(tokens);
        let adopted =
            |child: ModeId| named.iter().map(move |it| Parent { child, name: it.clone() });
        let extra = tokens.take_until(|rest| is_group(&rest[0], Delimiter::Brace));
        if !extra.is_empty() || tokens.is_empty() {
            self.error(if extra.is_empty() { place } else { &extra[..1] }, "expected `{`", FORM);
        }
        if is_nested {
            self.error(
                keyword,
                "a mode cannot stand inside another",
                "move it out; to share rules, write `mode Name: Parent`",
            );
        }
        if let Some(known) = self.mode_named(&name.to_string()) {
            let has_block = parents.iter().any(|parent| parent.child == ModeId::MAIN);
            if known == ModeId::MAIN && !named.is_empty() && !has_block {
                parents.extend(adopted(known));
                self.modes[known.index()].1 = docs;
                return Ok(known);
            }
            let help = match known {
                ModeId::MAIN if !has_block => {
                    "the rules outside any block are the mode `Main`; choose another name"
                }
                _ => "merge the two blocks, or rename one",
            };
            self.error(place, format!("the mode `{name}` is defined twice"), help);
            return Ok(known);
        }
        if self.modes.len() == MAX_MODES {
            let message = format!("a lexer has {MAX_MODES} modes at most");
            return Err(self.error(place, message, "keep some of the context in `type State`"));
        }
        let id = ModeId::new(self.modes.len());
        parents.extend(adopted(id));
        self.grammar.modes.push(Mode { name: name.unraw().to_string(), ancestors: Vec::new() });
        self.modes.push((name, docs));
        Ok(id)
    }

    /// Gives each mode its ancestors, and leaves out any parent that would close a circle.
    pub(super) fn link_modes(&mut self, parents: &[Parent]) {
        let mut family = Family::new(self.modes.len());
        for Parent { child, name: token } in parents {
            let place = std::slice::from_ref(token);
            let Some(parent) = self.mode_named(&token.to_string()) else {
                self.unknown_mode(token);
                continue;
            };
            self.parents_named.push(token.clone());
            if let Err(circle) = family.adopt(*child, parent) {
                let name = |mode: &ModeId| self.grammar.modes[mode.index()].name.as_str();
                let path: Vec<&str> = circle.iter().map(name).collect();
                let message =
                    format!("the mode `{}` inherits from itself: {}", path[0], path.join(" -> "));
                self.error(
                    place,
                    message,
                    "move the shared rules to a mode that inherits from none of these",
                );
            }
        }
        for (index, mode) in self.grammar.modes.iter_mut().enumerate() {
            mode.ancestors = family.ancestors(ModeId::new(index));
        }
    }

    /// Reports each `Mode::Name` in an action or guard that names no mode.
    ///
    /// If rustc `will_follow`, it reports them all and suggests spellings. Only its silence about a
    /// hidden `Mode` then needs a warning.
    pub fn check_mode_paths(&mut self, will_follow: bool) {
        let has_modes = self.modes.len() > 1;
        let named = self.code.iter().flat_map(|code| &code.facts.modes_named).filter(|_| has_modes);
        for name in named.cloned().collect::<Vec<_>>() {
            let text = name.to_string();
            let is_variant =
                text.starts_with(char::is_uppercase) && text.contains(char::is_lowercase);
            let is_typo = self.suggest_mode(&text).is_some();
            if !is_variant || self.mode_named(&text).is_some() || is_typo && will_follow {
                continue;
            } else if is_typo {
                self.unknown_mode(&name.into());
                continue;
            }
            let message = format!(
                "there is no mode named `{text}`; in a lexer with modes, `Mode` is the enum of those"
            );
            let help = format!(
                "define it: `mode {text} {{ ... }}`; or, for a `Mode` of your own, write its path, as in `self::Mode::{text}`"
            );
            let report = if will_follow { Diagnostic::warning } else { Diagnostic::error };
            let site = self.site(&[name.into()]);
            self.diagnostics.push(report(site, message, help));
        }
    }

    pub(super) fn note_silent_modes(&mut self) {
        // A rule that could not be read may be the one that is missed.
        if self.grammar.modes.len() == 1 || self.diagnostics.iter().any(|it| it.is_error()) {
            return;
        }
        let conduct = |RuleCode { facts, .. }: &RuleCode| Conduct {
            enters: facts.enters.iter().filter_map(|name| self.mode_named(name)).collect(),
            is_silent: facts.is_silent,
        };
        let conduct: Vec<Conduct> = self.code.iter().map(conduct).collect();
        self.diagnostics.extend(silent_modes::find(&self.grammar, &conduct));
    }

    fn unknown_mode(&mut self, token: &TokenTree) {
        let name = token.to_string();
        let help = self.suggest_mode(&name);
        let help = help.unwrap_or_else(|| format!("define it: `mode {name} {{ ... }}`"));
        self.error(std::slice::from_ref(token), format!("there is no mode named `{name}`"), help);
    }

    fn suggest_mode(&self, name: &str) -> Option<String> {
        suggest(name, self.grammar.modes.iter().map(|mode| mode.name.as_str()))
    }

    fn mode_named(&self, name: &str) -> Option<ModeId> {
        self.grammar.mode_named(name)
    }
}

/// Takes `: Parent, Other`, if that comes next.
fn take_parents(tokens: &mut Tokens<'_>) -> Vec<TokenTree> {
    let mut names: Vec<TokenTree> = Vec::new();
    while tokens.eat(if names.is_empty() { ":" } else { "," }) {
        let Some(name) = tokens.ident() else { break };
        names.push(name.into());
    }
    names
}

//! `mode Name: Parent { ... }`

use proc_macro2::{Delimiter, TokenTree};
use syn::Attribute;
use syn::ext::IdentExt;

use super::tokens::{Tokens, is_group};
use super::{Definition, Reported};
use crate::diagnostic::{Diagnostic, suggest};
use crate::grammar::{Mode, ModeId};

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
        outer: ModeId,
        docs: Vec<Attribute>,
        parents: &mut Vec<Parent>,
    ) -> Result<ModeId, Reported> {
        let keyword = tokens.take(1);
        let place = tokens.take(1);
        let name = syn::parse2::<syn::Ident>(place[0].clone().into())
            .map_err(|e| self.syn_error(&e, place, FORM))?;
        let parent = if tokens.eat(":") { tokens.ident() } else { None };
        let extra = tokens.take_until(|rest| is_group(&rest[0], Delimiter::Brace));
        if !extra.is_empty() || tokens.is_empty() {
            self.error(if extra.is_empty() { place } else { &extra[..1] }, "expected `{`", FORM);
        }
        if outer != ModeId::MAIN {
            self.error(
                keyword,
                "a mode cannot stand inside another",
                "move it out; to share rules, write `mode Name: Parent`",
            );
        }
        if let Some(known) = self.mode_named(&name.to_string()) {
            let help = match known {
                ModeId::MAIN => {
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
        parents.extend(parent.map(|name| Parent { child: id, name: name.into() }));
        self.grammar.modes.push(Mode { name: name.unraw().to_string(), parent: None });
        self.modes.push((name, docs));
        Ok(id)
    }

    pub(super) fn link_modes(&mut self, parents: &[Parent]) {
        for Parent { child, name: token } in parents {
            let (name, place) = (token.to_string(), std::slice::from_ref(token));
            let Some(parent) = self.mode_named(&name) else {
                self.unknown_mode(token);
                continue;
            };
            if self.grammar.lineage(parent).any(|ancestor| ancestor == *child) {
                let path = std::iter::once(*child).chain(self.grammar.lineage(parent));
                let path: Vec<&str> =
                    path.map(|mode| self.grammar.modes[mode.index()].name.as_str()).collect();
                let message =
                    format!("the mode `{}` inherits from itself: {}", path[0], path.join(" -> "));
                self.error(
                    place,
                    message,
                    "move the shared rules to a mode that inherits from none of these",
                );
            } else {
                self.grammar.modes[child.index()].parent = Some(parent);
            }
        }
    }

    /// Reports each `Mode::Name` in an action or guard that names no mode.
    ///
    /// If rustc `will_follow`, it reports them all and suggests spellings. Only its silence about a
    /// hidden `Mode` then needs a warning.
    pub fn check_mode_paths(&mut self, will_follow: bool) {
        let has_modes = self.modes.len() > 1;
        let named =
            self.code.iter().flat_map(|code| &code.self_use.modes_named).filter(|_| has_modes);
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

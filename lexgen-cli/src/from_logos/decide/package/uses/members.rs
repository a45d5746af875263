//! Uses of a lexer's fields and methods.

use proc_macro2::{Delimiter, TokenTree};

use super::{Site, UseFinder};
use crate::from_logos::decide::callbacks::lexer_use::{KEPT, renamed};
use crate::from_logos::decide::package::types::Named;
use crate::from_logos::decide::package::variables::Kind;
use crate::rust_text::{ends_with, extent, is_punct, place};

/// The methods of `Iterator` that a callback can call on a borrowed lexer, as far as any does.
const ITERATING: &str = "next nth by_ref find find_map position any all take take_while skip \
    skip_while map map_while filter filter_map flatten peekable count last collect fold try_fold";

impl UseFinder<'_> {
    /// The word after a dot. That of a callback's own lexer is left to `read_variable`.
    pub(super) fn read_member(&mut self, site: Site<'_>) {
        let (member, name) = (&site.rest[0], site.rest[0].to_string());
        if name == "morph" {
            return self.read_morph(site);
        }
        // The wrapper has `slice`.
        let Some(new) = renamed(&name).filter(|_| name != "slice") else { return };
        // Through `Deref`, the state could not be moved out, nor borrowed as freely.
        let new = if name == "extras" { "inner.state" } else { new };
        let is_call = matches!(site.rest.get(1), Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Parenthesis);
        if is_call == (name == "extras") {
            return;
        }
        match self.variables.kind(self.scope_at(member), &site.before[..site.before.len() - 1]) {
            Some(Kind::Wrapped) => self.uses.edits.replace(place(member), new),
            Some(Kind::Bare) => {}
            None if name == "range"
                || self.knowledge.holders.has_field(&name)
                || self.enums.all.is_empty() => {}
            None => {
                self.leave(place(member), format!("if this is a lexer's `{name}`, write `{new}`"))
            }
        }
    }

    fn read_morph(&mut self, site: Site<'_>) {
        let Some(token) = Named::leading(site.rest).and_then(|it| it.last_argument()) else {
            return;
        };
        // rustc infers its lifetimes.
        if let Some(lexer) =
            self.enums.lexer_path(self.scope_at(&site.rest[0]), &token.path, self.plan)
        {
            self.uses.edits.replace(token.place, lexer);
        }
    }

    /// Does nothing unless the variable is the generated struct itself.
    pub(super) fn read_variable(&mut self, site: Site<'_>) {
        let (variable, after) = (&site.rest[0], &site.rest[1..]);
        let scope = self.scope_at(variable);
        if self.variables.kind(scope, &site.rest[..1]) != Some(Kind::Bare) {
            return;
        }
        let old = variable.to_string();
        let is_own = self.own_lexer == Some(&old);
        let (at, name) = (place(variable), if is_own { "self" } else { &old });
        let wrapper = self.enums.wrapper(scope);
        let member = after.get(1).filter(|_| is_punct(after.first(), '.'));
        let word = member.map(ToString::to_string).unwrap_or_default();
        let new = renamed(&word).or(KEPT.iter().copied().find(|it| *it == word));
        self.uses.may_bump |= new.is_none_or(|it| it == "bump");
        match (member, after.get(2)) {
            (Some(_), Some(arguments)) if word == "slice" && is_own => {
                return self.uses.slices.push(at.start..place(arguments).end);
            }
            (Some(member), _) if let Some(new) = new => self.uses.edits.replace(place(member), new),
            (Some(_), Some(_)) if word == "clone" || word == "to_owned" => {
                return self
                    .uses
                    .edits
                    .replace(extent(&site.rest[..4]), format!("{wrapper}::from({name}.clone())"));
            }
            (Some(_), _) if ITERATING.split(' ').any(|it| it == word) => {
                return self.uses.edits.replace(at, format!("{wrapper}::from(&mut *{name})"));
            }
            (None, _) if ends_with(site.before, "*") && is_punct(after.first(), '=') => {
                let end =
                    after.iter().position(|it| is_punct(Some(it), ';') || is_punct(Some(it), ','));
                self.suffixes.push((extent(&after[..end.unwrap_or(after.len())]).end, ".inner"));
            }
            // The function that it is given to has been dealt with.
            (None, _) if is_argument(site) => {}
            _ => {
                let advice = format!(
                    "`{name}` is now the enum's own lexer, and no `Lexer`: change the code that gets it \
                     here to suit, or give that `{wrapper}::from(&mut *{name})` for its items"
                );
                self.leave(at.clone(), advice);
            }
        }
        self.uses.edits.replace(at, name);
    }
}

/// Whether the variable, or a new borrow of it, is a whole argument of a call.
fn is_argument(site: Site<'_>) -> bool {
    let mut before = site.before.iter().rev().map(ToString::to_string);
    matches!(site.callee, Some(TokenTree::Ident(_)))
        && before.find(|it| !["&", "mut", "*"].contains(&&**it)).is_none_or(|it| it == ",")
        && (site.rest.len() == 1 || is_punct(site.rest.get(1), ','))
}

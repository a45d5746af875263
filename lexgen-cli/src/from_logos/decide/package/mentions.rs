//! Which imported names the code still uses, once it is edited.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{TokenStream, TokenTree};

use super::enums::Enums;
use super::plan::Plan;
use crate::from_logos::read::items::{Import, ScopeId};
use crate::from_logos::read::names::ImportId;
use crate::rust_text::{ends_with, is_member, is_punct, is_word, trailing_path};

pub struct Mentions<'a> {
    enums: &'a Enums<'a>,
    plan: &'a Plan,
    /// The names in each scope that has been asked about, and in all within it.
    names: BTreeMap<ScopeId, BTreeSet<String>>,
}

impl<'a> Mentions<'a> {
    pub fn new(enums: &'a Enums<'a>, plan: &'a Plan) -> Self {
        Self { enums, plan, names: BTreeMap::new() }
    }

    /// Whether code may reach `name` through the import `id`. In doubt, it may.
    pub fn needs(&mut self, id: ImportId, name: &str) -> bool {
        let (enums, plan, items) = (self.enums, self.plan, self.enums.items);
        let inner = items.scope_ids().filter(|&scope| items.is_within(scope, id.0));
        let mut others = inner.flat_map(|scope| items.import_ids(scope)).filter(|&it| it != id);
        let is_passed_on = others.any(|other| {
            let import @ Import { path, .. } = items.import_at(other);
            // Such an import goes or stays by the same mentions as this one.
            let is_alike = || {
                import.name == name
                    && !import.is_shared()
                    && (plan.widened.contains(&other) || items.in_logos(other.0, path).is_some())
            };
            let is_local = [name, "self", "super", "crate"].contains(&&*path[0]);
            is_local && path.iter().any(|it| it == name) && !is_alike()
        });
        is_passed_on
            || self
                .names
                .entry(id.0)
                .or_insert_with(|| names_within(enums, plan, id.0))
                .contains(name)
    }
}

fn names_within(enums: &Enums<'_>, plan: &Plan, outer: ScopeId) -> BTreeSet<String> {
    let (items, mut names) = (enums.items, BTreeSet::new());
    let is_file = |id: ScopeId| items.scope(id).place.end == usize::MAX;
    for id in
        items.scope_ids().filter(|&id| id == outer || is_file(id) && items.is_within(id, outer))
    {
        let scope = items.scope(id);
        let (text, file) = (enums.package.text(scope.file), &plan.files[scope.file.0]);
        let edited = file.edits.apply(text, scope.place.start..scope.place.end.min(text.len()));
        let lexers = file.lexers.iter().filter(|it| scope.place.contains(&it.0.start));
        for code in lexers.flat_map(|it| it.1.code()).chain([&edited]) {
            add_names(code.parse().unwrap_or_default(), &mut names);
        }
    }
    names
}

/// The words that an import of this crate could have given, outside any `use`.
fn add_names(code: TokenStream, names: &mut BTreeSet<String>) {
    let (tokens, mut is_in_use) = (Vec::from_iter(code), false);
    for (at, token) in tokens.iter().enumerate() {
        is_in_use |= is_word(Some(token), "use") && !is_punct(tokens.get(at + 1), '<');
        is_in_use &= !is_punct(Some(token), ';');
        let before = &tokens[..at];
        match token {
            _ if is_in_use || is_member(before) => {}
            TokenTree::Group(group) => add_names(group.stream(), names),
            TokenTree::Ident(word) => {
                let first = trailing_path(&tokens[..=at]).first();
                if !ends_with(before, "::")
                    || ["self", "super", "crate"].iter().any(|it| is_word(first, it))
                {
                    names.insert(word.to_string());
                }
            }
            _ => {}
        }
    }
}

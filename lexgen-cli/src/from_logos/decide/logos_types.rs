//! Points copied code away from logos: `Skip`, `Filter` and `FilterResult` become those of
//! `lexgen::logos`, and `logos::Span` becomes a range.

use std::collections::BTreeSet;
use std::ops::Range;

use proc_macro2::TokenTree;

use super::nesting::{Nesting, each_path};
use crate::from_logos::read::items::{Items, ScopeId};
use crate::rust_text::{Edits, as_block, is_punct, words};

const TYPES: [&str; 3] = ["Skip", "Filter", "FilterResult"];

/// What names mean in one scope of the file.
#[derive(Clone, Copy)]
pub struct LogosTypes<'a> {
    pub items: &'a Items<'a>,
    pub scope: ScopeId,
    /// Whether `FilterResult::Error` has no field, as in logos 0.12.
    pub has_unit_error: bool,
}

impl LogosTypes<'_> {
    /// `path` as it reads after `logos::`, if it is one of the three types or a variant of one.
    pub fn resolve(self, path: &[impl AsRef<str>]) -> Option<String> {
        let path: Vec<&str> = path.iter().map(AsRef::as_ref).collect();
        match &path[..] {
            ["logos", name, ..] => TYPES.contains(name).then(|| path[1..].join("::")),
            [first, rest @ ..] => Some([&[&*self.imported(first)?], rest].concat().join("::")),
            [] => None,
        }
    }

    fn imported(self, name: &str) -> Option<String> {
        // `use super::*` may pass on what another module has imported.
        let others = self.items.scopes().filter(|_| TYPES.contains(&name));
        let seen = self.items.seen_from(self.scope).into_iter().map(|id| self.items.scope(id));
        for scope in seen.chain(others) {
            if scope.declared.iter().any(|it| it.name == name) {
                return None;
            }
            let named = scope.imports.iter().find(|it| it.name == name).map(|it| &it.path);
            match named.map(|path| (path[0].as_str(), path)) {
                Some(("logos", path)) if path.len() > 1 => return self.resolve(path),
                Some(("super" | "self" | "crate", _)) if TYPES.contains(&name) => continue,
                Some(_) => return None,
                None => {}
            }
            for path in scope.imports.iter().filter(|it| it.name == "*").map(|it| &it.path) {
                match (&*path.join("::"), name) {
                    ("logos", _) if TYPES.contains(&name) => return Some(name.to_owned()),
                    ("logos::Filter" | "logos::FilterResult", "Emit" | "Skip")
                    | ("logos::FilterResult", "Error") => {
                        return Some(format!("{}::{name}", path[1]));
                    }
                    _ => {}
                }
            }
        }
        None
    }

    /// A type or a signature, with whole paths.
    pub fn in_signature(self, code: &str) -> String {
        edit_paths(code, |path, at, _, edits| match self.resolve(path) {
            Some(own) => edits.replace(at, format!("lexgen::logos::{own}")),
            None if path == ["logos", "Span"] => edits.replace(at, "core::ops::Range<usize>"),
            None => {}
        })
    }

    /// A body that is not indented, with a `use` for the names that it needs.
    pub fn in_body(self, code: &str) -> String {
        let own_uses = code.split("use logos::").skip(1).filter_map(|rest| rest.split(';').next());
        let own_names: Vec<String> = own_uses.flat_map(words).collect();
        let mut needed: BTreeSet<String> = BTreeSet::new();
        let code = edit_paths(code, |path, at, next, edits| {
            let resolved = self.resolve(path);
            if self.has_unit_error && resolved.as_deref() == Some("FilterResult::Error") {
                edits.insert(at.end, "(())");
            }
            match (path, self.imported(path[0])) {
                (["logos", "Span"], _) => edits.replace(at, "core::ops::Range::<usize>"),
                // The start of `logos::{Filter, Skip}`.
                (["logos"], _) if is_punct(next, ':') => edits.insert(at.start, "lexgen::"),
                (["logos", ..], _) if resolved.is_some() => edits.insert(at.start, "lexgen::"),
                ([name, ..], Some(own)) if own_names.iter().all(|it| it != name) => {
                    let is_renamed = own.rsplit("::").next() != Some(name);
                    needed.insert(if is_renamed { format!("{own} as {name}") } else { own });
                }
                _ => {}
            }
        });
        match &Vec::from_iter(needed)[..] {
            [] => code,
            [only] => as_block(&[format!("use lexgen::logos::{only};")], &code),
            all => as_block(&[format!("use lexgen::logos::{{{}}};", all.join(", "))], &code),
        }
    }
}

fn edit_paths(
    code: &str,
    mut edit: impl FnMut(&[&str], Range<usize>, Option<&TokenTree>, &mut Edits),
) -> String {
    let (tokens, mut edits) = (code.parse().unwrap_or_default(), Edits::default());
    each_path(tokens, &Nesting::default(), &mut |path, at, next| edit(path, at, next, &mut edits));
    edits.apply(code, 0..code.len())
}

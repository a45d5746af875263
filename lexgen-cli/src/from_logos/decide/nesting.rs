//! What a piece of code declares for itself, and the paths in the rest of it.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};

use super::morphs::Morphs;
use crate::rust_text::{extent, path_words, place, trailing_path};

/// The parts of some code that bear on what a name in it means.
#[derive(Default)]
pub struct Nesting {
    /// Items, which see no local variable.
    pub items: Vec<Range<usize>>,
    /// The variables and functions that it declares.
    pub bindings: Vec<syn::Ident>,
    /// The variables that also name a field, as in `Reader { lexer }`.
    pub short_fields: Vec<syn::Ident>,
    pub morphs: Morphs,
}

impl Nesting {
    pub fn of_function<'f>(
        inputs: impl Iterator<Item = &'f syn::FnArg>,
        block: &syn::Block,
    ) -> Self {
        let mut nesting = Self::default();
        inputs.for_each(|input| nesting.visit_fn_arg(input));
        nesting.visit_block(block);
        nesting
    }

    pub fn of_expression(expression: &syn::Expr) -> Self {
        let mut nesting = Self::default();
        nesting.visit_expr(expression);
        nesting
    }

    pub fn is_in_item(&self, token: &TokenTree) -> bool {
        self.items.iter().any(|item| item.contains(&place(token).start))
    }
}

impl Visit<'_> for Nesting {
    fn visit_item(&mut self, item: &syn::Item) {
        self.items.push(place(item));
        if let syn::Item::Fn(function) = item {
            self.bindings.push(function.sig.ident.clone());
        }
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.bindings.push(pattern.ident.clone());
    }

    fn visit_field_value(&mut self, field: &syn::FieldValue) {
        if let (syn::Member::Named(name), None) = (&field.member, field.colon_token) {
            self.short_fields.push(name.clone());
        }
        visit::visit_field_value(self, field);
    }

    fn visit_expr_method_call(&mut self, call: &syn::ExprMethodCall) {
        self.morphs.note_call(call);
        visit::visit_expr_method_call(self, call);
    }

    fn visit_local(&mut self, local: &syn::Local) {
        self.morphs.note_local(local);
        visit::visit_local(self, local);
    }
}

/// Calls `visit` with each whole path in `code`, as words, its place and the token after it.
pub fn each_path(
    code: TokenStream,
    nesting: &Nesting,
    visit: &mut impl FnMut(&[&str], Range<usize>, Option<&TokenTree>),
) {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    for (at, token) in tokens.iter().enumerate().filter(|it| !nesting.is_in_item(it.1)) {
        let goes_on = tokens.len() > at + 3 && trailing_path(&tokens[at..at + 4]).len() == 4;
        let path = trailing_path(&tokens[..=at]);
        if let TokenTree::Group(group) = token {
            each_path(group.stream(), nesting, visit);
        } else if !path.is_empty() && !goes_on {
            let words: Vec<String> = path_words(path);
            let words: Vec<&str> = words.iter().map(String::as_str).collect();
            visit(&words, extent(path), tokens.get(at + 1));
        }
    }
}

/// The first word of each path in `code`.
pub fn names_in(code: &str) -> Vec<String> {
    let (code, mut names) = (code.parse().unwrap_or_default(), Vec::new());
    each_path(code, &Nesting::default(), &mut |path, _, _| names.push(path[0].to_owned()));
    names
}

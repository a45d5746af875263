//! What actions and guards can name, besides the user's own items.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::names::Names;
use crate::syntax::adapt_self::adapt_self;
use crate::syntax::facts::LexMethod;

/// `self` is hygienic, and `lexer!` is a `macro_rules!`: it must be declared as the user wrote it.
pub fn this(names: &Names<'_>) -> Ident {
    let in_string = names.facts().find_map(|it| it.self_in_string_at);
    let declared = in_string.or(names.facts().find_map(|it| it.self_at));
    Ident::new("self", declared.unwrap_or_else(Span::call_site))
}

/// The user's `code`, for a function that declares `this`.
pub fn adapt(names: &Names<'_>, this: &Ident, code: &TokenStream) -> TokenStream {
    adapt_self(code.clone(), this.span(), &names.root)
}

/// `Mode`, and the traits.
pub fn items(names: &Names<'_>) -> TokenStream {
    let (mode, traits) = (&names.mode, traits(names));
    // Without modes, a `Mode` of the user's own stays in reach.
    let has_alias = names.definition.modes.len() > 1
        || names.facts().flat_map(|it| &it.modes_named).any(|name| name == "Main");
    let alias = has_alias.then(|| quote!(#[allow(dead_code)] type Mode = #mode;));
    quote!(#[allow(unused_imports)] use {#(#traits as _),*}; #alias)
}

/// What gives actions the methods of `Lex`, less those whose names the user's own have.
fn traits(names: &Names<'_>) -> Vec<TokenStream> {
    let Names { root, private, .. } = names;
    let has_own = names.facts().any(|it| !it.own_methods.is_empty());
    if !has_own && names.facts().any(|it| it.names_lex_elsewhere) {
        return vec![quote!(#root::Lex)];
    }
    let mut traits =
        vec![(LexMethod::Less, quote!(#private::Less)), (LexMethod::Seek, quote!(#private::Seek))];
    traits.retain(|(method, _)| !names.facts().any(|it| it.own_methods.contains(method)));
    traits.into_iter().map(|(_, path)| path).collect()
}

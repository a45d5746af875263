//! The three types that the user gives a lexer, as generated code names them.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{GenericParam, Generics};

use super::build::Build;
use crate::syntax::tokens::{descend, is_word};
use crate::syntax::{Definition, Header, WrittenType, lifetimes_in};

pub struct Types {
    pub token: TokenStream,
    pub error: TokenStream,
    pub state: TokenStream,
    pub state_borrows_input: bool,
    /// Stands for a type that a mistake has left open. Nothing is said of code that uses it.
    pub unknown: Ident,
    /// Through these, each type is written once, and so a mistake in it draws one message.
    pub aliases: Vec<TokenStream>,
}

impl Types {
    /// The first of `generics` is the input's lifetime.
    pub fn new(
        definition: &Definition,
        header: &Header,
        generics: &Generics,
        build: Build,
        has_errors: bool,
    ) -> Self {
        // With the macro's span, names and parameters draw no lints.
        let own_name =
            |role: &str| format_ident!("__Lexgen{}{role}", header.name, span = Span::call_site());
        let unknown = own_name("Unknown");
        let state_borrows_input = borrows_input(definition.state_type.as_ref(), generics);
        let of_macro = |mut token: TokenTree| {
            token.set_span(Span::call_site());
            token
        };
        let parameters: Vec<TokenStream> = arguments_of(generics)
            .into_iter()
            .map(|it| it.into_iter().map(of_macro).collect())
            .collect();
        // An alias must use each of its type parameters.
        let has_only_lifetimes = generics.lifetimes().count() == parameters.len();
        let mut aliases: Vec<TokenStream> = Vec::new();
        let mut name = |role: &str, written: &WrittenType, borrows_input: bool| {
            let (alias, tokens) = (own_name(role), &written.tokens);
            let is_aliased =
                matches!(build, Build::Optimized | Build::Unoptimized | Build::Unknown)
                    && written.is_whole
                    && has_only_lifetimes
                    && !descend(tokens.clone()).any(|(_, token)| is_word(&token, "Self"));
            // An editor completes a name at its first place, which must not move as it is typed.
            if is_aliased || build == Build::Editor && !tokens.is_empty() {
                aliases.push(quote!(type #alias<#(#parameters),*> = #tokens;));
            }
            let first = if borrows_input { parameters[0].clone() } else { quote!('static) };
            let others = &parameters[1..];
            match (is_aliased, written.is_whole) {
                (true, _) => quote!(#alias<#first, #(#others),*>),
                (false, true) => tokens.clone(),
                (false, false) => unknown.to_token_stream(),
            }
        };
        let token = name("Token", &header.token_type, true);
        let error = definition.error_type.as_ref().map(|it| name("Error", it, true));
        let state = definition.state_type.as_ref().map(|it| name("State", it, state_borrows_input));
        // The mistake may lie in the line that was to give it.
        let no_error =
            if has_errors { quote!(#unknown) } else { quote!(::core::convert::Infallible) };
        Self {
            token,
            error: error.unwrap_or(no_error),
            state: state.unwrap_or_else(|| quote!(())),
            state_borrows_input,
            unknown,
            aliases,
        }
    }
}

/// Also through a bound on some parameter.
fn borrows_input(state: Option<&WrittenType>, generics: &Generics) -> bool {
    let Some(first) = generics.lifetimes().next() else { return false };
    let (state, others) = (state.map(|it| &it.tokens), generics.params.iter().skip(1));
    let where_clause = &generics.where_clause;
    !first.bounds.is_empty()
        || lifetimes_in(quote!(#state #(#others)* #where_clause))
            .iter()
            .any(|it| it.unraw() == first.lifetime.ident.unraw())
}

/// The names of the parameters, to pass them on.
pub fn arguments_of(generics: &Generics) -> Vec<TokenStream> {
    let name = |parameter: &GenericParam| match parameter {
        GenericParam::Lifetime(lifetime) => lifetime.lifetime.to_token_stream(),
        GenericParam::Type(ty) => ty.ident.to_token_stream(),
        GenericParam::Const(constant) => constant.ident.to_token_stream(),
    };
    generics.params.iter().map(name).collect()
}

//! The user's code for a lexer that will never run: one with mistakes, or one in an editor.
//!
//! To complete a name, rust-analyzer expands the macro with and without a word at the cursor, and
//! expects the cursor at the same offset in both. So each rule is written once, in source order, and
//! nothing before its code depends on that code.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::arms::{capture_name, capture_pattern};
use super::names::Names;
use super::scope;
use super::types::Types;
use crate::captures::ApparentCaptures;
use crate::pattern::RESERVED_NAMES;
use crate::syntax::{Condition, RuleCode};

/// `is_sound` is whether the grammar has no mistakes.
pub fn emit(names: &Names<'_>, is_sound: bool) -> TokenStream {
    let Names { definition, private, cfgs, types: Types { token, error, .. }, .. } = names;
    let (this, items, allowed) = (scope::this(names), scope::items(names), names.allowed());
    let arms = definition.code.iter().enumerate().map(|(rule, code)| {
        let (attributes, number) = (&code.attributes, Literal::usize_unsuffixed(rule));
        let binding =
            code.binding.iter().map(|name| quote!(let #name = #this.__lexgen_cursor.text();));
        let (captures, body) = (captures(names, rule, is_sound), body(names, &this, code));
        quote!(#(#attributes)* #number => { #(#binding)* #captures #body })
    });
    let head = names.impl_for(&quote!(), &quote!());
    let result = quote!(::core::result::Result<::core::option::Option<#token>, #error>);
    quote! {
        #(#cfgs)*
        #allowed
        #[allow(unused, irrefutable_let_patterns, unreachable_patterns, clippy::all, clippy::pedantic)]
        #head {
            #[doc(hidden)]
            fn __lexgen_draft(mut #this: &mut Self) -> #result {
                loop {
                    let _: #token = match #private::any::<::core::primitive::u16>() { #(#arms)* _ => continue };
                }
                #items
                ::core::unreachable!()
            }
        }
    }
}

fn body(names: &Names<'_>, this: &Ident, code: &RuleCode) -> TokenStream {
    let Names { private, types: Types { unknown, .. }, .. } = names;
    let written = |code: &TokenStream| match code.is_empty() {
        true => quote!(#private::any::<#unknown>()),
        false => scope::adapt(names, this, code),
    };
    // The brackets keep a syntax error from spreading.
    let action = written(&code.action);
    code.guard.iter().rfold(quote!({ #action }), |then, condition| match condition {
        Condition::Test(test) => {
            let test = written(test);
            quote!({ if (#test) #then else { continue } })
        }
        Condition::Let(pattern, value) => {
            let value = written(value);
            quote!({ if let #pattern = (#value) #then else { continue } })
        }
    })
}

fn captures(names: &Names<'_>, rule: usize, is_sound: bool) -> TokenStream {
    let Names { definition, private, lifetime, input, types: Types { unknown, .. }, .. } = names;
    let (code, written) = (&definition.code[rule], &definition.grammar.rules[rule]);
    let text = quote!(&#lifetime #input);
    let found = names.captures.iter().filter(|it| it.rule.index() == rule);
    let mut all: Vec<(&str, TokenStream)> = Vec::new();
    for capture in found.flat_map(|it| &it.captures) {
        let optional = capture.is_optional.then(|| quote!(::core::option::Option<#text>));
        all.push((&capture.name, optional.unwrap_or(text.clone())));
    }
    if !is_sound {
        let ApparentCaptures { names, are_required } =
            ApparentCaptures::of(written, &definition.grammar);
        let ty = if are_required { text } else { quote!(#unknown) };
        let missing = names
            .into_iter()
            .filter(|name| is_variable(name) && all.iter().all(|it| it.0 != *name));
        all.extend(missing.map(|name| (name, ty.clone())).collect::<Vec<_>>());
    }
    let user: TokenStream = [code.guard_tokens(), code.action.clone()].into_iter().collect();
    let written_at: Span = definition.spans(written.site).0;
    let declare = |(name, ty): (&str, TokenStream)| {
        let pattern = capture_pattern(&capture_name(name, &user, written_at));
        quote!(let #pattern = #private::any::<#ty>();)
    };
    all.into_iter().map(declare).collect()
}

fn is_variable(name: &str) -> bool {
    !RESERVED_NAMES.contains(&name)
        && name.is_ascii()
        && !name.starts_with(|c: char| c.is_ascii_digit())
}

//! The user's code for a lexer that will never run: one with mistakes, or one in an editor.
//!
//! To complete a name, rust-analyzer expands the macro with and without a word at the cursor, and
//! expects the cursor at the same offset in both. So each rule is written once, in source order, and
//! nothing before its code depends on that code.

use lexgen_compiler::internal::{ApparentCaptures, is_variable};
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use super::names::Names;
use super::scope;
use super::types::Types;
use crate::syntax::facts::Part;
use crate::syntax::{Condition, RuleCode};

pub fn emit(names: &Names<'_>) -> TokenStream {
    let Names { definition, private, mode, cfgs, types: Types { token, error, .. }, .. } = names;
    let (this, items, allowed) = (scope::this(names), scope::items(names), names.allowed());
    let arms = definition.code.iter().enumerate().map(|(rule, code)| {
        let (attributes, number) = (&code.attributes, Literal::usize_unsuffixed(rule));
        let binding =
            code.binding.iter().map(|name| quote!(let #name = #this.__lexgen_cursor.text();));
        let (captures, body) = (captures(names, rule), body(names, &this, code));
        quote!(#(#attributes)* #number => { #(#binding)* #captures #body })
    });
    // So that renaming a mode finds these too.
    let parents = &definition.parents_named;
    let head = names.impl_for(&quote!(), &quote!());
    let result = quote!(::core::result::Result<::core::option::Option<#token>, #error>);
    quote! {
        #(#cfgs)*
        #allowed
        #[allow(dead_code, unreachable_code, unused_mut, unused_variables)]
        #head {
            #[doc(hidden)]
            fn __lexgen_draft(mut #this: &mut Self) -> #result {
                loop {
                    let _: #token = match #private::any::<::core::primitive::u16>() { #(#arms)* _ => continue };
                }
                #items
                #(let _ = #mode::#parents;)*
                ::core::unreachable!()
            }
        }
    }
}

fn body(names: &Names<'_>, this: &Ident, code: &RuleCode) -> TokenStream {
    let Names { private, types: Types { unknown, .. }, .. } = names;
    // The brackets keep a syntax error from spreading, and have it shown where the code ends.
    let written = |brackets: Delimiter, code: &TokenStream| {
        let Some(last) = code.clone().into_iter().last() else {
            return Group::new(brackets, quote!(#private::any::<#unknown>())).into_token_stream();
        };
        let mut group = Group::new(brackets, scope::adapt(names, this, code));
        group.set_span(Span::call_site().located_at(last.span()));
        quote!(#group)
    };
    let action = written(Delimiter::Brace, &code.action);
    code.guard.iter().rfold(action, |then, condition| match condition {
        Condition::Test(test) => {
            let test = written(Delimiter::Parenthesis, test);
            // Without a `let`, a guard is a function of its own, which `return` leaves.
            let test = if code.has_let() { test } else { quote!((|| -> ::core::primitive::bool { #test })()) };
            quote!({ if #test #then else { continue } })
        }
        Condition::Let(pattern, value) => {
            let value = written(Delimiter::Parenthesis, value);
            quote!({ match #value { #pattern => #then, #[allow(unreachable_patterns)] _ => continue } })
        }
    })
}

fn captures(names: &Names<'_>, rule: usize) -> TokenStream {
    let Names { definition, private, lifetime, input, types: Types { unknown, .. }, .. } = names;
    let (code, written) = (&definition.code[rule], &definition.grammar.rules[rule]);
    let text = quote!(&#lifetime #input);
    let found = names.captures.iter().filter(|it| it.rule.index() == rule);
    let mut all: Vec<(&str, TokenStream)> = Vec::new();
    for capture in found.flat_map(|it| &it.captures) {
        let optional = capture.is_optional.then(|| quote!(::core::option::Option<#text>));
        all.push((&capture.name, optional.unwrap_or(text.clone())));
    }
    if names.has_errors {
        let ApparentCaptures { names, are_required } =
            ApparentCaptures::of(written, &definition.grammar);
        let ty = if are_required { text } else { quote!(#unknown) };
        let missing = names
            .into_iter()
            .filter(|name| is_variable(name) && all.iter().all(|it| it.0 != *name));
        all.extend(missing.map(|name| (name, ty.clone())).collect::<Vec<_>>());
    }
    let written_at: Span = definition.spans(written.site).0;
    let declare = |(name, ty): (&str, TokenStream)| {
        let name = code.facts.variable(name, &Part::BOTH, written_at);
        // The name lies at the rule's regex, which a rename would replace. With `@ _` it is declared
        // partly by the macro, and so an editor refuses.
        quote!(let #name @ _ = #private::any::<#ty>();)
    };
    all.into_iter().map(declare).collect()
}

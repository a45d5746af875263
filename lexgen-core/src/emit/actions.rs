//! The user's actions and guards, as two functions of a rule's number.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::shape::Shape;
use crate::syntax::self_use::unify_self;
use crate::syntax::{Definition, RuleCode};

pub fn emit(definition: &Definition, shape: &Shape<'_>) -> TokenStream {
    let Shape { private, lifetime, input, error, room, mode, .. } = shape;
    let token = &shape.header.token_type;
    // `self` is hygienic, and `lexer!` is a `macro_rules!`: it must be declared as the user wrote it.
    let declared =
        definition.code.iter().find_map(|code| code.self_use.span).unwrap_or_else(Span::call_site);
    let this = Ident::new("self", declared);
    let (rule, first) =
        (Ident::new("__rule", Span::mixed_site()), Ident::new("__first", Span::mixed_site()));

    let (mut actions, mut guards) = (Vec::new(), Vec::new());
    for (index, code) in definition.code.iter().enumerate() {
        let arm = |body: &TokenStream, is_guard: bool| arm(index, code, body, is_guard, &this);
        if !definition.grammar.rules[index].skip {
            actions.push(arm(&code.action, false));
        }
        guards.extend(code.guard.as_ref().map(|guard| arm(guard, true)));
    }

    // Without modes, a `Mode` of the user's own stays in reach.
    let mut named = definition.code.iter().flat_map(|code| &code.self_use.modes_named);
    let alias = (definition.modes.len() > 1 || named.any(|name| name == "Main"))
        .then(|| quote!(#[allow(dead_code)] type Mode = #mode;));
    let levels =
        shape.header.attributes.iter().filter(|attribute| attribute.path().is_ident("allow"));
    let head = shape.impl_for(&quote!(#private::Actions<#lifetime> for), &quote!());
    let reshapes = shape.reshapes.then(|| {
        let head = shape.impl_for(&quote!(#private::Reshapes<#lifetime> for), &quote!());
        quote! {
            #head {
                #[inline]
                fn __lexgen_queue(&mut self) -> &mut #private::Queue<#token, #error> { &mut self.__lexgen_queue }
            }
        }
    });
    quote! {
        #(#levels)*
        #head {
            type Input = #input;
            type Room = #room;
            type Token = #token;
            type Error = #error;

            #[inline]
            fn __lexgen_cursor(&mut self) -> &mut #private::Cursor<#lifetime, #input, #room> { &mut self.__lexgen_cursor }

            #[inline(always)]
            #[allow(unreachable_code, clippy::too_many_lines, clippy::match_same_arms, clippy::needless_continue)]
            #[allow(clippy::diverging_sub_expression, clippy::try_err, clippy::unit_arg, clippy::inline_always)]
            fn __lexgen_act(&mut #this, #rule: #private::RuleId) -> ::core::result::Result<::core::option::Option<#token>, #error> {
                #alias
                // A loop of one round gives `continue` its meaning.
                let mut #first = true;
                while #first {
                    #first = false;
                    let __token: #token = match #rule.0 { #(#actions)* _ => break };
                    return ::core::result::Result::Ok(::core::option::Option::Some(__token));
                }
                ::core::result::Result::Ok(::core::option::Option::None)
            }

            #[inline]
            #[allow(clippy::too_many_lines, clippy::match_same_arms)]
            fn __lexgen_guard(&#this, #rule: #private::RuleId) -> ::core::primitive::bool {
                #alias
                match #rule.0 { #(#guards)* _ => true }
            }
        }
        #reshapes
    }
}

fn arm(
    index: usize,
    code: &RuleCode,
    body: &TokenStream,
    is_guard: bool,
    this: &Ident,
) -> TokenStream {
    let (number, attributes) = (Literal::usize_unsuffixed(index), &code.attributes);
    let body = if code.self_use.span.is_some() {
        unify_self(body.clone(), this.span())
    } else {
        body.clone()
    };
    let Some(name) = &code.binding else { return quote!(#(#attributes)* #number => #body,) };
    // A binding may serve only one of a guard and its action.
    let shared = (is_guard || code.guard.is_some()).then(|| quote!(#[allow(unused_variables)]));
    let span = Span::call_site().located_at(name.span());
    let text = quote_spanned!(span=> #this.__lexgen_cursor.text());
    quote!(#(#attributes)* #number => { #shared let #name = #text; match () { () => #body } })
}

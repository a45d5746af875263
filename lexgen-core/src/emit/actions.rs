//! The user's actions and guards, as two functions of a rule's number.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use super::shape::Shape;
use crate::syntax::self_use::adapt_self;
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

    // Skipped text never reaches an action, so its numbers can join any arm. With no gaps left,
    // a `match` of plain values becomes a table.
    let (mut actions, mut guards, mut first_free) = (Vec::new(), Vec::new(), 0);
    let last = definition.grammar.rules.iter().rposition(|rule| !rule.skip);
    for (index, code) in definition.code.iter().enumerate() {
        let number = Literal::usize_unsuffixed;
        guards.extend(
            code.guard
                .as_ref()
                .map(|guard| arm(&number(index).into_token_stream(), code, guard, &this)),
        );
        if !definition.grammar.rules[index].skip {
            let end = if Some(index) == last { definition.code.len() } else { index + 1 };
            let numbers = (first_free..end).map(number);
            actions.push(arm(&quote!(#(#numbers)|*), code, &code.action, &this));
            first_free = end;
        }
    }
    let rules = Literal::usize_unsuffixed(definition.code.len());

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
            const __LEXGEN_RULES: ::core::primitive::u16 = #rules;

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

fn arm(number: &TokenStream, code: &RuleCode, body: &TokenStream, this: &Ident) -> TokenStream {
    let attributes = &code.attributes;
    let body = if code.self_use.span.is_some() {
        adapt_self(body.clone(), this.span())
    } else {
        body.clone()
    };
    let Some(name) = &code.binding else { return quote!(#(#attributes)* #number => #body,) };
    // A binding may serve only one of a guard and its action.
    let shared = code.guard.is_some().then(|| quote!(#[allow(unused_variables)]));
    quote!(#(#attributes)* #number => { #shared let #name = #this.__lexgen_cursor.text(); match () { () => #body } })
}

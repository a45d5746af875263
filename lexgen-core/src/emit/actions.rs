//! The user's actions and guards, as functions of a rule's number.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use super::names::Names;
use crate::syntax::RuleCode;
use crate::syntax::self_use::adapt_self;
use crate::syntax::tokens::descend;

/// An action of more tokens than this is not forced into every caller of `next`.
const MOST_INLINED_TOKENS: usize = 32;

/// The methods for the runtime's trait, and the inherent ones that they call.
pub fn emit(names: &Names<'_>) -> (TokenStream, TokenStream) {
    let (definition, private) = (names.definition, &names.private);
    let writer = Writer::new(names);
    let Writer { this, rule, start, alias, .. } = &writer;
    let acting = (0..definition.code.len()).filter(|&index| !definition.grammar.rules[index].skip);
    let is_small = |&index: &usize| {
        descend(definition.code[index].action.clone()).nth(MOST_INLINED_TOKENS).is_none()
    };
    let (small, large): (Vec<usize>, Vec<usize>) = acting.partition(is_small);

    let number = |index: usize| Literal::usize_unsuffixed(index).into_token_stream();
    let action = |numbers: &TokenStream, index: usize| {
        writer.arm(numbers, &definition.code[index], &definition.code[index].action)
    };
    // Skipped text never reaches an action, so its numbers can join any arm. With no gaps left,
    // a `match` of plain values becomes a table.
    let mut small_arms: Vec<TokenStream> = Vec::new();
    let mut skipped = (0..definition.code.len()).filter(|&at| definition.grammar.rules[at].skip);
    for &index in &small {
        let numbers = [index].into_iter().chain(&mut skipped).map(number);
        small_arms.push(action(&quote!(#(#numbers)|*), index));
    }
    let large_arms: Vec<TokenStream> = large.iter().map(|&at| action(&number(at), at)).collect();
    let guards =
        definition.code.iter().enumerate().filter_map(|(index, code)| {
            Some(writer.arm(&number(index), code, code.guard.as_ref()?))
        });

    let call_large = quote!(return #this.__lexgen_act_at_length(#rule, #start));
    let otherwise = if large.is_empty() { quote!(continue) } else { call_large };
    let small = writer.actions(&quote!(__lexgen_act), &small_arms, &otherwise);
    let large = (!large.is_empty()).then(|| {
        let function =
            writer.actions(&quote!(__lexgen_act_at_length), &large_arms, &quote!(continue));
        quote!(#[inline] #function)
    });
    let text = writer.text_binding();
    let in_trait = quote! {
        #[inline(always)]
        #small

        #[inline]
        #[allow(clippy::too_many_lines, clippy::match_same_arms)]
        fn __lexgen_guard(&#this, #rule: #private::RuleId) -> ::core::primitive::bool {
            #alias
            #text
            match #rule.0 { #(#guards)* _ => true }
        }
    };
    (in_trait, large.unwrap_or_default())
}

struct Writer<'a> {
    names: &'a Names<'a>,
    /// `self` is hygienic, and `lexer!` is a `macro_rules!`: it must be declared as the user wrote it.
    this: Ident,
    rule: Ident,
    start: Ident,
    text: Ident,
    alias: Option<TokenStream>,
}

impl<'a> Writer<'a> {
    fn new(names: &'a Names<'a>) -> Self {
        let (definition, mode) = (names.definition, &names.mode);
        let uses = || definition.code.iter().map(|code| &code.self_use);
        let declared = uses().find_map(|it| it.in_format_string).or(uses().find_map(|it| it.span));
        // Without modes, a `Mode` of the user's own stays in reach.
        let has_alias = definition.modes.len() > 1
            || uses().flat_map(|it| &it.modes_named).any(|name| name == "Main");
        let local = |name: &str| Ident::new(name, Span::mixed_site());
        Self {
            names,
            this: Ident::new("self", declared.unwrap_or_else(Span::call_site)),
            rule: local("__rule"),
            start: local("__start"),
            text: local("__text"),
            alias: has_alias.then(|| quote!(#[allow(dead_code)] type Mode = #mode;)),
        }
    }

    /// Keywords are told from names without a branch. If a name's text is cut before the `match`,
    /// that can become a table, and needs none either.
    fn text_binding(&self) -> Option<TokenStream> {
        let Self { this, text, .. } = self;
        let is_bound = self.names.definition.code.iter().any(|code| code.binding.is_some());
        (is_bound && self.names.has_keywords)
            .then(|| quote!(let #text = #this.__lexgen_cursor.text();))
    }

    fn actions(
        &self,
        name: &TokenStream,
        arms: &[TokenStream],
        otherwise: &TokenStream,
    ) -> TokenStream {
        let Self { this, rule, start, alias, .. } = self;
        let Names { private, error, .. } = self.names;
        let (token, text) = (&self.names.header.token_type, self.text_binding());
        let is_first = Ident::new("__is_first", Span::mixed_site());
        let (ok, option) = (quote!(::core::result::Result::Ok), quote!(::core::option::Option));
        quote! {
            #[allow(unreachable_code, clippy::too_many_lines, clippy::match_same_arms, clippy::needless_continue)]
            #[allow(clippy::diverging_sub_expression, clippy::try_err, clippy::unit_arg, clippy::unnecessary_wraps)]
            fn #name(&mut #this, #rule: #private::RuleId, #start: ::core::primitive::usize)
                -> ::core::result::Result<#option<#token>, #error>
            {
                #alias
                #text
                // A loop of one round gives `continue` and `break` their meanings.
                let mut #is_first = true;
                loop {
                    if !#is_first { return #ok(#option::None); }
                    #is_first = false;
                    let __token: #token = match #rule.0 { #(#arms)* _ => #otherwise };
                    return #ok(#option::Some(__token));
                }
                #this.__lexgen_cursor.stop();
                #ok(#option::None)
            }
        }
    }

    fn arm(&self, numbers: &TokenStream, code: &RuleCode, body: &TokenStream) -> TokenStream {
        let Self { this, text, .. } = self;
        let text = if self.names.has_keywords {
            quote!(#text)
        } else {
            quote!(#this.__lexgen_cursor.text())
        };
        let attributes = &code.attributes;
        let body = adapt_self(body.clone(), self.this.span());
        let Some(name) = &code.binding else { return quote!(#(#attributes)* #numbers => #body,) };
        // A binding may serve only one of a guard and its action.
        let shared = code.guard.is_some().then(|| quote!(#[allow(unused_variables)]));
        quote!(#(#attributes)* #numbers => { #shared let #name = #text; match () { () => #body } })
    }
}

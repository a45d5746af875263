//! One rule as an arm of a `match`: its bindings, and then its guard or its action.

use lexgen_compiler::internal::RuleCaptures;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use super::names::Names;
use super::scope;
use crate::syntax::facts::{Mentions, Value};
use crate::syntax::tokens::{block, captured_names, descend, is_word, starts_with, stream};
use crate::syntax::{Condition, RuleCode};

/// The local names of the functions that hold the arms.
pub struct Arms<'a> {
    pub names: &'a Names<'a>,
    pub this: Ident,
    /// Where the rule's own match starts, after any held text.
    pub start: Ident,
    /// `Some` while only a guard is asked: where to say that it holds.
    pub verdict: Ident,
    /// The current match, if it is cut before the `match`.
    pub text: Option<Ident>,
}

impl Arms<'_> {
    /// For a guard without `let`.
    pub fn guard(&self, rule: usize, numbers: &TokenStream) -> TokenStream {
        let code = &self.names.definition.code[rule];
        let test = code.guard.iter().rfold(None, |rest: Option<TokenStream>, condition| {
            let (Condition::Test(test) | Condition::Let(_, test)) = condition;
            let test = self.adapt(test);
            Some(rest.map_or(
                test.clone(),
                |rest| quote!(match () { () if #test => #rest, () => false }),
            ))
        });
        let bindings = [
            self.binding(code, &self.text()),
            self.captures(rule, &code.guard_tokens(), &[&code.facts.hints.guard_names]),
        ];
        self.arm(code, numbers, &bindings, &test.unwrap_or_default())
    }

    /// Whether the action seems to be a constant, or to wrap only text that is cut already.
    pub fn is_plain(&self, rule: usize) -> bool {
        let code = &self.names.definition.code[rule];
        let mut captures = self.names.captures.iter();
        let is_plain = match code.facts.hints.value {
            Value::Constant => true,
            Value::WrappedText => self.text.is_some(),
            Value::Computed => false,
        };
        is_plain && !code.has_let() && captures.all(|it| it.rule.index() != rule)
    }

    pub fn action(&self, rule: usize, numbers: &TokenStream) -> TokenStream {
        let code = &self.names.definition.code[rule];
        if code.has_let() {
            return self.guard_and_action(rule, numbers);
        }
        let bindings = [
            self.binding(code, &self.text()),
            self.captures(rule, &code.action, &[&code.facts.hints.action_names]),
        ];
        self.arm(code, numbers, &bindings, &self.adapt(&code.action))
    }

    /// One arm, so that the action can tell rustc the types of the guard's `let`s. It is entered
    /// to ask the guard, and then again to act. Neither time may the guard see held text.
    fn guard_and_action(&self, rule: usize, numbers: &TokenStream) -> TokenStream {
        let (Self { this, start, verdict, .. }, code) = (self, &self.names.definition.code[rule]);
        let hints = &code.facts.hints;
        let captures =
            self.captures(rule, &code.all_tokens(), &[&hints.guard_names, &hints.action_names]);
        // Other actions leave that to the caller, so what their guards bind may be a `&mut` borrow.
        let sees_match = code.binding.is_some() || hints.action_may_see_match;
        let show = sees_match.then(|| quote!(#this.__lexgen_cursor.show_held_text();));
        let is_shadowed = code.binding.as_ref().is_some_and(|name| {
            code.lets()
                .flat_map(|it| descend(it.0.clone()))
                .any(|it| is_word(&it.1, &name.to_string()))
        });
        let rebinding = (!is_shadowed).then(|| self.binding(code, &self.text()));
        let leave = quote!(return ::core::result::Result::Ok(::core::option::Option::None));
        let refuse = quote!({
            ::core::assert!(#verdict.is_some(), "a guard gave another answer when it was asked again");
            #leave;
        });
        // As late as it can, so that the first statements may use such a borrow too.
        let (show, action) = match block(&code.action) {
            Some((span, inside)) if code.binding.is_none() && hints.blind_tokens > 0 => {
                let (blind, rest) = inside.split_at(hints.blind_tokens);
                let [blind, rest] = [blind, rest].map(|part| self.adapt(&stream(part)));
                (None, quote_spanned!(span=> { #blind #show #rest }))
            }
            _ => (show, self.adapt(&code.action)),
        };
        let accept = quote!({
            if let ::core::option::Option::Some(#verdict) = #verdict { *#verdict = true; #leave }
            #show #rebinding match () { () => #action }
        });
        let body = code.guard.iter().rfold(accept, |then, condition| match condition {
            Condition::Test(test) => {
                let test = self.adapt(test);
                quote!(match () { () if #test => #then, () => #refuse })
            }
            Condition::Let(pattern, value) => {
                let (pattern, value) = (self.adapt(pattern), self.adapt(value));
                quote!(match #value { #pattern => #then, #[allow(unreachable_patterns)] _ => #refuse })
            }
        });
        let hide = quote!(#this.__lexgen_cursor.hide_held_text(#start, #verdict.is_some()););
        let own_text = self.binding(code, &quote!(#this.__lexgen_cursor.text()));
        self.arm(code, numbers, &[hide, own_text, captures], &body)
    }

    fn arm(
        &self,
        code: &RuleCode,
        numbers: &TokenStream,
        bindings: &[TokenStream],
        body: &TokenStream,
    ) -> TokenStream {
        let attributes = &code.attributes;
        if bindings.iter().all(TokenStream::is_empty) {
            quote!(#(#attributes)* #numbers => #body,)
        } else {
            quote!(#(#attributes)* #numbers => { #(#bindings)* match () { () => #body } })
        }
    }

    fn adapt(&self, code: &TokenStream) -> TokenStream {
        scope::adapt(self.names, &self.this, code)
    }

    fn text(&self) -> TokenStream {
        let this = &self.this;
        self.text.as_ref().map_or(quote!(#this.__lexgen_cursor.text()), |text| quote!(#text))
    }

    fn binding(&self, code: &RuleCode, value: &TokenStream) -> TokenStream {
        code.binding.as_ref().map(|name| declare(code, name, value)).unwrap_or_default()
    }

    /// `user` is the code that the captures are for, and `mentions` has the names in it.
    fn captures(&self, rule: usize, user: &TokenStream, mentions: &[&Mentions]) -> TokenStream {
        let (Self { this, start, .. }, Names { private, definition, .. }) = (self, self.names);
        let Some(RuleCaptures { captures, tagged, .. }) =
            self.names.captures.iter().find(|it| it.rule.index() == rule)
        else {
            return TokenStream::new();
        };
        let code = &definition.code[rule];
        if !captures.iter().any(|capture| mentions.iter().any(|it| it.includes(&capture.name))) {
            return TokenStream::new();
        }
        let (found, table) =
            (Ident::new("__found", Span::mixed_site()), format_ident!("__LEXGEN_CAPTURES_{rule}"));
        let (count, registers) = (captures.len(), tagged.as_ref().map_or(0, |dfa| dfa.registers));
        let written_at = definition.spans(definition.grammar.rules[rule].site).0;
        let declarations = captures.iter().enumerate().map(|(index, capture)| {
            let name = capture_name(&capture.name, user, written_at);
            let or_empty =
                (!capture.is_optional).then(|| quote!(.unwrap_or(#private::Input::EMPTY)));
            declare(code, &name, &quote!(#found[#index] #or_empty))
        });
        quote! {
            let #found = #private::captures::<_, _, #count, #registers>(#table, &#this.__lexgen_cursor, #start);
            #(#declarations)*
        }
    }
}

fn declare(code: &RuleCode, name: &Ident, value: &TokenStream) -> TokenStream {
    let shared = (!code.guard.is_empty()).then(|| quote!(#[allow(unused_variables)]));
    quote!(#shared let #name = #value;)
}

/// It resolves as its first use does, since the pattern and the code may come from different macros.
pub fn capture_name(name: &str, user: &TokenStream, written_at: Span) -> Ident {
    let tokens: Vec<TokenTree> = descend(user.clone()).map(|(_, token)| token).collect();
    let is_use = |&at: &usize| match &tokens[at] {
        TokenTree::Ident(word) => {
            word.unraw() == name && (at == 0 || !starts_with(&tokens[at - 1..], "."))
        }
        TokenTree::Literal(text) => captured_names(text).iter().any(|captured| captured == name),
        _ => false,
    };
    let first_use = (0..tokens.len()).find(is_use);
    let span = first_use.map_or(written_at, |at| written_at.resolved_at(tokens[at].span()));
    Ident::new_raw(name, span)
}

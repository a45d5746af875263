//! One rule as an arm of a `match`: its bindings, and then its guard or its action.

use lexgen_compiler::internal::RuleCaptures;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::names::Names;
use super::scope;
use crate::syntax::facts::{Part, Value};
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
        let bindings = [self.binding(code, &self.text()), self.captures(rule, &[Part::Guard])];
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
        let bindings = [self.binding(code, &self.text()), self.captures(rule, &[Part::Action])];
        self.arm(code, numbers, &bindings, &self.adapt(&code.action))
    }

    /// One arm, so that the action can tell rustc the types of the guard's `let`s. It is entered
    /// to ask the guard, and then again to act. Neither time may the guard see held text.
    fn guard_and_action(&self, rule: usize, numbers: &TokenStream) -> TokenStream {
        let (Self { this, start, verdict, .. }, code) = (self, &self.names.definition.code[rule]);
        let (facts, whole) = (&code.facts, Ident::new("__whole", Span::mixed_site()));
        // Cut first, since the guard may leave the lexer borrowed.
        let (cut_whole, rebinding) = match &code.binding {
            Some(name) if !facts.guard_shadows_binding => {
                let text = self.text();
                (quote!(let #whole = #text;), declare(code, name, &quote!(#whole)))
            }
            _ => Default::default(),
        };
        let leave = quote!(return ::core::result::Result::Ok(::core::option::Option::None));
        let refuse = quote!({
            ::core::assert!(#verdict.is_some(), "a guard gave another answer when it was asked again");
            #leave;
        });
        let (show, action) = match &facts.action_showing_held_text {
            Some(action) => (None, self.adapt(action)),
            None => {
                (Some(quote!(#this.__lexgen_cursor.show_held_text();)), self.adapt(&code.action))
            }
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
        let captures = self.captures(rule, &Part::BOTH);
        self.arm(code, numbers, &[cut_whole, hide, own_text, captures], &body)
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

    /// `users` is the code that the captures are for.
    fn captures(&self, rule: usize, users: &[Part]) -> TokenStream {
        let (Self { this, start, .. }, Names { private, definition, .. }) = (self, self.names);
        let Some(RuleCaptures { captures, tagged, .. }) =
            self.names.captures.iter().find(|it| it.rule.index() == rule)
        else {
            return TokenStream::new();
        };
        let code = &definition.code[rule];
        if !captures.iter().any(|capture| code.facts.may_name(&capture.name, users)) {
            return TokenStream::new();
        }
        let (found, table) =
            (Ident::new("__found", Span::mixed_site()), format_ident!("__LEXGEN_CAPTURES_{rule}"));
        let (count, registers) = (captures.len(), tagged.as_ref().map_or(0, |dfa| dfa.registers));
        let written_at = definition.spans(definition.grammar.rules[rule].site).0;
        let declarations = captures.iter().enumerate().map(|(index, capture)| {
            let name = code.facts.variable(&capture.name, users, written_at);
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

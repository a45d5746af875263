//! The trait through which the runtime reaches a lexer: its cursor, its plans and its code.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::actions;
use super::names::Names;
use super::types::Types;

/// Without tables, the lexer is a draft and will never run.
pub fn emit(names: &Names<'_>, has_tables: bool) -> TokenStream {
    let Names { private, lifetime, input, parts, mode, types: Types { error, .. }, .. } = names;
    let token = &names.types.token;
    let cursor = quote!(#private::Cursor<#lifetime, #input, #parts>);
    let (grammar, tables) = if has_tables {
        (quote!(__LexgenGrammar), tables(names))
    } else {
        (quote!(&'static #private::Program<'static>), no_tables(names))
    };
    let variants = names.definition.modes.iter().skip(1).map(|(name, _)| name);
    let numbers = (1..).map(Literal::usize_unsuffixed);
    let queue = names.emits.then(|| {
        quote! {
            const __LEXGEN_EMITS: ::core::primitive::bool = true;

            #[inline(always)]
            fn __lexgen_queue(&self) -> ::core::option::Option<&#private::Queue<#token, #error>> {
                ::core::option::Option::Some(&self.__lexgen_queue)
            }

            #[inline(always)]
            fn __lexgen_queue_mut(&mut self) -> ::core::option::Option<&mut #private::Queue<#token, #error>> {
                ::core::option::Option::Some(&mut self.__lexgen_queue)
            }
        }
    });
    let (in_trait, inherent) =
        if has_tables { actions::emit(names) } else { (no_actions(names), quote!()) };
    let allowed = names.allowed();
    let levels = quote!(#allowed #[allow(clippy::inline_always)]);
    let head = names.impl_for(&quote!(#private::Generated<#lifetime> for), &quote!());
    let inherent_head = names.impl_for(&quote!(), &quote!());
    quote! {
        #[doc(hidden)]
        #levels
        #head {
            type Input = #input;
            type Parts = #parts;
            type Token = #token;
            type Error = #error;
            type Mode = #mode;
            type Grammar = #grammar;

            #[inline(always)]
            fn __lexgen_cursor(&self) -> &#cursor { &self.__lexgen_cursor }

            #[inline(always)]
            fn __lexgen_cursor_mut(&mut self) -> &mut #cursor { &mut self.__lexgen_cursor }

            #[inline]
            fn __lexgen_mode(__id: #private::ModeId) -> #mode {
                match __id.0 { #(#numbers => #mode::#variants,)* _ => #mode::Main }
            }

            #[inline(always)]
            fn __lexgen_mode_id(__mode: #mode) -> #private::ModeId { #private::ModeId(__mode as ::core::primitive::u8) }

            #tables
            #in_trait
            #queue
        }

        #levels
        #inherent_head { #inherent }
    }
}

fn in_mode_head(private: &TokenStream) -> TokenStream {
    quote! {
        #[inline(always)]
        fn __lexgen_in_mode<__T: #private::InMode<Self>>(&mut self, __task: __T) -> __T::Output
    }
}

fn no_tables(names: &Names<'_>) -> TokenStream {
    let head = in_mode_head(&names.private);
    quote! {
        fn __lexgen_grammar(&self) -> Self::Grammar { ::core::unreachable!() }
        #head { ::core::unreachable!() }
    }
}

fn no_actions(Names { private, lifetime, .. }: &Names<'_>) -> TokenStream {
    quote! {
        fn __lexgen_act(&mut self, _: #private::RuleId, _: ::core::primitive::usize) -> #private::Acted<#lifetime, Self> {
            ::core::unreachable!()
        }
        fn __lexgen_guard(&self, _: #private::RuleId) -> ::core::primitive::bool { ::core::unreachable!() }
    }
}

fn tables(names: &Names<'_>) -> TokenStream {
    let (private, head) = (&names.private, in_mode_head(&names.private));
    let run = |number: usize| {
        let byte = number as u8;
        quote!(#private::InMode::run(__task, self, __LexgenMode::<#byte>))
    };
    let (main, others) = (run(0), 1..names.definition.modes.len());
    let (numbers, runs) = (others.clone().map(Literal::usize_unsuffixed), others.clone().map(run));
    let choice = match others.is_empty() {
        true => main,
        false => quote!(match self.__lexgen_cursor.mode().0 { #(#numbers => #runs,)* _ => #main }),
    };
    quote! {
        #[inline(always)]
        fn __lexgen_grammar(&self) -> Self::Grammar { __LexgenGrammar }
        #head { #choice }
    }
}

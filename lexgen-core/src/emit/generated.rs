//! The trait through which the runtime reaches a lexer: its cursor, its plans and its code.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::actions;
use super::names::Names;
use super::types::Types;

/// The walks of this many modes are inlined into `next`. Each of the others is a call.
const INLINED_MODES: usize = 3;

/// Without tables, the lexer is a draft and will never run.
pub fn emit(names: &Names<'_>, has_tables: bool) -> TokenStream {
    let Names { private, lifetime, input, parts, mode, types: Types { error, .. }, .. } = names;
    let token = &names.types.token;
    let cursor = quote!(#private::Cursor<#lifetime, #input, #parts>);
    let (grammar, walks) = if has_tables {
        (quote!(__LexgenGrammar), walks(names))
    } else {
        (quote!(&'static #private::Program<'static>), no_walks(names))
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
        // The offsets of a walk can be trusted, since its plan is the compiler's.
        #[doc(hidden)]
        #levels
        unsafe #head {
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

            #walks
            #in_trait
            #queue
        }

        #levels
        #inherent_head { #inherent }
    }
}

fn walk_head(private: &TokenStream) -> TokenStream {
    quote! {
        #[inline(always)]
        fn __lexgen_walk<__W: #private::Walker>(
            &self,
            __text: &[::core::primitive::u8],
            __start: ::core::primitive::usize,
            __rest: &impl #private::Rest,
        ) -> #private::Walked
    }
}

fn no_walks(names: &Names<'_>) -> TokenStream {
    let head = walk_head(&names.private);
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

fn walks(names: &Names<'_>) -> TokenStream {
    let (private, head) = (&names.private, walk_head(&names.private));
    let walk = by_mode(names, |number, mode| match number {
        ..INLINED_MODES => quote!(#private::walk::<__W, _>(#mode, __text, __start, __rest)),
        _ => quote!(#private::walk_out_of_line::<__W, _>(#mode, __text, __start, __rest)),
    });
    let shorten = names.has_conditions.then(|| {
        let shorten = by_mode(names, |_, mode| quote!(#private::shorten::<_, __W>(self, #mode, __is_open)));
        quote! {
            fn __lexgen_shorten<__W: #private::Walker>(&mut self, __is_open: ::core::primitive::bool) -> #private::Outcome {
                #shorten
            }
        }
    });
    quote! {
        #[inline(always)]
        fn __lexgen_grammar(&self) -> Self::Grammar { __LexgenGrammar }
        #head { #walk }
        #shorten
    }
}

/// The `call` for the current mode, which is given its number and its value.
fn by_mode(names: &Names<'_>, call: impl Fn(usize, TokenStream) -> TokenStream) -> TokenStream {
    let call = |number: usize| {
        let byte = number as u8;
        call(number, quote!(__LexgenMode::<#byte>))
    };
    let (main, others) = (call(0), 1..names.definition.modes.len());
    if others.is_empty() {
        return main;
    }
    let (numbers, calls) = (others.clone().map(Literal::usize_unsuffixed), others.map(call));
    quote!(match self.__lexgen_cursor.mode().0 { #(#numbers => #calls,)* _ => #main })
}

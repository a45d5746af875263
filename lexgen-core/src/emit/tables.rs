//! Writes the tables out as constants, and the types through which the runtime is handed them.

use lexgen_compiler::internal::Tables;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::to_rust::{Statics, ToRust};

/// The walks of this many modes are inlined into `next`. Each of the others is a call.
const INLINED_MODES: u8 = 3;

/// Declares `__LEXGEN_DFA`, `__LEXGEN_CAPTURES_N` for each rule that has any, the grammar as
/// `__LexgenGrammar` and the modes as `__LexgenMode<N>`.
pub fn emit(tables: &Tables<'_>, private: &TokenStream) -> TokenStream {
    let mut statics = Statics::default();
    let (dfa, program) = (tables.dfa.to_rust(&mut statics), tables.program().to_rust(&mut statics));
    let modes = tables.plans.iter().zip(0..=u8::MAX).map(|(plan, number)| {
        let (leads, is_inlined) = (plan.leads.len(), number < INLINED_MODES);
        let plan = plan.to_rust(&mut statics);
        quote! {
            impl __lexgen::Mode for __LexgenMode<#number> {
                const LEADS: ::core::primitive::usize = #leads;
                const IS_INLINED: ::core::primitive::bool = #is_inlined;

                #[inline(always)]
                fn plan(self) -> __lexgen::SoundPlan {
                    const __PLAN: &__lexgen::Plan<'static> = &#plan;
                    const { __lexgen::SoundPlan::new(__PLAN) }
                }
            }
        }
    });
    let modes: Vec<TokenStream> = modes.collect();
    let captures = tables.captures.iter().map(|(rule, captures)| {
        let (name, value) =
            (format_ident!("__LEXGEN_CAPTURES_{}", rule.index()), captures.to_rust(&mut statics));
        quote!(#[allow(dead_code)] const #name: &__lexgen::Captures<'static> = &#value;)
    });
    let captures: TokenStream = captures.collect();
    let statics = statics.declarations;
    quote! {
        use #private as __lexgen;

        #statics
        #captures
        const __LEXGEN_DFA: __lexgen::Dfa<'static> = #dfa;
        const __LEXGEN_PROGRAM: &__lexgen::Program<'static> = &#program;

        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        #[allow(missing_debug_implementations, unreachable_pub)]
        pub struct __LexgenGrammar;
        #[allow(clippy::inline_always)]
        impl __lexgen::Grammar for __LexgenGrammar {
            #[inline(always)]
            fn program(self) -> &'static __lexgen::Program<'static> { __LEXGEN_PROGRAM }
        }

        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        struct __LexgenMode<const __N: ::core::primitive::u8>;
        #(#[allow(clippy::inline_always)] #modes)*
    }
}

//! Writes the tables out as constants of the types in `lexgen-tables`.
//!
//! Small things are `const`, so that the optimiser sees them. Large arrays are `static`, so that a
//! program holds one copy of each.

use std::collections::HashMap;
use std::fmt::{Debug, Write};

use lexgen_tables::{Classes, Dfa, Keywords, Lead, Numbers, Plan, Program, Run};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::tables::Tables;

/// Declares `__LEXGEN_DFA`, `__LEXGEN_PROGRAM`, and the modes as `__LexgenMode<N>`.
pub fn emit(tables: &Tables<'_>, private: &TokenStream) -> TokenStream {
    let mut writer = Writer::default();
    let (classes, dfa) = (writer.classes(&tables.dfa.classes), writer.dfa(&tables.dfa));
    let program = program(&tables.program());
    let modes = tables.plans().into_iter().enumerate().map(|(number, plan)| {
        let (runs, leads, number) = (plan.runs.len(), plan.leads.len(), number as u8);
        let plan = writer.plan(&plan);
        quote! {
            impl __lexgen::Mode for __LexgenMode<#number> {
                const RUNS: ::core::primitive::usize = #runs;
                const LEADS: ::core::primitive::usize = #leads;

                #[inline(always)]
                fn plan(self) -> &'static __lexgen::Plan<'static> { #plan }
            }
        }
    });
    let modes: Vec<TokenStream> = modes.collect();
    let arrays = writer.arrays;
    quote! {
        use #private as __lexgen;

        #arrays
        const __LEXGEN_CLASSES: __lexgen::Classes<'static> = #classes;
        static __LEXGEN_DFA: __lexgen::Dfa<'static> = #dfa;
        const __LEXGEN_PROGRAM: &__lexgen::Program<'static> = &#program;

        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        struct __LexgenMode<const __N: ::core::primitive::u8>;
        #(#[allow(clippy::inline_always)] #modes)*
    }
}

/// For types whose `Debug` form is Rust, once the names of types in it are given their path.
fn by_debug(value: &impl Debug) -> TokenStream {
    let mut text = String::new();
    let mut previous = ' ';
    for c in format!("{value:?}").chars() {
        if c.is_ascii_uppercase() && !previous.is_ascii_alphabetic() {
            text.push_str("__lexgen::");
        }
        text.push(c);
        previous = c;
    }
    text.parse().unwrap_or_default()
}

fn program(program: &Program<'_>) -> TokenStream {
    let Program { dfa: _, rules, guards, eof_rules, wildcards, keep_bom, wide_errors } = program;
    let (guards, eof_rules, wildcards) =
        (by_debug(guards), by_debug(eof_rules), by_debug(wildcards));
    quote! {
        __lexgen::Program {
            dfa: &__LEXGEN_DFA, rules: #rules, guards: &#guards, eof_rules: &#eof_rules,
            wildcards: &#wildcards, keep_bom: #keep_bom, wide_errors: #wide_errors,
        }
    }
}

fn run(Run { ranges, is_inverted }: &Run<'_>) -> TokenStream {
    let ranges = by_debug(ranges);
    quote!(__lexgen::Run { ranges: &#ranges, is_inverted: #is_inverted })
}

fn lead(lead: &Lead<'_>) -> TokenStream {
    let (run, row, usual) = (run(&lead.run), by_debug(&lead.row), by_debug(&lead.usual));
    let is_short = lead.is_short;
    quote!(__lexgen::Lead { run: #run, row: #row, usual: #usual, is_short: #is_short })
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |it| quote!(::core::option::Option::Some(#it)),
    )
}

#[derive(Default)]
struct Writer {
    /// The declarations of the arrays so far, and their names by their contents.
    arrays: TokenStream,
    names: HashMap<String, Ident>,
}

impl Writer {
    fn declare(&mut self, item: &str, len: usize, value: TokenStream) -> Ident {
        let name = format_ident!("__LEXGEN_{}", self.names.len());
        let item = format_ident!("{item}");
        self.arrays.extend(quote!(static #name: [::core::primitive::#item; #len] = #value;));
        name
    }

    /// One string is parsed far more quickly than its literals could be made one by one.
    fn array<T: std::fmt::Display>(&mut self, items: &[T]) -> TokenStream {
        let item = std::any::type_name::<T>();
        let mut text = String::new();
        items.iter().for_each(|number| _ = write!(text, "{number},"));
        let key = format!("{item} {text}");
        if !self.names.contains_key(&key) {
            let name =
                self.declare(item, items.len(), format!("[{text}]").parse().unwrap_or_default());
            self.names.insert(key.clone(), name);
        }
        let name = &self.names[&key];
        quote!(&#name)
    }

    fn numbers(&mut self, Numbers { width, bytes }: &Numbers<'_>) -> TokenStream {
        let literal = Literal::byte_string(bytes);
        let name = self.declare("u8", bytes.len(), quote!(*#literal));
        self.names.insert(name.to_string(), name.clone());
        quote!(__lexgen::Numbers { width: #width, bytes: &#name })
    }

    fn classes(&mut self, classes: &Classes<'_>) -> TokenStream {
        let Classes { utf8, index, leaves, range_starts, range_classes, contexts } = classes;
        let [index, leaves, range_starts, range_classes] =
            [index, leaves, range_starts, range_classes].map(|numbers| self.numbers(numbers));
        let contexts = contexts.iter().map(|context| format_ident!("{context:?}"));
        quote! {
            __lexgen::Classes {
                utf8: #utf8, index: #index, leaves: #leaves, range_starts: #range_starts,
                range_classes: #range_classes, contexts: &[#(__lexgen::Context::#contexts),*],
            }
        }
    }

    fn dfa(&mut self, dfa: &Dfa<'_>) -> TokenStream {
        macro_rules! with_numbers {
            ($($field:ident)*) => {{
                $(let $field = self.numbers(&dfa.$field);)*
                quote!(__lexgen::Dfa { classes: __LEXGEN_CLASSES, $($field: #$field),* })
            }};
        }
        with_numbers!(starts moves rows exception_bounds exception_classes exception_targets states candidates)
    }

    fn keywords(&mut self, keywords: &Keywords<'_>) -> TokenStream {
        let Keywords { is_wide, ignores_case, multiplier, bits, displacements, slots } = keywords;
        let (displacements, slots) = (self.array(displacements), self.array(slots));
        quote! {
            __lexgen::Keywords {
                is_wide: #is_wide, ignores_case: #ignores_case, multiplier: #multiplier, bits: #bits,
                displacements: #displacements, slots: #slots,
            }
        }
    }

    fn plan(&mut self, plan: &Plan<'_>) -> TokenStream {
        let [columns, cells, first] =
            [plan.columns, plan.cells, plan.first].map(|it| self.array(it));
        let (starts, looks_behind) = (by_debug(&plan.starts), plan.looks_behind);
        let (runs, leads) = (plan.runs.iter().map(run), plan.leads.iter().map(lead));
        let (blank, usual_ends) =
            (optional(plan.blank.as_ref().map(run)), self.array(plan.usual_ends));
        let keywords = optional(plan.keywords.as_ref().map(|keywords| self.keywords(keywords)));
        quote! {
            const __PLAN: &__lexgen::Plan<'static> = &__lexgen::Plan {
                classes: __LEXGEN_CLASSES, columns: #columns, cells: #cells, first: #first,
                starts: #starts, looks_behind: #looks_behind, runs: &[#(#runs),*], blank: #blank,
                leads: &[#(#leads),*], usual_ends: #usual_ends, keywords: #keywords,
            };
            __PLAN
        }
    }
}

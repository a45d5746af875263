//! Writes the tables out as constants of the types in `lexgen-tables`.
//!
//! Small things are `const`, so that the optimiser sees them. Large arrays are `static`, so that a
//! program holds one copy of each.

use std::collections::HashMap;
use std::fmt::{Debug, Write};

use lexgen_tables::{
    Captures, Classes, Dfa, Keywords, Lead, Numbers, Offset, Plan, Program, Run, Tagger,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::tables::Tables;

/// Declares `__LEXGEN_DFA`, `__LEXGEN_PROGRAM`, `__LEXGEN_CAPTURES_N` for each rule that has any, and
/// the modes as `__LexgenMode<N>`.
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
    let captures = tables.captures.iter().map(|(rule, captures)| {
        let (name, value) =
            (format_ident!("__LEXGEN_CAPTURES_{}", rule.index()), writer.captures(captures));
        quote!(#[allow(dead_code)] const #name: &__lexgen::Captures<'static> = &#value;)
    });
    let captures: TokenStream = captures.collect();
    let arrays = writer.arrays;
    quote! {
        use #private as __lexgen;

        #arrays
        #captures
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

/// These fields of a table, which are all `Numbers`.
macro_rules! numbers {
    ($writer:ident, $table:ident: $($field:ident)*) => {{
        $(let $field = $writer.numbers(&$table.$field);)*
        quote!($($field: #$field),*)
    }};
}

#[derive(Default)]
struct Writer {
    /// The declarations of the arrays so far, and their names by their contents.
    arrays: TokenStream,
    names: HashMap<String, Ident>,
}

impl Writer {
    /// A reference to an array of `item`, which is declared unless an equal one has been.
    fn declare(&mut self, item: &str, len: usize, value: String) -> TokenStream {
        let number = self.names.len();
        let name = self.names.entry(format!("[::core::primitive::{item}; {len}] = {value}"));
        let name = name.or_insert_with_key(|rest| {
            // One string is parsed far more quickly than its literals could be made one by one.
            self.arrays.extend(format!("static __LEXGEN_{number}: {rest};").parse::<TokenStream>());
            format_ident!("__LEXGEN_{number}")
        });
        quote!(&#name)
    }

    fn array<T: std::fmt::Display>(&mut self, items: &[T]) -> TokenStream {
        let mut text = String::new();
        items.iter().for_each(|number| _ = write!(text, "{number},"));
        self.declare(std::any::type_name::<T>(), items.len(), format!("[{text}]"))
    }

    fn numbers(&mut self, Numbers { width, bytes }: &Numbers<'_>) -> TokenStream {
        let bytes = self.declare("u8", bytes.len(), format!("*{}", Literal::byte_string(bytes)));
        quote!(__lexgen::Numbers { width: #width, bytes: #bytes })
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
        let fields = numbers!(self, dfa: starts moves rows exception_bounds exception_classes exception_targets states candidates);
        quote!(__lexgen::Dfa { classes: __LEXGEN_CLASSES, #fields })
    }

    fn captures(&mut self, Captures { groups, tagger }: &Captures<'_>) -> TokenStream {
        let offset =
            |offset: Offset| format!("__lexgen::Offset::{offset:?}").parse::<TokenStream>().ok();
        let groups = groups.iter().map(|group| {
            let (start, end) = (offset(group.start), offset(group.end));
            quote!(__lexgen::Group { start: #start, end: #end })
        });
        let tagger = optional(tagger.as_ref().map(|tagger| self.tagger(tagger)));
        quote!(__lexgen::Captures { groups: &[#(#groups),*], tagger: #tagger })
    }

    fn tagger(&mut self, tagger: &Tagger<'_>) -> TokenStream {
        let (classes, registers) = (self.classes(&tagger.classes), tagger.registers);
        let fields = numbers!(self, tagger: starts moves ends targets copy_bounds copies);
        quote!(__lexgen::Tagger { classes: #classes, registers: #registers, #fields })
    }

    fn keywords(&mut self, keywords: &Keywords<'_>) -> TokenStream {
        let Keywords { is_wide, ignores_case, folds_wide, multiplier, bits, .. } = keywords;
        let (displacements, slots) =
            (self.array(keywords.displacements), self.array(keywords.slots));
        quote! {
            __lexgen::Keywords {
                is_wide: #is_wide, ignores_case: #ignores_case, folds_wide: #folds_wide,
                multiplier: #multiplier, bits: #bits, displacements: #displacements, slots: #slots,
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

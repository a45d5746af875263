//! Writes the tables out as constants of the types in `lexgen-tables`.
//!
//! Small things are `const`, so that the optimiser sees them. Large arrays are `static`, so that a
//! program holds one copy of each.

use std::collections::HashMap;
use std::fmt::{Debug, Write};

use lexgen_compiler::internal::Tables;
use lexgen_tables::{
    Captures, Classes, Dfa, Keywords, Lookaheads, Numbers, Offset, Plan, Program, Tagger, Test,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// Declares `__LEXGEN_DFA`, `__LEXGEN_CAPTURES_N` for each rule that has any, the grammar as
/// `__LexgenGrammar` and the modes as `__LexgenMode<N>`.
pub fn emit(tables: &Tables<'_>, private: &TokenStream) -> TokenStream {
    let mut writer = Writer::default();
    let (classes, dfa) = (writer.classes(&tables.dfa.classes), writer.dfa(&tables.dfa));
    let program = writer.program(&tables.program());
    let modes = tables.plans.iter().enumerate().map(|(number, plan)| {
        let (runs, leads, number) = (plan.runs.len(), plan.leads.len(), number as u8);
        let plan = writer.plan(plan);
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
    let text = text.replace("__lexgen::Some", "::core::option::Option::Some");
    text.replace("__lexgen::None", "::core::option::Option::None").parse().unwrap_or_default()
}

fn test(test: Test) -> TokenStream {
    let (name, value) = match test {
        Test::Guard(rule) => (quote!(Guard), by_debug(&rule)),
        Test::Before(contexts) => (quote!(Before), by_debug(&contexts)),
        Test::Ahead(number) => (quote!(Ahead), by_debug(&number)),
    };
    quote!(__lexgen::Test::#name(#value))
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
        let fields = numbers!(self, dfa: starts moves rows exception_bounds exception_classes exception_targets states candidates run_numbers);
        let (runs, looks_behind) = (by_debug(&dfa.runs), dfa.looks_behind);
        quote!(__lexgen::Dfa { classes: __LEXGEN_CLASSES, looks_behind: #looks_behind, runs: &#runs, #fields })
    }

    fn program(&mut self, program: &Program<'_>) -> TokenStream {
        let Program {
            rules,
            has_guards,
            failed_scans,
            fails_outside_bodies,
            keep_bom,
            wide_errors,
            ..
        } = program;
        let checks = program.checks.iter().map(|check| {
            let (test, then, otherwise) =
                (test(check.test), by_debug(&check.then), by_debug(&check.otherwise));
            quote!(__lexgen::Check { test: #test, then: #then, otherwise: #otherwise })
        });
        let (eof_rules, wildcards) = (by_debug(&program.eof_rules), by_debug(&program.wildcards));
        let lookaheads = optional(program.lookaheads.as_ref().map(|it| self.lookaheads(it)));
        quote! {
            __lexgen::Program {
                dfa: &__LEXGEN_DFA, rules: #rules, checks: &[#(#checks),*], has_guards: #has_guards,
                lookaheads: #lookaheads, failed_scans: #failed_scans, eof_rules: &#eof_rules,
                fails_outside_bodies: #fails_outside_bodies,
                wildcards: &#wildcards, keep_bom: #keep_bom, wide_errors: #wide_errors,
            }
        }
    }

    fn lookaheads(&mut self, lookaheads: &Lookaheads<'_>) -> TokenStream {
        let (fields, looks_behind) =
            (numbers!(self, lookaheads: starts cells), lookaheads.looks_behind);
        quote!(__lexgen::Lookaheads { looks_behind: #looks_behind, #fields })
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
        let fields =
            numbers!(self, tagger: starts moves ends targets copy_bounds copies run_numbers);
        let (runs, looks_behind) = (by_debug(&tagger.runs), tagger.looks_behind);
        quote! {
            __lexgen::Tagger {
                classes: #classes, looks_behind: #looks_behind, registers: #registers, runs: &#runs, #fields
            }
        }
    }

    fn keywords(&mut self, keywords: &Keywords<'_>) -> TokenStream {
        let Keywords { is_wide, ignores_case, folds_wide, multiplier, bits, .. } = keywords;
        let (displacements, slots) =
            (self.array(keywords.displacements), self.array(keywords.slots));
        let spellings = by_debug(&keywords.spellings);
        quote! {
            __lexgen::Keywords {
                is_wide: #is_wide, ignores_case: #ignores_case, folds_wide: #folds_wide,
                multiplier: #multiplier, bits: #bits, displacements: #displacements, slots: #slots,
                spellings: &#spellings,
            }
        }
    }

    fn plan(&mut self, plan: &Plan<'_>) -> TokenStream {
        let (columns, cells, first) =
            (self.array(plan.columns), self.array(plan.cells), self.array(plan.first));
        let (starts, looks_behind) = (by_debug(&plan.starts), plan.looks_behind);
        let (runs, leads, blank) =
            (by_debug(&plan.runs), by_debug(&plan.leads), by_debug(&plan.blank));
        let (escapes, bodies) = (by_debug(&plan.escapes), by_debug(&plan.bodies));
        let doubled_quotes = by_debug(&plan.doubled_quotes);
        let Plan { body_runs, wide_runs, .. } = plan;
        let (usual_ends, stray) = (self.array(plan.usual_ends), by_debug(&plan.stray));
        let keywords = optional(plan.keywords.as_ref().map(|keywords| self.keywords(keywords)));
        quote! {
            const __PLAN: &__lexgen::Plan<'static> = &__lexgen::Plan {
                classes: __LEXGEN_CLASSES, columns: #columns, cells: #cells, first: #first,
                starts: #starts, looks_behind: #looks_behind, runs: &#runs, escapes: &#escapes, blank: #blank,
                leads: &#leads, usual_ends: #usual_ends, keywords: #keywords, stray: #stray,
                bodies: &#bodies, body_runs: #body_runs, wide_runs: #wide_runs,
                doubled_quotes: &#doubled_quotes,
            };
            __PLAN
        }
    }
}

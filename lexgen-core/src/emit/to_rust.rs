//! Each type of `lexgen-tables` as the Rust expression for its value.
//!
//! Small things are written in place, so that the optimiser sees them. Large arrays are `static`, so
//! that a program holds one copy of each.

use std::collections::HashMap;
use std::fmt::{Display, Write};

use lexgen_tables::{
    Blank, ByteRange, Captures, Cell, Check, Classes, Context, Contexts, Dfa, Entry, Group,
    Keywords, Lead, Numbers, Offset, Outcome, Plan, Program, Row, RuleId, Run, Stops, Tagger, Test,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// The expressions name the runtime's hidden module as `__lexgen`.
pub trait ToRust {
    fn to_rust(&self, statics: &mut Statics) -> TokenStream;
}

/// The arrays that expressions refer to.
#[derive(Default)]
pub struct Statics {
    pub declarations: TokenStream,
    /// By their type and value.
    names: HashMap<String, Ident>,
}

impl Statics {
    /// A reference to an array of `item`, which is declared unless an equal one has been.
    fn declare(&mut self, item: &str, len: usize, value: &str) -> TokenStream {
        let number = self.names.len();
        let name = self.names.entry(format!("[::core::primitive::{item}; {len}] = {value}"));
        let name = name.or_insert_with_key(|rest| {
            // One string is parsed far more quickly than its literals could be made one by one.
            let declaration = format!("static __LEXGEN_{number}: {rest};");
            self.declarations.extend(declaration.parse::<TokenStream>());
            format_ident!("__LEXGEN_{number}")
        });
        quote!(&#name)
    }

    fn bytes(&mut self, bytes: &[u8]) -> TokenStream {
        self.declare("u8", bytes.len(), &format!("*{}", Literal::byte_string(bytes)))
    }

    fn integers(&mut self, item: &str, numbers: &[impl Display]) -> TokenStream {
        let mut text = String::new();
        numbers.iter().for_each(|number| _ = write!(text, "{number},"));
        self.declare(item, numbers.len(), &format!("[{text}]"))
    }
}

macro_rules! by {
    (|$value:ident, $statics:pat_param| $($($type:ty),+ => $tokens:expr;)*) => { $($(
        impl ToRust for $type {
            fn to_rust(&self, $statics: &mut Statics) -> TokenStream {
                let $value = self;
                $tokens
            }
        }
    )+)* };
}

by! { |value, _| bool, u8, u16, u32, u64, usize => value.to_token_stream(); }

by! { |value, statics|
    &[u8] => {
        // Given the very address of a static, LLVM on x86 adds a row to each byte, and not once to that.
        let padded = statics.bytes(&[&[0], *value].concat());
        quote!((#padded).split_at(1).1)
    };
    &[u8; 256] => statics.bytes(value.as_slice());
    &[u16] => statics.integers("u16", value);
    &[u32; 256] => statics.integers("u32", value.as_slice());
    &[u64] => statics.integers("u64", value);
    &[Context], &[Stops], &[Outcome], &[Check], &[Lead], &[Run], &[Group] => {
        let items = value.iter().map(|item| item.to_rust(statics));
        quote!(&[#(#items),*])
    };
}

// A program names its DFA, which is declared once.
by! { |_value, _| &Dfa<'_> => quote!(&__LEXGEN_DFA); }

impl<T: ToRust, const N: usize> ToRust for [T; N] {
    fn to_rust(&self, statics: &mut Statics) -> TokenStream {
        let items = self.iter().map(|item| item.to_rust(statics));
        quote!([#(#items),*])
    }
}

impl<T: ToRust> ToRust for Option<T> {
    fn to_rust(&self, statics: &mut Statics) -> TokenStream {
        match self.as_ref().map(|value| value.to_rust(statics)) {
            Some(value) => quote!(::core::option::Option::Some(#value)),
            None => quote!(::core::option::Option::None),
        }
    }
}

/// A field that is left out of a list fails the build here.
macro_rules! structs {
    ($($name:ident $(<$lifetime:lifetime>)? { $($field:tt)* })*) => { $(
        by! { |value, statics| $name $(<$lifetime>)? => {
            let $name { $($field: _),* } = value;
            let fields = [$((quote!($field), ToRust::to_rust(&value.$field, statics))),*];
            structure(quote!($name), &fields)
        }; }
    )* };
}

fn structure(name: TokenStream, fields: &[(TokenStream, TokenStream)]) -> TokenStream {
    let fields = fields.iter().map(|(field, value)| quote!(#field: #value));
    quote!(__lexgen::#name { #(#fields),* })
}

structs! {
    Blank { run is_one_match }
    ByteRange { low high or }
    Captures<'_> { groups tagger }
    Check { test then otherwise }
    Classes<'_> { utf8 index leaves range_starts range_classes contexts }
    Dfa<'_> {
        classes starts looks_behind moves rows exception_bounds exception_classes exception_targets
        states candidates stop_numbers stops
    }
    Group { start end }
    Keywords<'_> { has_long_keys ignores_case multiplier bits displacements slots }
    Lead { run row alone usual is_short }
    Numbers<'_> { width bytes }
    Plan<'_> {
        classes first starts looks_behind cells row_len columns extras extras_len extra_columns
        rows_without_stops stops endings ends_before ends_after blank leads has_operators keywords stray
        non_ascii_token
    }
    Program<'_> {
        dfa rules checks has_guards looks_ahead failed_scans eof_rules wildcards keep_bom wide_errors
    }
    Run { ranges len is_inverted }
    Stops { bytes low high }
    Tagger<'_> {
        classes starts looks_behind moves ends targets copy_bounds copies registers run_numbers runs
    }
}

macro_rules! newtypes {
    ($($name:ident)*) => { $(
        by! { |value, _| $name => {
            let number = value.0;
            quote!(__lexgen::$name(#number))
        }; }
    )* };
}

newtypes!(Cell Contexts Entry Outcome Row RuleId);

macro_rules! enums {
    ($($name:ident { $($variant:ident $(($inner:ident))?)* })*) => { $(
        by! { |value, _statics| $name => match value {
            $($name::$variant $(($inner))? => {
                $(let $inner = $inner.to_rust(_statics);)?
                quote!(__lexgen::$name::$variant $((#$inner))?)
            })*
        }; }
    )* };
}

enums! {
    Context { Other Edge LineFeed CarriageReturn AsciiWord UnicodeWord }
    Offset { FromStart(len) FromEnd(len) Slot(slot) }
    Test { Guard(rule) Before(contexts) Ahead(entry) }
}

//! From a definition and its tables to Rust. It is only glue: the logic is in the runtime.
//!
//! A definition with mistakes still gets its struct, its methods and its actions, so that code
//! which uses the lexer draws no further errors.

mod actions;
mod members;
mod messages;
mod shape;
mod stream;

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::quote;

use crate::compile::compile;
use crate::syntax::{Definition, parse};
use crate::tables::Tables;
use shape::Shape;

/// `input` is the runtime's path in brackets, then the contents of `lexer! { ... }`.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let Some(TokenTree::Group(runtime)) = input.next() else {
        return quote!(::core::compile_error! { "call this macro through `lexgen::lexer!`" });
    };
    let mut definition = parse(input.collect(), Span::call_site());
    let mut diagnostics = std::mem::take(&mut definition.diagnostics);
    let tables = compile(&definition.grammar, &mut diagnostics).map(|compiled| compiled.tables);
    let (errors, warnings) = messages::render(&definition, diagnostics);
    let Some(header) = &definition.header else { return errors };

    let tables = tables.filter(|_| errors.is_empty());
    let shape = Shape::new(&definition, header, runtime.stream(), tables.as_ref());
    // Standing in for the tables, the errors also silence every `const` assertion about them.
    let tables = tables.map_or(errors, |tables| table_value(&definition, &shape, &tables));
    let (items, cfgs) = (shape.items(), &shape.cfgs);
    let impls =
        [members::emit(&shape, &tables), actions::emit(&definition, &shape), stream::emit(&shape)];
    quote! {
        #items
        #(#cfgs)*
        const _: () = {
            #warnings
            #(#impls)*
        };
    }
}

fn table_value(definition: &Definition, shape: &Shape<'_>, tables: &Tables) -> TokenStream {
    let Shape { root, private, input, .. } = shape;
    let exact = Literal::byte_string(&tables.exact);
    let tuned = tables.tuned.iter().map(|table| Literal::byte_string(table));
    let depth = Literal::usize_unsuffixed(definition.grammar.limits.mode_depth);
    quote! {
        static __LEXGEN_TABLES: #root::Tables<#input> =
            #private::Program::read(#exact, &[#(#private::ModeTable::read(#tuned)),*], #depth).into_tables();
        &__LEXGEN_TABLES
    }
}

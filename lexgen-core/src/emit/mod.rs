//! From a definition and its tables to Rust. It holds no logic: that is in the runtime.
//!
//! A definition with mistakes still gets its struct, its methods and its actions, so that code
//! which uses the lexer draws no further errors.

mod actions;
mod generated;
mod members;
mod messages;
mod names;
mod stream;
mod tables;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use crate::compile::compile;
use crate::syntax::parse;
use crate::tables::Arena;
use names::Names;

/// `input` is the runtime's path in brackets, then the contents of `lexer! { ... }`.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let Some(TokenTree::Group(runtime)) = input.next() else {
        return quote!(::core::compile_error! { "call this macro through `lexgen::lexer!`" });
    };
    let mut definition = parse(input.collect(), Span::call_site());
    let mut diagnostics = std::mem::take(&mut definition.diagnostics);
    let compiled = compile(&definition.grammar, &mut diagnostics);
    let (errors, warnings) = messages::render(&definition, diagnostics);
    let Some(header) = &definition.header else { return errors };

    let arena = Arena::default();
    let tables = compiled.filter(|_| errors.is_empty()).map(|compiled| compiled.tables(&arena));
    let names = Names::new(&definition, header, runtime.stream(), tables.as_ref());
    let (private, items, cfgs) = (&names.private, names.items(), &names.cfgs);
    // Standing in for `TABLES`, the errors also silence every `const` assertion about it.
    let public_tables = tables.as_ref().map_or(errors, |tables| {
        let size = tables.size_in_bytes();
        quote!(&#private::tables(&__LEXGEN_DFA, #size))
    });
    let impls = [
        tables.as_ref().map(|tables| tables::emit(tables, private)).unwrap_or_default(),
        members::emit(&names, &public_tables),
        generated::emit(&names, tables.is_some()),
        stream::emit(&names),
    ];
    quote! {
        #items
        #(#cfgs)*
        const _: () = {
            #warnings
            #(#impls)*
        };
    }
}

//! For rustdoc only: the methods that a lexer has from blanket impls, which it would not show.

use proc_macro2::TokenStream;
use quote::quote;

use super::build::Build;
use super::names::Names;
use super::types::Types;

pub fn emit(names: &Names<'_>) -> TokenStream {
    if names.build != Build::Documentation {
        return TokenStream::new();
    }
    let Names { root, lifetime, input, types: Types { token, error, .. }, .. } = names;
    let (visibility, head) = (&names.header.visibility, names.impl_for(&quote!(), &quote!()));
    let (usize, option) = (quote!(::core::primitive::usize), quote!(::core::option::Option));
    let range = quote!(::core::ops::Range<#usize>);
    let checkpoint = quote!(#root::Checkpoint<<Self as #root::Lex<#lifetime>>::Snapshot>);
    let other = if names.mentions("Other") { quote!(__Other) } else { quote!(Other) };
    let body = quote!({ ::core::unreachable!() });
    quote! {
        /// These come from the traits `Lex` and `LexExt`. Call them after `use lexgen::prelude::*;`.
        #[allow(dead_code, private_bounds, private_interfaces)]
        #head {
            /// Keeps the first `len` bytes of the match, and gives the rest back to be lexed again.
            #visibility fn less(&mut self, len: #usize) #body
            /// Goes on from `offset`, in the same mode and state.
            #visibility fn seek(&mut self, offset: #usize) #body
            /// All that it takes to go on from here later, if the state is `Clone`.
            #visibility fn checkpoint(&self) -> #option<#checkpoint> #body
            /// A lexer that goes on from `checkpoint`, in the same text or an edited one.
            #visibility fn resume(input: &#lifetime #input, checkpoint: #checkpoint) -> Self #body
            /// Goes to a checkpoint of the same text.
            #visibility fn rewind(&mut self, checkpoint: #checkpoint) #body
            /// As `peek`, with the token's byte range.
            #visibility fn peek_spanned(&self) -> #option<::core::result::Result<(#token, #range), #root::Error<#error>>> #body
            /// The line and column just after the current match.
            #visibility fn end_position(&self) -> #root::Position #body
            /// The byte range of `part`, if it is a slice of the input.
            #visibility fn span_of(&self, part: &#input) -> #option<#range> #body
            /// Turns into another lexer on the same text.
            #visibility fn morph<#other: #root::MorphFrom<#lifetime, Self>>(self) -> #other #body
        }
    }
}

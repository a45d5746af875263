//! For rustdoc only: the methods that a lexer has from blanket impls, which it would not show.
//!
//! They are shown as a list and not as methods, since the user may have methods of the same names.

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
        /// The traits `Lex` and `LexExt` add these methods. Call them after `use lexgen::prelude::*;`.
        /// A method of this type's own with the same name comes first.
        ///
        /// | Method | Meaning |
        /// |---|---|
        /// | `less(len)` | Keeps the first `len` bytes of the match, and gives the rest back to be lexed again. |
        /// | `seek(offset)` | Goes on from `offset`, in the same mode and state. |
        /// | `checkpoint()` | All that it takes to go on from here later, if the state is `Clone`. |
        /// | `resume(input, checkpoint)` | A lexer that goes on from `checkpoint`, in the same text or an edited one. |
        /// | `rewind(checkpoint)` | Goes to a checkpoint of the same text. |
        /// | `peek_spanned()` | As `peek`, with the token's byte range. |
        /// | `end_position()` | The line and column just after the current match. |
        /// | `span_of(part)` | The byte range of `part`, if it is a slice of the input. |
        /// | `morph::<Other>()` | Turns into another lexer on the same text. |
        #head {}

        // So that a link such as [`Lexer::seek`] resolves.
        #[doc(hidden)]
        #[allow(dead_code, private_bounds, private_interfaces)]
        #head {
            #visibility fn less(&mut self, len: #usize) #body
            #visibility fn seek(&mut self, offset: #usize) #body
            #visibility fn checkpoint(&self) -> #option<#checkpoint> #body
            #visibility fn resume(input: &#lifetime #input, checkpoint: #checkpoint) -> Self #body
            #visibility fn rewind(&mut self, checkpoint: #checkpoint) #body
            #visibility fn peek_spanned(&self) -> #option<::core::result::Result<(#token, #range), #root::Error<#error>>> #body
            #visibility fn end_position(&self) -> #root::Position #body
            #visibility fn span_of(&self, part: &#input) -> #option<#range> #body
            #visibility fn morph<#other: #root::MorphFrom<#lifetime, Self>>(self) -> #other #body
        }
    }
}

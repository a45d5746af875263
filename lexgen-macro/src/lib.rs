//! The procedural macro behind `lexgen::lexer!`. Depend on `lexgen-dfa`, not on this crate.

use proc_macro::TokenStream;

/// Takes the runtime's path in brackets, then a lexer's definition.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    lexgen_core::internal::expand(proc_macro2::TokenStream::from(input)).into()
}

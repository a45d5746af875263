//! The procedural macro behind `lexgen::lexer!`. Depend on `lexgen-dfa`, not on this crate.

use lexgen_core::internal::{Build, expand_for};
use proc_macro::TokenStream;

/// Takes the runtime's path in brackets, then a lexer's definition.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    expand_for(Build::from_command_line(std::env::args_os()), input.into()).into()
}

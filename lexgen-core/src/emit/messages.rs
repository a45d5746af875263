//! Diagnostics as tokens that make rustc show them.

use lexgen_compiler::internal::{Diagnostic, sort_by_key};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use crate::syntax::Definition;

/// The errors, each of which serves as an item or as a value, and the warnings, which are items.
pub fn render(
    definition: &Definition,
    mut diagnostics: Vec<Diagnostic>,
) -> (Vec<TokenStream>, TokenStream) {
    sort_by_key(&mut diagnostics, |diagnostic| diagnostic.site);
    let (mut errors, mut warnings) = (Vec::new(), TokenStream::new());
    for diagnostic in diagnostics {
        let (first, last) = definition.spans(diagnostic.site);
        let excerpt = diagnostic.excerpt.iter().flat_map(|excerpt| excerpt.lines());
        let excerpt: String = excerpt.map(|line| format!("\n    {line}")).collect();
        let mut text =
            Literal::string(&format!("{}{excerpt}\nhelp: {}", diagnostic.message, diagnostic.help));
        if diagnostic.is_error() {
            // rustc underlines from the call's first token to its last. A path would take the
            // edition of the user's tokens, so the macro is named as the prelude has it.
            text.set_span(last);
            let body = quote_spanned!(last=> { #text });
            errors.push(quote_spanned!(first=> compile_error! #body));
        } else {
            // A deprecation is the only warning that a stable macro can cause.
            let name = Ident::new("lexgen_warning", first);
            warnings.extend(quote! {
                const _: () = {
                    #[deprecated(note = #text)]
                    #[allow(non_upper_case_globals)]
                    const #name: () = ();
                    #name
                };
            });
        }
    }
    (errors, warnings)
}

//! The two ends of `morph`: giving the state up, and making a lexer from another.

use proc_macro2::TokenStream;
use quote::quote;

use super::names::Names;
use super::types::Types;

pub fn emit(names: &Names<'_>) -> TokenStream {
    let (into_state, morph_from) = (into_state(names), morph_from(names));
    quote!(#into_state #morph_from)
}

fn into_state(names: &Names<'_>) -> TokenStream {
    let Names { private, types: Types { state, .. }, .. } = names;
    let head = names.generic_impl_for(
        syn::parse_quote!(__State),
        &quote!(#private::IntoState<__State> for),
        &quote!(#state: ::core::convert::Into<__State>),
    );
    let queue =
        names.emits.then(|| quote!(self.__lexgen_queue = ::core::default::Default::default();));
    quote! {
        #[doc(hidden)]
        #head {
            #[inline]
            fn __lexgen_into_state(mut self) -> __State {
                self.__lexgen_cursor.forget_past_scans();
                #queue
                ::core::convert::Into::into(#private::into_field(self, |__lexer| &mut __lexer.state))
            }
        }
    }
}

fn morph_from(names: &Names<'_>) -> TokenStream {
    let Names { private, lifetime, input, types: Types { state, .. }, .. } = names;
    let head = names.generic_impl_for(
        syn::parse_quote!(__Lexer),
        &quote!(#private::FromLexer<#lifetime, __Lexer> for),
        &quote!(__Lexer: #private::Generated<#lifetime, Input = #input> + #private::IntoState<#state>),
    );
    let keep_bom = names.definition.grammar.keep_bom;
    let lexer = names.construct(
        &quote!(__lexer.__lexgen_into_state()),
        &quote!(__cursor),
        &quote!(::core::default::Default::default()),
    );
    quote! {
        #[doc(hidden)]
        #head {
            #[inline]
            fn __lexgen_from_lexer(__lexer: __Lexer) -> Self {
                let __cursor = __lexer.__lexgen_cursor().morphed(#keep_bom);
                #lexer
            }
        }
    }
}

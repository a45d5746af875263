//! `Name::stream` and `Name::chunks`, or their refusal.

use proc_macro2::TokenStream;
use quote::quote;

use super::build::Build;
use super::names::Names;
use super::types::{Types, arguments_of};

pub fn emit(names: &Names<'_>) -> TokenStream {
    let Names { root, private, types: Types { state, .. }, .. } = names;
    let (visibility, name) = (&names.header.visibility, &names.header.name);
    let others = names.other_generics();
    let refusal = quote!(for<'_any> Self: #private::CanStream,);
    let needs_whole_input = names.facts().any(|it| it.needs_whole_input);
    let is_left_out = needs_whole_input && names.build == Build::Documentation;
    if names.types.state_borrows_input || names.header.no_stream || is_left_out {
        let head = names.impl_for(&quote!(), &quote!());
        return quote! {
            #[allow(dead_code)]
            #head {
                #[doc(hidden)]
                #visibility fn stream<__R>(_: __R) where #refusal {}
                #[doc(hidden)]
                #visibility fn chunks() where #refusal {}
            }
        };
    }

    let reader = if names.mentions("R") { quote!(__R) } else { quote!(R) };
    let arguments = arguments_of(&others);
    let family = quote!(#name<'static, #(#arguments),*>);
    let (parameters, _, where_clause) = others.split_for_impl();
    let refusal = needs_whole_input.then_some(refusal);
    let has_default = names.state_bound(&quote!(::core::default::Default));
    let default = quote!(::core::default::Default::default());
    let lexer = quote!(Self::with_state(#private::Input::EMPTY, state));
    let streamable = streamable(names);
    // For every lifetime, because the check that a future is `Send` forgets which one it was.
    let mut any_lifetime = others.clone();
    any_lifetime.params.insert(0, syn::parse_quote!('__any));
    let any_parameters = any_lifetime.split_for_impl().0;
    let any = quote!(for #name<'__any, #(#arguments),*> #where_clause);
    quote! {
        #private::if_alloc! {
            #[doc(hidden)]
            #[allow(single_use_lifetimes, clippy::elidable_lifetime_names, clippy::needless_lifetimes)]
            impl #any_parameters #private::Streamable #any { #streamable }

            #[doc(hidden)]
            #[allow(single_use_lifetimes, clippy::elidable_lifetime_names, clippy::needless_lifetimes)]
            impl #any_parameters #private::HasState<#state> #any {
                #[inline]
                fn state<'__a>(__lexer: &'__a Self::Lexer<'_>) -> &'__a #state { &__lexer.state }

                #[inline]
                fn state_mut<'__a>(__lexer: &'__a mut Self::Lexer<'_>) -> &'__a mut #state { &mut __lexer.state }
            }

            #[allow(dead_code, private_bounds, private_interfaces)]
            impl #parameters #family #where_clause {
                /// A lexer that is handed its input in chunks, with the default state.
                #[inline]
                #[must_use]
                #visibility fn chunks() -> #root::Chunks<Self> where #has_default #refusal {
                    Self::chunks_with_state(#default)
                }

                /// A lexer that is handed its input in chunks, with the state given.
                #[inline]
                #[must_use]
                #visibility fn chunks_with_state(state: #state) -> #root::Chunks<Self> where #refusal {
                    #private::stream(#lexer, #default)
                }

                #private::if_std! {
                    /// A lexer over a reader, in bounded memory, with the default state.
                    #visibility fn stream<#reader: #private::Read>(reader: #reader) -> #root::Stream<Self, #reader>
                    where #has_default #refusal {
                        Self::stream_with_state(reader, #default)
                    }

                    /// A lexer over a reader, in bounded memory, with the state given.
                    #visibility fn stream_with_state<#reader: #private::Read>(reader: #reader, state: #state) -> #root::Stream<Self, #reader>
                    where #refusal {
                        #private::stream(#lexer, reader)
                    }
                }
            }
        }
    }
}

fn streamable(names: &Names<'_>) -> TokenStream {
    let Names {
        root,
        private,
        lifetime,
        lexer,
        input,
        parts,
        mode,
        types: Types { error, .. },
        ..
    } = names;
    let token = &names.types.token;
    let moved = names.construct(
        &quote!(__lexer.state),
        &quote!(__lexer.__lexgen_cursor.rebind(__window)),
        &quote!(::core::default::Default::default()),
    );
    // If this fails to compile, the token type is invariant: see `#[no_stream]`.
    let head = quote! {
        fn next<'__a, '__s: '__a>(
            __lexer: &'__a mut Self::Lexer<'__s>,
            __stream: &mut #private::Streaming,
        ) -> ::core::option::Option<::core::result::Result<Self::Token<'__a>, #root::Error<Self::Error<'__a>>>>
    };
    let next = names.walking_method(
        &head,
        |walker| quote!(#private::next_in_stream::<_, #walker>(__lexer, __stream)),
    );
    quote! {
        type Input = #input;
        type Parts = #parts;
        type Mode = #mode;
        type Lexer<#lifetime> = #lexer;
        type Token<#lifetime> = #token;
        type Error<#lifetime> = #error;

        #next

        #[inline]
        fn rebind<'__s>(__lexer: Self::Lexer<'_>, __window: &'__s #input) -> Self::Lexer<'__s> { #moved }
    }
}

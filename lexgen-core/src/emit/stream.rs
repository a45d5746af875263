//! `Name::stream` and `Name::chunks`, or their refusal.

use proc_macro2::TokenStream;
use quote::quote;
use syn::GenericParam;

use super::members::soft_bound;
use super::shape::Shape;

pub fn emit(shape: &Shape<'_>) -> TokenStream {
    let Shape { root, private, state, generics, .. } = shape;
    let (visibility, name) = (&shape.header.visibility, &shape.header.name);
    let mut others = generics.clone();
    others.params = generics.params.iter().skip(1).cloned().collect();
    let is_bounded = matches!(generics.params.first(), Some(GenericParam::Lifetime(first)) if !first.bounds.is_empty());
    let borrows_input = is_bounded
        || shape.mentions_input_lifetime(state)
        || shape.mentions_input_lifetime(&others)
        || shape.mentions_input_lifetime(&others.where_clause);
    let refusal = soft_bound(&quote!(Self), &quote!(#private::CanStream));
    if borrows_input || shape.header.no_stream {
        let head = shape.impl_for(&quote!(), &quote!());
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

    let arguments = others.params.iter().map(|parameter| match parameter {
        GenericParam::Lifetime(lifetime) => &lifetime.lifetime as &dyn quote::ToTokens,
        GenericParam::Type(ty) => &ty.ident,
        GenericParam::Const(constant) => &constant.ident,
    });
    let family = quote!(#name<'static, #(#arguments),*>);
    let (parameters, _, where_clause) = others.split_for_impl();
    let refusal =
        shape.definition.code.iter().any(|code| code.self_use.needs_whole_input).then_some(refusal);
    let has_default = soft_bound(state, &quote!(::core::default::Default));
    let default = quote!(::core::default::Default::default());
    let lexer = quote!(Self::with_state(#private::Input::EMPTY, __state));
    let streamable = streamable(shape);
    quote! {
        #private::if_alloc! {
            impl #parameters #private::Streamable for #family #where_clause { #streamable }

            #[allow(dead_code)]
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
                #visibility fn chunks_with_state(__state: #state) -> #root::Chunks<Self> where #refusal {
                    #private::stream(#lexer, #default)
                }

                #private::if_std! {
                    /// A lexer over a reader, in bounded memory, with the default state.
                    #visibility fn stream<__R: #private::Read>(__reader: __R) -> #root::Stream<Self, __R>
                    where #has_default #refusal {
                        Self::stream_with_state(__reader, #default)
                    }

                    /// A lexer over a reader, in bounded memory, with the state given.
                    #visibility fn stream_with_state<__R: #private::Read>(__reader: __R, __state: #state) -> #root::Stream<Self, __R>
                    where #refusal {
                        #private::stream(#lexer, __reader)
                    }
                }
            }
        }
    }
}

fn streamable(shape: &Shape<'_>) -> TokenStream {
    let Shape { root, private, lifetime, lexer, input, state, error, room, mode, .. } = shape;
    let token = &shape.header.token_type;
    let cursor = quote!(#private::Cursor<'__s, #input, #room>);
    let moved =
        quote!(__lexer.__lexgen_cursor.rebind(#private::Program::of(Self::TABLES), __window));
    let moved = shape.construct(
        &quote!(__lexer.state),
        &moved,
        &quote!(::core::default::Default::default()),
    );
    quote! {
        type Input = #input;
        type Room = #room;
        type State = #state;
        type Mode = #mode;
        type Lexer<#lifetime> = #lexer;
        type Token<#lifetime> = #token;
        type Error<#lifetime> = #error;

        #[inline]
        fn next<'__a, '__s: '__a>(
            __lexer: &'__a mut Self::Lexer<'__s>,
        ) -> ::core::option::Option<::core::result::Result<Self::Token<'__a>, #root::Error<Self::Error<'__a>>>> {
            // If this fails to compile, the token type is invariant: see `#[no_stream]`.
            ::core::iter::Iterator::next(__lexer)
        }

        #[inline]
        fn parts<'__a, '__s>(__lexer: &'__a Self::Lexer<'__s>) -> (&'__a #cursor, &'__a #state) {
            (&__lexer.__lexgen_cursor, &__lexer.state)
        }

        #[inline]
        fn parts_mut<'__a, '__s>(__lexer: &'__a mut Self::Lexer<'__s>) -> (&'__a mut #cursor, &'__a mut #state) {
            (&mut __lexer.__lexgen_cursor, &mut __lexer.state)
        }

        #[inline]
        fn rebind<'__s>(__lexer: Self::Lexer<'_>, __window: &'__s #input) -> Self::Lexer<'__s> { #moved }

        #[inline]
        fn mode_id(__mode: #mode) -> #private::ModeId { #private::ModeId(__mode as ::core::primitive::u8) }

        #[inline]
        fn mode_of(__id: #private::ModeId) -> #mode { Self::__lexgen_mode(__id) }
    }
}

//! The struct's methods and its standard traits.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::shape::Shape;

/// `tables` is the body of the block that gives `TABLES`.
pub fn emit(shape: &Shape<'_>, tables: &TokenStream) -> TokenStream {
    let Shape { root, input, .. } = shape;
    let visibility = &shape.header.visibility;
    let inherent = shape.impl_for(&quote!(), &quote!());
    let methods = [constructors(shape), accessors(shape), modes(shape), reshaping(shape)];
    let traits = traits(shape);
    quote! {
        #[allow(dead_code)]
        #inherent {
            /// The const tables that this lexer runs on.
            #visibility const TABLES: &'static #root::Tables<#input> = { #tables };
            #(#methods)*
        }
        #traits
    }
}

/// A bound that may be false for a type with no parameters. Written plainly, that is an error.
pub fn soft_bound(ty: &TokenStream, bound: &TokenStream) -> TokenStream {
    quote!(for<'__lexgen> #ty: #bound,)
}

fn clone_bounds(shape: &Shape<'_>) -> TokenStream {
    let queued = [&shape.header.token_type, &shape.error].into_iter().filter(|_| shape.reshapes);
    queued.chain([&shape.state]).map(|ty| soft_bound(ty, &quote!(::core::clone::Clone))).collect()
}

fn constructors(shape: &Shape<'_>) -> TokenStream {
    let Shape { private, lifetime, input, state, .. } = shape;
    let visibility = &shape.header.visibility;
    let default = quote!(::core::default::Default::default());
    let has_default = soft_bound(state, &quote!(::core::default::Default));
    let cursor =
        quote!(#private::Cursor::new(#private::Program::of(Self::TABLES), __input, #default));
    let lexer = shape.construct(&quote!(__state), &cursor, &default);
    quote! {
        /// A lexer at the start of the input, with the default state.
        #[inline]
        #[must_use]
        #visibility fn new(__input: &#lifetime #input) -> Self where #has_default {
            Self::with_state(__input, #default)
        }

        /// A lexer at the start of the input, with the state given.
        #[inline]
        #[must_use]
        #visibility fn with_state(__input: &#lifetime #input, __state: #state) -> Self {
            #lexer
        }
    }
}

fn accessors(shape: &Shape<'_>) -> TokenStream {
    let Shape { root, private, lifetime, input, error, .. } = shape;
    let (visibility, token) = (&shape.header.visibility, &shape.header.token_type);
    let (usize, can_clone) = (quote!(::core::primitive::usize), clone_bounds(shape));
    quote! {
        /// The byte range of the current match.
        #[inline]
        #[must_use]
        #visibility fn span(&self) -> ::core::ops::Range<#usize> { self.__lexgen_cursor.span() }

        /// The text of the current match.
        #[inline]
        #[must_use]
        #visibility fn text(&self) -> &#lifetime #input { self.__lexgen_cursor.text() }

        /// The whole input.
        #[inline]
        #[must_use]
        #visibility fn source(&self) -> &#lifetime #input { self.__lexgen_cursor.source() }

        /// The input after the current match.
        #[inline]
        #[must_use]
        #visibility fn remainder(&self) -> &#lifetime #input { self.__lexgen_cursor.remainder() }

        /// The line and column where the current match starts. On a shared reference, call it
        /// through the trait `HasPosition`.
        #[inline]
        #[must_use]
        #visibility fn position(&mut self) -> #root::Position { self.__lexgen_cursor.position() }

        /// Extends the current match by so many bytes.
        ///
        /// # Panics
        /// If that passes the end of input or splits a character.
        #[inline]
        #[track_caller]
        #visibility fn bump(&mut self, __len: #usize) { self.__lexgen_cursor.bump(__len); }

        /// The next item, found on a clone: this lexer's span, mode and state stay as they are.
        #[inline]
        #[must_use]
        #visibility fn peek(&self) -> ::core::option::Option<::core::result::Result<#token, #root::Error<#error>>>
        where #can_clone {
            ::core::iter::Iterator::next(&mut ::core::clone::Clone::clone(self))
        }

        /// Pairs each token with its byte range.
        #[inline]
        #visibility fn spanned(self) -> #root::Spanned<Self> { #private::spanned(self) }

        /// Puts each token between its start and its end, as LALRPOP takes it.
        #[inline]
        #visibility fn triples(self) -> #root::Triples<Self> { #private::triples(self) }

        /// Joins adjacent no-match errors into one.
        #[inline]
        #visibility fn merge_errors(self) -> #root::MergeErrors<Self> { #private::merge_errors(self) }
    }
}

fn modes(shape: &Shape<'_>) -> TokenStream {
    let Shape { private, mode, .. } = shape;
    let visibility = &shape.header.visibility;
    let names = shape.definition.modes.iter().skip(1).map(|(name, _)| name);
    let numbers = (1..).map(Literal::usize_unsuffixed);
    let id = quote!(#private::ModeId(__mode as ::core::primitive::u8));
    quote! {
        #[inline]
        fn __lexgen_mode(__id: #private::ModeId) -> #mode {
            match __id.0 { #(#numbers => #mode::#names,)* _ => #mode::Main }
        }

        /// The current mode.
        #[inline]
        #[must_use]
        #visibility fn mode(&self) -> #mode { Self::__lexgen_mode(self.__lexgen_cursor.mode()) }

        /// How many modes lie below the current one.
        #[inline]
        #[must_use]
        #visibility fn depth(&self) -> ::core::primitive::usize { self.__lexgen_cursor.depth() }

        /// Enters a mode, and remembers the current one.
        #[inline]
        #visibility fn push(&mut self, __mode: #mode) { self.__lexgen_cursor.push(#id); }

        /// Goes back to the mode below, and gives the one that it left. `None` at the bottom.
        #[inline]
        #visibility fn pop(&mut self) -> ::core::option::Option<#mode> { self.__lexgen_cursor.pop().map(Self::__lexgen_mode) }

        /// Replaces the current mode.
        #[inline]
        #visibility fn switch(&mut self, __mode: #mode) { self.__lexgen_cursor.switch(#id); }
    }
}

fn reshaping(shape: &Shape<'_>) -> TokenStream {
    let (private, visibility, token) =
        (&shape.private, &shape.header.visibility, &shape.header.token_type);
    if !shape.reshapes {
        return TokenStream::new();
    }
    quote! {
        /// Queues a token, to come before the action's own. Its span is the current match.
        #[inline]
        #visibility fn emit(&mut self, __token: #token) { #private::emit(self, __token, ::core::option::Option::None); }

        /// Queues a token whose span is a part of the current match, counted from the match's start.
        ///
        /// # Panics
        /// If the part is not within the match, or splits a character.
        #[inline]
        #[track_caller]
        #visibility fn emit_part(&mut self, __token: #token, __part: ::core::ops::Range<::core::primitive::usize>) {
            #private::emit(self, __token, ::core::option::Option::Some(__part));
        }

        /// Makes the next action's match start where this one does.
        #[inline]
        #visibility fn more(&mut self) { self.__lexgen_cursor.more(); }
    }
}

fn traits(shape: &Shape<'_>) -> TokenStream {
    let Shape { root, private, error, .. } = shape;
    let (token, name) = (&shape.header.token_type, shape.header.name.to_string());
    let plain = |path: TokenStream| shape.impl_for(&quote!(#path for), &quote!());
    let (iterator, fused) =
        (plain(quote!(::core::iter::Iterator)), plain(quote!(::core::iter::FusedIterator)));
    let (has_span, debug) = (plain(quote!(#private::HasSpan)), plain(quote!(::core::fmt::Debug)));
    let has_position = plain(quote!(#root::HasPosition));
    let clone = shape.impl_for(&quote!(::core::clone::Clone for), &clone_bounds(shape));
    let copy = |field: TokenStream| quote!(::core::clone::Clone::clone(&self.#field));
    let copy = shape.construct(
        &copy(quote!(state)),
        &copy(quote!(__lexgen_cursor)),
        &copy(quote!(__lexgen_queue)),
    );
    let next = if shape.reshapes { quote!(next_reshaped) } else { quote!(next) };
    quote! {
        #iterator {
            type Item = ::core::result::Result<#token, #root::Error<#error>>;

            #[inline]
            fn next(&mut self) -> ::core::option::Option<Self::Item> { #private::#next(self) }
        }

        #fused {}

        #has_span {
            #[inline]
            fn __lexgen_span(&self) -> ::core::ops::Range<::core::primitive::usize> { self.__lexgen_cursor.span() }
        }

        #has_position {
            #[inline]
            fn position(&self) -> #root::Position { self.__lexgen_cursor.position() }
        }

        #debug {
            #[inline]
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                self.__lexgen_cursor.debug(#name, &Self::mode(self), __f)
            }
        }

        #[automatically_derived]
        #clone {
            #[inline]
            fn clone(&self) -> Self { #copy }
        }
    }
}

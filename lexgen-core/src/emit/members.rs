//! The struct's methods and its standard traits.

use proc_macro2::TokenStream;
use quote::quote;

use super::names::Names;
use super::types::Types;

/// `tables` is the body of the block that gives `TABLES`.
pub fn emit(names: &Names<'_>, tables: &TokenStream) -> TokenStream {
    let Names { root, input, .. } = names;
    let visibility = &names.header.visibility;
    let inherent = names.impl_for(&quote!(), &quote!());
    let methods = [constructors(names), accessors(names), modes(names), emitting(names)];
    let traits = traits(names);
    quote! {
        #[allow(dead_code, private_bounds, private_interfaces)]
        #inherent {
            /// The const tables that this lexer runs on.
            #visibility const TABLES: &'static #root::Tables<#input> = { #tables };
            #(#methods)*
        }
        #traits
    }
}

fn clone_bounds(names: &Names<'_>) -> TokenStream {
    let clone = quote!(::core::clone::Clone);
    let Names { private, lifetime, types: Types { token, error, .. }, .. } = names;
    let (queue, clones) = (
        quote!(#private::Queue<#token, #error>),
        quote!(#private::ClonesItems<#lifetime, #token, #error>),
    );
    let queued = names.emits.then(|| names.soft_bound(&queue, &clones));
    queued.into_iter().chain([names.state_bound(&clone)]).collect()
}

fn constructors(names: &Names<'_>) -> TokenStream {
    let Names { private, lifetime, input, types: Types { state, .. }, .. } = names;
    let visibility = &names.header.visibility;
    let default = quote!(::core::default::Default::default());
    let has_default = names.state_bound(&quote!(::core::default::Default));
    let keep_bom = names.definition.grammar.keep_bom;
    let cursor = quote!(#private::Cursor::new(input, #keep_bom));
    let lexer = names.construct(&quote!(state), &cursor, &default);
    quote! {
        /// A lexer at the start of the input, with the default state. The state must be `Default`.
        #[inline]
        #[must_use]
        #visibility fn new(input: &#lifetime #input) -> Self where #has_default {
            Self::with_state(input, #default)
        }

        /// A lexer at the start of the input, with the state given.
        #[inline]
        #[must_use]
        #[allow(clippy::redundant_field_names)]
        #visibility fn with_state(input: &#lifetime #input, state: #state) -> Self {
            #lexer
        }
    }
}

fn accessors(names: &Names<'_>) -> TokenStream {
    let Names { root, private, lifetime, input, types: Types { error, .. }, .. } = names;
    let (visibility, token) = (&names.header.visibility, &names.types.token);
    let usize = quote!(::core::primitive::usize);
    let can_clone = clone_bounds(names);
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

        /// Extends the current match by `len` bytes.
        ///
        /// # Panics
        /// If that passes the end of input or splits a character.
        #[inline]
        #[track_caller]
        #visibility fn bump(&mut self, len: #usize) { self.__lexgen_cursor.bump(len); }

        /// The next item, found on a clone: this lexer's span, mode and state stay as they are.
        #[inline(always)]
        #[must_use]
        #[allow(clippy::inline_always)]
        #visibility fn peek(&self) -> ::core::option::Option<::core::result::Result<#token, #root::Error<#error>>>
        where #can_clone {
            #root::Peek::__lexgen_peek(self, #[inline(always)] |__item, _| __item)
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

fn peek(names: &Names<'_>) -> TokenStream {
    let Names { root, private, .. } = names;
    let keeps_marks = names.facts().any(|it| it.may_edit || it.hints.may_read_span);
    let fork = names.construct(
        &quote!(::core::clone::Clone::clone(&__lexer.state)),
        &quote!(__lexer.__lexgen_cursor.fork(#keeps_marks)),
        &quote!(::core::default::Default::default()),
    );
    let front = if names.emits {
        quote!(#private::peek_emitted)
    } else {
        quote!(|_| ::core::option::Option::None)
    };
    let head = quote! {
        fn __lexgen_peek<__Peeked>(
            &self,
            __join: impl ::core::ops::Fn(Self::Item, ::core::ops::Range<::core::primitive::usize>) -> __Peeked,
        ) -> ::core::option::Option<__Peeked>
    };
    let method = names.walking_method(&head, |walker| {
        quote!(#private::peek::<Self, #walker, __Peeked>(self, #[inline(always)] |__lexer: &Self| #fork, #front, __join))
    });
    let peek = names.impl_for(&quote!(#root::Peek for), &clone_bounds(names));
    quote!(#[doc(hidden)] #[automatically_derived] #peek { #method })
}

fn modes(names: &Names<'_>) -> TokenStream {
    let Names { private, lifetime, mode, .. } = names;
    let visibility = &names.header.visibility;
    let generated = quote!(<Self as #private::Generated<#lifetime>>);
    let id = quote!(#generated::__lexgen_mode_id(mode));
    quote! {
        /// The current mode.
        #[inline]
        #[must_use]
        #visibility fn mode(&self) -> #mode { #generated::__lexgen_mode(self.__lexgen_cursor.mode()) }

        /// How many modes lie below the current one.
        #[inline]
        #[must_use]
        #visibility fn depth(&self) -> ::core::primitive::usize { self.__lexgen_cursor.depth() }

        /// Enters a mode, and remembers the current one.
        #[inline]
        #visibility fn push(&mut self, mode: #mode) { self.__lexgen_cursor.push(#id); }

        /// Goes back to the mode below, and gives the one that it left. `None` at the bottom.
        #[inline]
        #visibility fn pop(&mut self) -> ::core::option::Option<#mode> { self.__lexgen_cursor.pop().map(#generated::__lexgen_mode) }

        /// Replaces the current mode.
        #[inline]
        #visibility fn switch(&mut self, mode: #mode) { self.__lexgen_cursor.switch(#id); }
    }
}

fn emitting(names: &Names<'_>) -> TokenStream {
    let (private, visibility, token) =
        (&names.private, &names.header.visibility, &names.types.token);
    if !names.emits {
        return TokenStream::new();
    }
    quote! {
        /// Queues a token, to come before the action's own. Its span is the current match.
        #[inline]
        #visibility fn emit(&mut self, token: #token) { #private::emit(self, token, ::core::option::Option::None); }

        /// Queues a token whose span is a part of the current match, counted from the match's start.
        ///
        /// # Panics
        /// If the part is not within the match, or splits a character.
        #[inline]
        #[track_caller]
        #visibility fn emit_part(&mut self, token: #token, part: ::core::ops::Range<::core::primitive::usize>) {
            #private::emit(self, token, ::core::option::Option::Some(part));
        }

        /// Makes the next action's match start where this one does.
        #[inline]
        #visibility fn more(&mut self) { self.__lexgen_cursor.hold_match(); }
    }
}

fn traits(names: &Names<'_>) -> TokenStream {
    let Names { root, private, lifetime, input, types: Types { error, .. }, .. } = names;
    let (token, name) = (&names.types.token, names.header.name.to_string());
    let plain = |path: TokenStream| names.impl_for(&quote!(#path for), &quote!());
    let (iterator, fused) =
        (plain(quote!(::core::iter::Iterator)), plain(quote!(::core::iter::FusedIterator)));
    let (has_span, debug) = (plain(quote!(#private::HasSpan)), plain(quote!(::core::fmt::Debug)));
    let has_position = plain(quote!(#root::HasPosition));
    let clone = names.impl_for(&quote!(::core::clone::Clone for), &clone_bounds(names));
    let has_default = names.state_bound(&quote!(::core::default::Default));
    let from_input = names.impl_for(&quote!(#root::FromInput<#lifetime> for), &has_default);
    let peek = peek(names);
    let copy = names.construct(
        &quote!(::core::clone::Clone::clone(&self.state)),
        &quote!(self.__lexgen_cursor.prepared_clone()),
        &quote!(#private::ClonesItems::<#lifetime, _, _>::clone_queue(&self.__lexgen_queue)),
    );
    let head = quote!(fn next(&mut self) -> ::core::option::Option<Self::Item>);
    let next = names.walking_method(&head, |walker| quote!(#private::next::<_, #walker>(self)));
    quote! {
        #iterator {
            type Item = ::core::result::Result<#token, #root::Error<#error>>;

            #next
        }

        #fused {}

        #[doc(hidden)]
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
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                self.__lexgen_cursor.debug(#name, &Self::mode(self), f)
            }
        }

        /// If the state is `Clone`. Where actions emit tokens, the tokens and errors must be too.
        #[automatically_derived]
        #clone {
            #[inline(always)]
            #[allow(clippy::inline_always)]
            fn clone(&self) -> Self {
                self.__lexgen_cursor.prepare_clone();
                #copy
            }
        }

        /// If the state is `Default`.
        #from_input {
            #[inline]
            fn from_input(input: &#lifetime #input) -> Self { Self::new(input) }
        }

        #peek
    }
}

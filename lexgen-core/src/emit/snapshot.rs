//! The part of a checkpoint that depends on the lexer: its state.

use proc_macro2::TokenStream;
use quote::quote;
use syn::GenericParam;

use super::names::Names;
use super::types::{Types, arguments_of};

/// `__LexgenSaved` wraps the state, whose type may be private. It has the input's lifetime only if
/// the state may need it, so that a checkpoint does not borrow the input.
pub fn emit(names: &Names<'_>) -> TokenStream {
    let Names { root, private, lifetime, input, types: Types { state, .. }, .. } = names;
    let generics = if names.types.state_borrows_input {
        names.generics.clone()
    } else {
        names.other_generics()
    };
    let (parameters, arguments, where_clause) = generics.split_for_impl();
    let predicates: Vec<_> =
        where_clause.into_iter().flat_map(|clause| &clause.predicates).collect();
    let used =
        generics.params.iter().zip(arguments_of(&generics)).map(
            |(parameter, name)| match parameter {
                GenericParam::Lifetime(_) => quote!(&#name ()),
                GenericParam::Type(_) => quote!(fn(&#name)),
                GenericParam::Const(_) => quote!(()),
            },
        );
    let marker = quote!(::core::marker::PhantomData);
    let bounded = |bound: TokenStream| {
        let needs = names.soft_bound(state, &bound);
        quote!(#[automatically_derived] impl #parameters #bound for __LexgenSaved #arguments where #(#predicates,)* #needs)
    };
    let (clone, eq) = (bounded(quote!(::core::clone::Clone)), bounded(quote!(::core::cmp::Eq)));
    let partial_eq = bounded(quote!(::core::cmp::PartialEq));
    let restore = names.impl_for(&quote!(#private::Restore<#lifetime> for), &quote!());
    let can_clone = names.state_bound(&quote!(::core::clone::Clone));
    let save = names.impl_for(&quote!(#root::CloneState<#lifetime> for), &can_clone);
    quote! {
        #[doc(hidden)]
        #[allow(missing_debug_implementations, missing_copy_implementations, unreachable_pub)]
        pub struct __LexgenSaved #generics (#state, #marker<(#(#used,)*)>) #where_clause;

        #clone {
            #[inline]
            fn clone(&self) -> Self { Self(::core::clone::Clone::clone(&self.0), #marker) }
        }

        #partial_eq {
            #[inline]
            fn eq(&self, __other: &Self) -> ::core::primitive::bool { ::core::cmp::PartialEq::eq(&self.0, &__other.0) }
        }

        #eq {}

        #[doc(hidden)]
        #restore {
            type Saved = __LexgenSaved #arguments;

            #[inline]
            fn __lexgen_restore(__input: &#lifetime #input, __saved: Self::Saved) -> Self {
                Self::with_state(__input, __saved.0)
            }

            #[inline]
            fn __lexgen_set_state(&mut self, __saved: Self::Saved) { self.state = __saved.0; }
        }

        #[doc(hidden)]
        #[automatically_derived]
        #save {
            #[inline]
            fn __lexgen_save(&self) -> Self::Saved { __LexgenSaved(::core::clone::Clone::clone(&self.state), #marker) }
        }
    }
}

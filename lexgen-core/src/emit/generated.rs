//! The trait through which the runtime reaches a lexer: its cursor, its plans and its code.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::actions;
use super::names::Names;

/// The walks of this many modes are inlined into `next`. Each of the others is a call.
const INLINED_MODES: usize = 3;

/// Without tables, the lexer has errors and will never run.
pub fn emit(names: &Names<'_>, has_tables: bool) -> TokenStream {
    let Names { private, lifetime, input, error, parts, mode, .. } = names;
    let token = &names.header.token_type;
    let cursor = quote!(#private::Cursor<#lifetime, #input, #parts>);
    let (program, walk) = if has_tables {
        (quote!(__LEXGEN_PROGRAM), walk(names))
    } else {
        (quote!(::core::unreachable!()), quote!(::core::unreachable!()))
    };
    let variants = names.definition.modes.iter().skip(1).map(|(name, _)| name);
    let numbers = (1..).map(Literal::usize_unsuffixed);
    let queue = names.emits.then(|| {
        quote! {
            const __LEXGEN_EMITS: ::core::primitive::bool = true;

            #[inline(always)]
            fn __lexgen_queue(&self) -> ::core::option::Option<&#private::Queue<#token, #error>> {
                ::core::option::Option::Some(&self.__lexgen_queue)
            }

            #[inline(always)]
            fn __lexgen_queue_mut(&mut self) -> ::core::option::Option<&mut #private::Queue<#token, #error>> {
                ::core::option::Option::Some(&mut self.__lexgen_queue)
            }
        }
    });
    let (in_trait, inherent) = actions::emit(names);
    let levels =
        names.header.attributes.iter().filter(|attribute| attribute.path().is_ident("allow"));
    let levels = quote!(#(#levels)* #[allow(clippy::inline_always)]);
    let head = names.impl_for(&quote!(#private::Generated<#lifetime> for), &quote!());
    let inherent_head = names.impl_for(&quote!(), &quote!());
    let (u8, usize) = (quote!(::core::primitive::u8), quote!(::core::primitive::usize));
    quote! {
        #levels
        #head {
            type Input = #input;
            type Parts = #parts;
            type Token = #token;
            type Error = #error;
            type Mode = #mode;

            #[inline(always)]
            fn __lexgen_cursor(&self) -> &#cursor { &self.__lexgen_cursor }

            #[inline(always)]
            fn __lexgen_cursor_mut(&mut self) -> &mut #cursor { &mut self.__lexgen_cursor }

            #[inline(always)]
            fn __lexgen_program(&self) -> &'static #private::Program<'static> { #program }

            #[inline]
            fn __lexgen_mode(__id: #private::ModeId) -> #mode {
                match __id.0 { #(#numbers => #mode::#variants,)* _ => #mode::Main }
            }

            #[inline(always)]
            fn __lexgen_mode_id(__mode: #mode) -> #private::ModeId { #private::ModeId(__mode as #u8) }

            #[inline(always)]
            fn __lexgen_walk<__W: #private::Walker>(
                &self, __text: &[#u8], __start: #usize, __is_open: ::core::primitive::bool,
            ) -> #private::Found { #walk }

            #in_trait
            #queue
        }

        #levels
        #inherent_head { #inherent }
    }
}

fn walk(names: &Names<'_>) -> TokenStream {
    let private = &names.private;
    let call = |mode: usize| {
        let walk = if mode < INLINED_MODES { quote!(walk) } else { quote!(walk_out_of_line) };
        let mode = mode as u8;
        quote!(#private::#walk::<__W, _>(__LexgenMode::<#mode>, __text, __start, __is_open))
    };
    let others = 1..names.definition.modes.len();
    if others.is_empty() {
        return call(0);
    }
    let (numbers, calls) = (others.clone().map(Literal::usize_unsuffixed), others.map(call));
    let main = call(0);
    quote!(match self.__lexgen_cursor.mode().0 { #(#numbers => #calls,)* _ => #main })
}

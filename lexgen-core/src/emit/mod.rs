//! From a definition and its tables to Rust. It holds no logic: that is in the runtime.
//!
//! A definition with mistakes still gets its enum, its struct, its methods and a [`draft`] of its
//! actions, so that code which uses the lexer draws no further errors.

mod actions;
mod arms;
mod build;
mod draft;
mod generated;
mod imported;
mod members;
mod messages;
mod morph;
mod names;
mod scope;
mod snapshot;
mod stream;
mod tables;
mod to_rust;
mod token_enum;
mod types;

use lexgen_compiler::internal::{Arena, Captions, Compiled, Tables, compile};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;

use crate::syntax::tokens::{descend, is_group, is_word};
use crate::syntax::{Configuration, Header, TokenEnum, parse_with};
pub use build::Build;
use names::Names;
use types::Types;

/// How many `cfg` predicates one round asks rustc about. It writes a call for each set of answers.
const PREDICATES_A_ROUND: usize = 3;

/// [`expand_for`] a build of which nothing is known.
pub fn expand(input: TokenStream) -> TokenStream {
    expand_for(Build::Unknown, input)
}

/// `input` is the runtime's path in brackets, the values of the `cfg` predicates that earlier rounds
/// have asked about, also in brackets, and then the contents of `lexer! { ... }`. Between the two
/// brackets, lexgen's own tests may name hints in braces, which then get their careful values.
pub fn expand_for(build: Build, input: TokenStream) -> TokenStream {
    let mut input = input.into_iter().peekable();
    let Some(TokenTree::Group(runtime)) = input.next() else {
        return quote!(::core::compile_error! { "call this macro through `lexgen::lexer!`" });
    };
    let distrusted = input.next_if(|token| is_group(token, Delimiter::Brace));
    let decided = input.next_if(|token| is_group(token, Delimiter::Bracket)).map(TokenStream::from);
    let decided = descend(decided.unwrap_or_default()).skip(1);
    let decided: Vec<bool> = decided.map(|(_, value)| is_word(&value, "true")).collect();
    let input: TokenStream = input.collect();
    let configuration = Configuration::Decided(decided.clone());
    let mut definition = parse_with(input.clone(), Span::call_site(), configuration);
    let undecided: Vec<&TokenStream> = definition.undecided().take(PREDICATES_A_ROUND).collect();
    if !undecided.is_empty() {
        return next_round(&runtime, distrusted.as_ref(), &decided, &undecided, &input);
    }

    for (_, hint) in descend(distrusted.into_iter().collect()).skip(1) {
        if !definition.code.iter_mut().all(|code| code.facts.distrust(&hint.to_string())) {
            return quote!(::core::compile_error! { "there is no such hint" });
        }
    }

    definition.check_mode_paths(true);
    let mut diagnostics = std::mem::take(&mut definition.diagnostics);
    let compiled = compile(&definition.grammar, &mut diagnostics);
    diagnostics.extend(compiled.iter().flat_map(|it| definition.clashes(&it.captures)));
    let (errors, warnings) = messages::render(&definition, diagnostics);
    let placeholder = Header::placeholder();
    let header = definition.header.as_ref().unwrap_or(&placeholder);
    let captures = compiled.as_ref().map_or(&[][..], |compiled| &compiled.captures);
    let runnable = compiled.as_ref().filter(|_| errors.is_empty() && build != Build::Editor);
    let arena = Arena::default();
    let tables = runnable.map(|compiled| (compiled, compiled.tables(&arena)));
    let only_tables = tables.as_ref().map(|(_, tables)| tables);
    let names = Names::new(
        &definition,
        header,
        runtime.stream(),
        only_tables,
        captures,
        (build, !errors.is_empty()),
    );
    lexer(&names, tables.as_ref(), errors, &warnings)
}

/// The user's tokens come first, for the reason given in [`draft`].
fn lexer(
    names: &Names<'_>,
    tables: Option<&(&Compiled<'_>, Tables<'_>)>,
    mut errors: Vec<TokenStream>,
    warnings: &TokenStream,
) -> TokenStream {
    let Names { definition, private, cfgs, types: Types { unknown, aliases, .. }, .. } = names;
    let (enums, enum_methods) = token_enum::emit(definition);
    let in_editor = definition.enums.iter().filter(|_| names.build == Build::Editor);
    let aliases = in_editor.map(token_enum::field_types).chain(aliases.iter().cloned());
    let type_aliases = aliases.map(|item| names.type_alias(&item));
    let draft = tables.is_none().then(|| draft::emit(names));
    // rustc says nothing of code that uses a type whose definition is an error. rust-analyzer
    // would not show that error, but is as quiet about a type that is missing.
    let first_error =
        (!errors.is_empty() && names.build != Build::Editor).then(|| errors.remove(0));
    let unknown_type = first_error.map(|error| {
        names.type_alias(&quote!(type #unknown = <[(); #error] as #private::Unknown>::Type;))
    });
    let public_tables = tables.map_or(quote!(#private::any::<#unknown>()), |(compiled, tables)| {
        let Captions { modes, patterns, lookahead_ends } = Captions::of(&compiled.machine);
        let size = tables.size_in_bytes();
        let captions = quote!(&[#(#modes),*], &[#(#patterns),*], &[#(#lookahead_ends),*]);
        quote!(&#private::tables(&__LEXGEN_DFA, #size, #captions))
    });
    let enum_aliases = definition.enums.iter().filter_map(|TokenEnum { name, .. }| {
        TokenEnum::alias(name).map(|alias| quote!(#[allow(unused_imports)] use #name as #alias;))
    });
    let members =
        [members::emit(names, &public_tables), stream::emit(names), imported::emit(names)];
    let impls = [
        enum_aliases.collect(),
        tables.map(|(_, tables)| tables::emit(tables, private)).unwrap_or_default(),
        with_plain_parameters(&members, names.build),
        generated::emit(names, tables.is_some()),
        snapshot::emit(names),
        morph::emit(names),
    ];
    let items = names.items();
    // Nothing uses an editor's aliases, and it should not offer them.
    let type_aliases = match names.build {
        Build::Editor => quote!(const _: () = { #(#type_aliases)* };),
        _ => type_aliases.collect(),
    };
    let lexer = quote! {
        #type_aliases
        #(#cfgs)*
        const _: () = { #draft #(#impls)* };
        #items
        #unknown_type
        #(#cfgs)*
        const _: () = { #(#errors)* #warnings };
    };
    match definition.header {
        Some(_) => quote!(#enums #lexer #enum_methods),
        None => quote!(#enums const _: () = { #lexer }; #enum_methods),
    }
}

/// Lets `impls` give parameters the names that documentation should show. A constant of the user's
/// would turn such a name into a pattern, so a function hides any that there is.
fn with_plain_parameters(impls: &[TokenStream], build: Build) -> TokenStream {
    let imported = (build == Build::Documentation).then(|| quote!(checkpoint offset));
    let names = quote!(f input len mode part reader state token #imported).into_iter();
    quote!(const _: () = { #(#[allow(dead_code)] fn #names() {})* #(#impls)* };)
}

/// A macro cannot read the configuration. So it calls itself again under each set of answers, and
/// rustc keeps the one call that is right.
fn next_round(
    runtime: &Group,
    distrusted: Option<&TokenTree>,
    decided: &[bool],
    predicates: &[&TokenStream],
    input: &TokenStream,
) -> TokenStream {
    let root = runtime.stream();
    let call = |bits: usize| {
        let values: Vec<bool> = (0..predicates.len()).map(|at| bits >> at & 1 != 0).collect();
        let tests = predicates
            .iter()
            .zip(&values)
            .map(|(it, &holds)| if holds { quote!(#it) } else { quote!(not(#it)) });
        quote! {
            #[cfg(all(#(#tests),*))]
            #root::__private::expand! { #runtime #distrusted [#(#decided)* #(#values)*] #input }
        }
    };
    (0..1 << predicates.len()).map(call).collect()
}

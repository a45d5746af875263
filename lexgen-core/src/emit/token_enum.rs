//! The enum that a lexer declares, with `label` and `literal`.

use lexgen_compiler::internal::{Grammar, Pattern, Source, printable};
use proc_macro2::{Delimiter, Group, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use crate::syntax::{Definition, TokenEnum, Variant};

/// The declarations, and their methods.
pub fn emit(definition: &Definition) -> (TokenStream, TokenStream) {
    let of_struct = definition.header.iter().flat_map(|header| &header.attributes);
    let cfgs = of_struct.filter(|attribute| attribute.path().is_ident("cfg"));
    let cfgs = quote!(#(#cfgs)*);
    let items = definition.enums.iter().map(|it| {
        let (declaration, methods) = (declaration(it), methods(it, &definition.grammar));
        (quote!(#cfgs #declaration), quote!(#cfgs #methods))
    });
    items.unzip()
}

fn declaration(token_enum: &TokenEnum) -> TokenStream {
    let TokenEnum { attributes, visibility, keyword, name, generics, body, variants } = token_enum;
    let variants =
        variants.iter().map(|Variant { attributes, name, fields, discriminant, .. }| {
            let discriminant = discriminant.iter();
            quote!(#attributes #name #fields #(= #discriminant)*,)
        });
    let mut braces = Group::new(Delimiter::Brace, variants.collect());
    braces.set_span(body.span());
    let where_clause = &generics.where_clause;
    quote!(#attributes #visibility #keyword #name #generics #where_clause #braces)
}

/// For an editor. rust-analyzer completes nothing inside an enum that a macro writes beside a
/// `derive`, so this repeats the fields as the parameters of functions.
pub fn field_types(TokenEnum { name, generics, variants, .. }: &TokenEnum) -> TokenStream {
    let fields = variants.iter().flat_map(|variant| &variant.fields).map(Group::stream);
    let alias = format_ident!("__Lexgen{}Fields", name);
    quote!(type #alias #generics = (#(fn(#fields),)*);)
}

fn methods(token_enum: &TokenEnum, grammar: &Grammar) -> TokenStream {
    let TokenEnum { visibility, name, generics, variants, .. } = token_enum;
    let (parameters, arguments, where_clause) = generics.split_for_impl();
    let (option, str) = (quote!(::core::option::Option), quote!(::core::primitive::str));
    let input = if grammar.bytes { quote!([::core::primitive::u8]) } else { str.clone() };
    let patterns_of = |variant: &Variant| -> &[Pattern] {
        variant.rule.map_or(&[], |rule| &grammar.rules[rule.index()].patterns)
    };
    let names: Vec<_> = variants.iter().map(|variant| &variant.name).collect();
    let labels = variants.iter().map(|variant| label(variant, patterns_of(variant)));
    let literals = variants.iter().map(|variant| match literal(patterns_of(variant), grammar) {
        Some(text) => quote!(#option::Some(#text)),
        None => quote!(#option::None),
    });
    quote! {
        #[allow(dead_code, deprecated, clippy::match_same_arms, clippy::too_many_lines)]
        impl #parameters #name #arguments #where_clause {
            /// What to call this kind of token in a message.
            #[inline]
            #[must_use]
            #visibility const fn label(&self) -> &'static #str {
                match *self { #(Self::#names { .. } => #labels,)* }
            }

            /// The first pattern of this kind of token, if all its patterns are literals.
            #[inline]
            #[must_use]
            #visibility const fn literal(&self) -> #option<&'static #input> {
                match *self { #(Self::#names { .. } => #literals,)* }
            }
        }
    }
}

fn label(variant: &Variant, patterns: &[Pattern]) -> TokenStream {
    let text = match patterns.iter().find_map(literal_bytes) {
        Some(bytes) => match std::str::from_utf8(bytes) {
            Ok(text) => format!("`{}`", printable(text)),
            Err(_) => format!("`{}`", bytes.escape_ascii()),
        },
        None => lower_case_words(&variant.name.unraw().to_string()),
    };
    variant.label.clone().unwrap_or_else(|| text.into_token_stream())
}

fn literal(patterns: &[Pattern], grammar: &Grammar) -> Option<Literal> {
    let all: Vec<&[u8]> = patterns.iter().map(literal_bytes).collect::<Option<_>>()?;
    if grammar.bytes {
        Some(Literal::byte_string(all.first()?))
    } else {
        std::str::from_utf8(all.first()?).ok().map(Literal::string)
    }
}

fn literal_bytes(pattern: &Pattern) -> Option<&[u8]> {
    match &pattern.source {
        Source::Text(text) => Some(text.as_bytes()),
        Source::Bytes(bytes) => Some(bytes),
        Source::Regex { .. } => None,
    }
}

/// `line comment` for `LineComment` or `LINE_COMMENT`, and `html tag` for `HTMLTag`.
fn lower_case_words(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut spaced = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        let follows_capital = at > 0 && letters[at - 1].is_uppercase();
        let goes_on_small = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase() && (!follows_capital || goes_on_small) {
            spaced.push('_');
        }
        spaced.extend(letter.to_lowercase());
    }
    spaced.split('_').filter(|word| !word.is_empty()).collect::<Vec<&str>>().join(" ")
}

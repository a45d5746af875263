//! `Name(Field) = P | Q if condition,` which is a variant, and a rule that makes it.

use lexgen_compiler::internal::{ModeId, RuleId};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::Attribute;

use super::attributes::{
    Place, SortedAttributes, Switches, attribute_name, attribute_parts, take_attributes,
};
use super::fragments::keep_grouping;
use super::tokens::{Tokens, flatten, is_word, split_at_commas, starts_with, stream, unwrapped};
use super::variant_value::{is_rule, split_fields, take_value};
use super::{Definition, Reported};

const FORM: &str = r#"a variant is written `Let = "let",` or `Name(&'s str) = r"[a-z]+",`"#;

pub struct Variant {
    pub attributes: TokenStream,
    pub name: Ident,
    /// With their brackets.
    pub fields: Option<Group>,
    pub discriminant: Option<TokenStream>,
    /// The argument of `#[label]`.
    pub label: Option<TokenStream>,
    pub rule: Option<RuleId>,
}

/// What the rules of an enum's variants have in common.
pub struct Surroundings<'a> {
    pub enum_name: &'a Ident,
    pub mode: ModeId,
    pub switches: Switches,
    pub allowed: Vec<Attribute>,
}

impl Definition {
    pub(super) fn parse_variants(
        &mut self,
        body: &Group,
        surroundings: &Surroundings<'_>,
    ) -> Vec<Variant> {
        let all = flatten(body.stream());
        let (mut tokens, mut variants) = (Tokens::new(&all), Vec::new());
        while !tokens.is_empty() {
            let start = tokens;
            let attributes = take_attributes(&mut tokens);
            let Some(name) = tokens.ident() else {
                self.error(tokens.here(), "expected the name of a variant", FORM);
                take_value(&mut tokens);
                tokens.take(1);
                continue;
            };
            let fields = match tokens.rest() {
                [TokenTree::Group(fields), ..]
                    if matches!(fields.delimiter(), Delimiter::Parenthesis | Delimiter::Brace) =>
                {
                    tokens.take(1);
                    Some(fields.clone())
                }
                _ => None,
            };
            let value = tokens.eat("=").then(|| take_value(&mut tokens));
            let written = tokens.since(start);
            if !tokens.eat(",") && !tokens.is_empty() {
                self.error(&written[written.len() - 1..], "expected `,` after this", FORM);
                tokens.eat(";");
            }
            if self.is_configured(attributes) {
                variants.push(self.variant(attributes, name, fields, value, surroundings));
            }
        }
        variants
    }

    /// `value` is what follows `=`. Whatever its mistakes, the variant is still declared.
    fn variant(
        &mut self,
        attributes: &[TokenTree],
        name: Ident,
        fields: Option<Group>,
        value: Option<&[TokenTree]>,
        surroundings: &Surroundings<'_>,
    ) -> Variant {
        let mut switches = surroundings.switches;
        let SortedAttributes { passed_on, allowed } =
            self.sort_attributes(attributes, Place::Variant, &mut switches);
        let label = self.parse_label(attributes);
        let mut variant =
            Variant { attributes: passed_on, name, fields, discriminant: None, label, rule: None };
        match value {
            Some([]) => {
                self.error(&[variant.name.clone().into()], "expected a pattern after `=`", FORM);
            }
            Some(value) if is_rule(value) => {
                let allowed = [&surroundings.allowed[..], &allowed].concat();
                let own = Surroundings { switches, allowed, ..*surroundings };
                variant.rule = self.variant_rule(&variant, value, attributes, own).ok();
            }
            _ => {
                variant.discriminant = value.map(keep_grouping);
                self.refuse_rule_attributes(attributes);
            }
        }
        variant
    }

    fn variant_rule(
        &mut self,
        variant: &Variant,
        value: &[TokenTree],
        attributes: &[TokenTree],
        Surroundings { enum_name, mode, switches, mut allowed }: Surroundings<'_>,
    ) -> Result<RuleId, Reported> {
        let mut tokens = Tokens::new(value);
        let mut head = self.parse_rule_head(&mut tokens, mode, switches, attributes)?;
        if !tokens.is_empty() {
            return Err(self.error(tokens.here(), "expected `|`, `if` or `,`", FORM));
        }
        let (name, span) = (&variant.name, generated_at(variant.name.span()));
        let mut action = quote_spanned!(span=> #enum_name::#name);
        if let Some(fields) = &variant.fields {
            let inside = match split_fields(&flatten(fields.stream()))[..] {
                [] => TokenStream::new(),
                [field] => {
                    let text = head.binding.get_or_insert_with(|| Ident::new("__matched", span));
                    fill(field, fields.delimiter(), text)
                }
                ref several => return Err(self.too_many_fields(variant, fields, several.len())),
            };
            let mut filled = Group::new(fields.delimiter(), inside);
            filled.set_span(span);
            action.extend([TokenTree::from(filled)]);
        }
        allowed.push(syn::parse_quote!(#[allow(deprecated, clippy::useless_conversion)]));
        self.add_rule(head, allowed, action)
    }

    fn too_many_fields(&mut self, variant: &Variant, fields: &Group, count: usize) -> Reported {
        let name = &variant.name;
        self.error(
            &[fields.clone().into()],
            format!("`{name}` has a pattern and {count} fields, but the text can fill only one"),
            "move the pattern to a rule of its own, whose action fills the fields",
        )
    }

    fn parse_label(&mut self, attributes: &[TokenTree]) -> Option<TokenStream> {
        let mut label: Option<TokenStream> = None;
        for whole in attributes.chunks_exact(2).filter(|whole| attribute_name(whole) == "label") {
            let arguments = attribute_parts(whole).arguments.unwrap_or_default();
            match split_at_commas(&arguments).collect::<Vec<&[TokenTree]>>()[..] {
                _ if label.is_some() => {
                    self.error(whole, "`#[label]` is given twice", "remove one of the two");
                }
                [text] => label = Some(stream(text)),
                _ => {
                    self.error(whole, "`#[label]` takes one text", r#"write `#[label("a name")]`"#);
                }
            }
        }
        label
    }

    fn refuse_rule_attributes(&mut self, attributes: &[TokenTree]) {
        for whole in attributes.chunks_exact(2) {
            let name = attribute_name(whole);
            if ["ignore_case", "matches", "rejects"].contains(&name.as_str()) {
                let message = format!("`#[{name}]` is for a rule, but this variant has no pattern");
                self.error(whole, message, "move it to the rule that makes this variant");
            }
        }
    }
}

/// rustc's errors point there, but its lints know that the user did not write this.
fn generated_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// What stands in a variant's brackets to give `field` the `text`.
fn fill(field: &[TokenTree], brackets: Delimiter, text: &Ident) -> TokenStream {
    let mut field = Tokens::new(field);
    take_attributes(&mut field);
    let name = stream(field.take(if brackets == Delimiter::Brace { 2 } else { 0 }));
    let span = generated_at(field.here().first().map_or(text.span(), TokenTree::span));
    // Without the call, the rule is just what a user would write, and gets the same fast path.
    if is_slice_of_input(&unwrapped(field.rest())) {
        quote_spanned!(span=> #name #text)
    } else {
        quote_spanned!(span=> #name ::core::convert::From::from(#text))
    }
}

/// Whether the type is `&'s str` or `&'s [u8]`.
fn is_slice_of_input(field_type: &[TokenTree]) -> bool {
    let is_input = |token: &TokenTree| match token {
        TokenTree::Group(slice) => {
            slice.delimiter() == Delimiter::Bracket && slice.stream().to_string() == "u8"
        }
        word => is_word(word, "str"),
    };
    starts_with(field_type, "&") && field_type.len() <= 4 && field_type.last().is_some_and(is_input)
}

//! `enum Token { ... }` inside `lexer!`.
//!
//! Its tokens go to rustc as they are, less the patterns and lexgen's own attributes.

use lexgen_compiler::internal::ModeId;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Generics, Token, Visibility};

use super::Definition;
use super::attributes::{Place, SortedAttributes, Switches, take_attributes};
use super::fragments::keep_grouping_throughout;
use super::tokens::{Tokens, is_group, is_word, starts_with};
use super::variant::{Surroundings, Variant};

const FORM: &str = r#"an enum is written `enum Token { Let = "let", Int(u64) }`"#;

pub struct TokenEnum {
    pub attributes: TokenStream,
    pub visibility: Visibility,
    /// As written, so that rustc takes the enum for the user's own code.
    pub keyword: Token![enum],
    pub name: Ident,
    pub generics: Generics,
    /// The braces as written, for their span.
    pub body: Group,
    pub variants: Vec<Variant>,
}

impl TokenEnum {
    /// Actions call the enum of modes `Mode`, so an enum of that name needs another for its rules.
    pub fn alias(name: &Ident) -> Option<Ident> {
        (name == "Mode").then(|| Ident::new("__LexgenTokenEnum", name.span()))
    }
}

/// Whether an enum comes next, perhaps after attributes and a visibility.
pub fn starts_enum(tokens: &[TokenTree]) -> bool {
    let mut tokens = Tokens::new(tokens);
    take_attributes(&mut tokens);
    if tokens.eat_word("pub") {
        tokens.group(Delimiter::Parenthesis);
    } else if let [TokenTree::Group(fragment), ..] = tokens.rest() {
        let is_visibility = fragment.delimiter() == Delimiter::None
            && fragment.stream().into_iter().next().is_some_and(|first| is_word(&first, "pub"));
        tokens.take(is_visibility.into());
    }
    tokens.eat_word("enum")
}

/// Takes an enum: what stands before its braces, and those if they are there.
pub fn take_enum<'t>(tokens: &mut Tokens<'t>) -> (&'t [TokenTree], Option<&'t Group>) {
    // Braces inside the generics hold the default of a const parameter.
    let mut depth = 0_usize;
    let rest = tokens.rest();
    let ends_head = |&at: &usize| {
        depth += usize::from(starts_with(&rest[at..], "<"));
        let closes = at > 0 && starts_with(&rest[at..], ">") && !starts_with(&rest[at - 1..], "->");
        depth = depth.saturating_sub(closes.into());
        depth == 0 && is_group(&rest[at], Delimiter::Brace) || starts_with(&rest[at..], ";")
    };
    let head = tokens.take((0..rest.len()).find(ends_head).unwrap_or(rest.len()));
    let body = match tokens.take(1) {
        [TokenTree::Group(body)] => Some(body),
        _ => None,
    };
    tokens.eat(",");
    (head, body)
}

impl Definition {
    pub(super) fn parse_enum(
        &mut self,
        tokens: &mut Tokens<'_>,
        attributes: &[TokenTree],
        mode: ModeId,
        mut switches: Switches,
    ) {
        let (head, body) = take_enum(tokens);
        let Some(body) = body else {
            self.error(head, "expected `{` after this", FORM);
            return;
        };
        let parser = |input: ParseStream<'_>| {
            let visibility: Visibility = input.parse()?;
            let keyword: Token![enum] = input.parse()?;
            let (name, mut generics): (Ident, Generics) = (input.parse()?, input.parse()?);
            generics.where_clause = input.parse()?;
            Ok((visibility, keyword, name, generics))
        };
        let parsed = self.small(head).and_then(|()| {
            let parsed = parser.parse2(keep_grouping_throughout(head));
            parsed.map_err(|error| self.syn_error(&error, head, FORM))
        });
        let Ok((visibility, keyword, name, generics)) = parsed else { return };
        if !self.enums.is_empty() {
            let message = "a lexer declares one enum: its token type";
            self.error(head, message, "move this one out of `lexer!`");
        }
        let SortedAttributes { passed_on, allowed } =
            self.sort_attributes(attributes, Place::Enum, &mut switches);
        let enum_name = &TokenEnum::alias(&name).unwrap_or(name.clone());
        let surroundings = Surroundings { enum_name, mode, switches, allowed };
        let variants = self.parse_variants(body, &surroundings);
        let (attributes, body) = (passed_on, body.clone());
        self.enums.push(TokenEnum {
            attributes,
            visibility,
            keyword,
            name,
            generics,
            body,
            variants,
        });
    }
}

//! The `struct` line and the `type` lines.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Generics, Ident, Token, Type, Visibility};

use super::attributes::{Place, Switches, take_attributes};
use super::fragments::keep_grouping_throughout;
use super::token_enum::starts_enum;
use super::tokens::{Tokens, descend, is_word, starts_with, stream};
use super::{Definition, Header, Reported};
use crate::diagnostic::{Diagnostic, suggest};

/// `syn` recurses as it parses, so it is given no more tokens than this at a time.
const MAX_SYN_TOKENS: usize = 256;
const TYPES: [&str; 3] = ["Error", "State", "Input"];
const FORM: &str = "a lexer begins like `pub struct Lexer<'s> -> Token<'s>;`";

impl Definition {
    /// Gives the switches that the struct sets for all rules.
    pub(super) fn parse_header(&mut self, tokens: &mut Tokens<'_>) -> Result<Switches, Reported> {
        let mut switches = Switches::default();
        let mut ahead = *tokens;
        let attributes = take_attributes(&mut ahead);
        if !ahead.rest().iter().take(3).any(|token| is_word(token, "struct")) {
            return Err(self.error(ahead.here(), "expected `struct`", FORM));
        }
        let attributes = self.attributes(attributes, Place::Struct, &mut switches);
        *tokens = ahead;
        let line = line(tokens);
        let parser = |input: ParseStream<'_>| {
            let visibility: Visibility = input.parse()?;
            input.parse::<Token![struct]>()?;
            let (name, mut generics): (Ident, Generics) = (input.parse()?, input.parse()?);
            input.parse::<Token![->]>()?;
            let token_type = input.parse::<Type>()?.into_token_stream();
            generics.where_clause = input.parse()?;
            input.parse::<Token![;]>()?;
            Ok(Header {
                attributes,
                visibility,
                name,
                generics,
                token_type,
                no_stream: switches.no_stream,
            })
        };
        if self.small(line).is_ok() {
            self.header = parser
                .parse2(keep_grouping_throughout(line))
                .map_err(|error| self.syn_error(&error, line, FORM))
                .ok();
        }
        Ok(switches)
    }

    /// Reads `Name = Type;`, after `type`. `seen` holds the names that came before.
    pub(super) fn parse_type(
        &mut self,
        tokens: &mut Tokens<'_>,
        seen: &mut Vec<String>,
    ) -> Result<(), Reported> {
        let place = tokens.here();
        let line = line(tokens);
        self.small(line)?;
        let parser = |input: ParseStream<'_>| {
            let (name, _, ty): (Ident, Token![=], Type) =
                (input.parse()?, input.parse()?, input.parse()?);
            input.parse::<Token![;]>()?;
            Ok((name.to_string(), ty.into_token_stream()))
        };
        let (name, ty): (String, TokenStream) = parser
            .parse2(keep_grouping_throughout(line))
            .map_err(|error| self.syn_error(&error, line, "write `type Error = MyError;`"))?;
        if seen.contains(&name) {
            return Err(self.error(
                place,
                format!("`type {name}` is given twice"),
                "remove one of the two",
            ));
        }
        seen.push(name.clone());
        match name.as_str() {
            "Error" => self.error_type = Some(ty),
            "State" => self.state_type = Some(ty),
            "Input" => match ty.to_string().replace(' ', "").as_str() {
                "str" => self.grammar.bytes = false,
                "[u8]" => self.grammar.bytes = true,
                other => {
                    self.grammar.bytes = other.contains("u8");
                    let help = "write `type Input = str;` or `type Input = [u8];`";
                    return Err(self.error(
                        &line[2..line.len() - 1],
                        "the input is `str` or `[u8]`",
                        help,
                    ));
                }
            },
            _ => {
                let help = suggest(&name, TYPES)
                    .unwrap_or_else(|| "the types are `Error`, `State` and `Input`".to_owned());
                return Err(self.error(place, format!("unknown type `{name}`"), help));
            }
        }
        Ok(())
    }

    pub(super) fn small(&mut self, tokens: &[TokenTree]) -> Result<(), Reported> {
        if descend(stream(tokens)).nth(MAX_SYN_TOKENS).is_some() {
            let message = format!("this has more than {MAX_SYN_TOKENS} tokens");
            return Err(self.error(tokens, message, "shorten it, for instance with a type alias"));
        }
        Ok(())
    }

    pub(super) fn syn_error(
        &mut self,
        error: &syn::Error,
        tokens: &[TokenTree],
        help: &str,
    ) -> Reported {
        let message = error.to_string();
        // Where its tokens run out, `syn` blames the whole macro call.
        let ran_out = message.starts_with("unexpected end of input") || message == "expected `;`";
        if ran_out && tokens.last().is_none_or(|last| last.to_string() != ";") {
            let last = &tokens[tokens.len().saturating_sub(1)..];
            return self.error(last, message.trim_start_matches("unexpected end of input, "), help);
        }
        let site = self.site_between(error.span(), error.span());
        self.diagnostics.push(Diagnostic::error(site, message, help));
        Reported
    }
}

/// The tokens up to and with a `;`. If that is missing, the line ends at the next item.
fn line<'t>(tokens: &mut Tokens<'t>) -> &'t [TokenTree] {
    let start = *tokens;
    let is_item = |rest: &[TokenTree]| {
        ["type", "let"].iter().any(|word| is_word(&rest[0], word))
            || starts_enum(rest)
            || starts_with(&rest[1..], "=>")
            || starts_with(&rest[1..], "@")
            || starts_with(&rest[1..], "|")
    };
    tokens.take_until(|rest| starts_with(rest, ";") || is_item(rest));
    tokens.eat(";");
    tokens.since(start)
}

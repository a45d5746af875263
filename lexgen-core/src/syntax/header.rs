//! The `struct` line and the `type` lines.

use lexgen_compiler::internal::{Diagnostic, suggest};
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Generics, Ident, Token, Type, Visibility};

use super::attributes::{Place, Switches, take_attributes};
use super::fragments::keep_grouping_throughout;
use super::token_enum::starts_enum;
use super::tokens::{Tokens, descend, is_word, starts_with, stream};
use super::{Definition, Reported};

/// `syn` recurses as it parses, so it is given no more tokens than this at a time.
const MAX_SYN_TOKENS: usize = 256;
const TYPES: [&str; 3] = ["Error", "State", "Input"];
const FORM: &str = "a lexer begins like `pub struct Lexer<'s> -> Token<'s>;`";

pub struct Header {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub generics: Generics,
    pub token_type: WrittenType,
    pub no_emit: bool,
    pub no_stream: bool,
}

pub struct WrittenType {
    pub tokens: TokenStream,
    /// If not, it is half typed, and that has been reported.
    pub is_whole: bool,
}

impl WrittenType {
    fn whole(ty: &Type) -> Self {
        Self { tokens: ty.to_token_stream(), is_whole: true }
    }

    /// What follows `sign` on a line that has a mistake.
    fn after(sign: &str, line: &[TokenTree]) -> Self {
        let mut line = Tokens::new(line);
        line.take_until(|rest| starts_with(rest, sign));
        line.eat(sign);
        let tokens = stream(line.take_until(|rest| starts_with(rest, ";")));
        Self { tokens, is_whole: false }
    }
}

impl Header {
    /// For a lexer whose `struct` line gives no name.
    pub fn placeholder() -> Self {
        Self {
            attributes: vec![syn::parse_quote!(#[allow(dead_code)])],
            visibility: Visibility::Inherited,
            name: syn::parse_quote!(__Lexgen),
            generics: Generics::default(),
            token_type: WrittenType::after("->", &[]),
            no_emit: false,
            no_stream: true,
        }
    }
}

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
        if self.small(line).is_err() {
            return Ok(switches);
        }
        // It is filled in as far as the line can be read.
        let mut header: Option<Header> = None;
        let parser = |input: ParseStream<'_>| {
            let visibility: Visibility = input.parse()?;
            input.parse::<Token![struct]>()?;
            let header = header.insert(Header {
                attributes,
                visibility,
                name: input.parse()?,
                generics: Generics::default(),
                token_type: WrittenType::after("->", line),
                no_emit: switches.no_emit,
                no_stream: switches.no_stream,
            });
            header.generics = input.parse()?;
            input.parse::<Token![->]>()?;
            header.token_type = WrittenType::whole(&input.parse()?);
            header.generics.where_clause = input.parse()?;
            input.parse::<Token![;]>()
        };
        if let Err(error) = parser.parse2(keep_grouping_throughout(line)) {
            self.syn_error(&error, line, FORM);
        }
        self.header = header;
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
            Ok((name.to_string(), WrittenType::whole(&ty)))
        };
        let mut has_failed = false;
        let (name, ty) = parser.parse2(keep_grouping_throughout(line)).unwrap_or_else(|error| {
            let is_state = line.first().is_some_and(|name| is_word(name, "State"));
            let help = if is_state {
                "write `type State = MyState;`"
            } else {
                "write `type Error = MyError;`"
            };
            self.syn_error(&error, line, help);
            let mut ty = WrittenType::after("=", line);
            ty.is_whole = syn::parse2::<Type>(ty.tokens.clone()).is_ok();
            has_failed = true;
            (line.first().map(ToString::to_string).unwrap_or_default(), ty)
        });
        if has_failed && (seen.contains(&name) || name != "Error" && name != "State") {
            return Err(Reported);
        }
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
            "Input" => match ty.tokens.to_string().replace(' ', "").as_str() {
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
        let mut message = error.to_string();
        if let Some(list) = message.find("expected one of: `for`") {
            message.replace_range(list.., "expected a type");
        }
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

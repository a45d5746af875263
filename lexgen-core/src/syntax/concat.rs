//! `concat!` and `stringify!` as patterns.

use lexgen_compiler::internal::Source;
use proc_macro2::{Group, TokenTree};
use syn::Lit;

use super::tokens::{flatten, is_word, literal, split_at_commas, starts_with, unwrapped};
use super::{Definition, Reported};

/// A call of one of the two macros at the start of some tokens.
pub struct Call<'t> {
    is_concat: bool,
    arguments: &'t Group,
    /// In tokens.
    pub len: usize,
}

impl<'t> Call<'t> {
    /// Its name may have `core::` or `std::` before it.
    pub fn at(tokens: &'t [TokenTree]) -> Option<Self> {
        let mut at = if starts_with(tokens, "::") { 2 } else { 0 };
        if ["core", "std"].iter().any(|name| tokens.get(at).is_some_and(|it| is_word(it, name))) {
            at += 3;
        }
        let [name, _, TokenTree::Group(arguments), ..] = tokens.get(at..)? else { return None };
        let is_concat = is_word(name, "concat");
        let is_call =
            (is_concat || is_word(name, "stringify")) && starts_with(&tokens[at + 1..], "!");
        is_call.then_some(Self { is_concat, arguments, len: at + 3 })
    }
}

struct Piece {
    text: String,
    is_raw: bool,
}

impl Definition {
    /// A regex if any piece is raw. The other pieces stay literal.
    pub(super) fn expand_call(&mut self, call: &Call<'_>) -> Result<Source, Reported> {
        let mut pieces = Vec::new();
        self.add_pieces(call, &mut pieces)?;
        if !pieces.iter().any(|piece| piece.is_raw) {
            return Ok(Source::Text(pieces.into_iter().map(|piece| piece.text).collect()));
        }
        let text =
            pieces.iter().map(|it| if it.is_raw { it.text.clone() } else { escape(&it.text) });
        Ok(Source::Regex { text: text.collect(), unicode: true })
    }

    /// Its value as Rust has it, with no piece a regex.
    pub(super) fn text_of_call(&mut self, call: &Call<'_>) -> Result<String, Reported> {
        let mut pieces = Vec::new();
        self.add_pieces(call, &mut pieces)?;
        Ok(pieces.into_iter().map(|piece| piece.text).collect())
    }

    fn add_pieces(&mut self, call: &Call<'_>, pieces: &mut Vec<Piece>) -> Result<(), Reported> {
        if !call.is_concat {
            pieces.push(Piece { text: call.arguments.stream().to_string(), is_raw: false });
            return Ok(());
        }
        for argument in split_at_commas(&flatten(call.arguments.stream())) {
            let tokens = unwrapped(argument);
            match (Call::at(&tokens), piece(&tokens)) {
                (Some(inner), _) if inner.len == tokens.len() => self.add_pieces(&inner, pieces)?,
                (_, Some(piece)) => pieces.push(piece),
                _ => {
                    let help = r#"it takes strings, characters, numbers, `concat!` and `stringify!`; for a named pattern, write r"(?&name)""#;
                    return Err(self.error(
                        argument,
                        "`concat!` cannot take this in a pattern",
                        help,
                    ));
                }
            }
        }
        Ok(())
    }
}

fn piece(tokens: &[TokenTree]) -> Option<Piece> {
    let (sign, token) = match tokens {
        [token] => ("", token),
        [_, token] if starts_with(tokens, "-") => ("-", token),
        _ => return None,
    };
    let text = match literal(token)? {
        Lit::Str(text) if sign.is_empty() => text.value(),
        Lit::Char(c) if sign.is_empty() => c.value().to_string(),
        Lit::Bool(value) if sign.is_empty() => value.value.to_string(),
        Lit::Int(number) => format!("{sign}{}", number.base10_digits()),
        Lit::Float(number) => format!("{sign}{}", number.base10_digits()),
        _ => return None,
    };
    Some(Piece { text, is_raw: token.to_string().starts_with('r') })
}

/// Blanks too, which `(?x)` would drop.
fn escape(text: &str) -> String {
    let escape = |c: char| match c.is_whitespace() {
        true => format!(r"\x{{{:X}}}", u32::from(c)),
        false => regex_syntax::escape(&c.to_string()),
    };
    text.chars().map(escape).collect()
}

//! `#[matches("..")]` and `#[rejects("..")]`

use lexgen_compiler::internal::Example;
use proc_macro2::TokenTree;
use syn::Lit;

use super::attributes::{attribute_name, attribute_parts};
use super::concat::Call;
use super::tokens::{literal, split_at_commas, unwrapped};
use super::{Definition, Reported};

impl Definition {
    /// The examples among a rule's `attributes`.
    pub(super) fn parse_examples(&mut self, attributes: &[TokenTree]) -> Vec<Example> {
        let mut examples: Vec<Example> = Vec::new();
        for whole in attributes.chunks_exact(2) {
            let name = attribute_name(whole);
            if name != "matches" && name != "rejects" {
                continue;
            }
            let help = format!(r#"write `#[{name}("one text", "another")]`"#);
            let arguments = attribute_parts(whole).arguments.unwrap_or_default();
            if split_at_commas(&arguments).next().is_none() {
                self.error(whole, format!("`#[{name}]` needs a text"), &help);
            }
            for argument in split_at_commas(&arguments) {
                if let Ok(text) = self.example_text(argument, &help) {
                    let site = self.site(argument);
                    examples.push(Example { site, text, must_win: name == "matches" });
                }
            }
        }
        examples
    }

    /// A raw string is a text like any other here.
    fn example_text(&mut self, argument: &[TokenTree], help: &str) -> Result<Vec<u8>, Reported> {
        let tokens = unwrapped(argument);
        if let Some(call) = Call::at(&tokens).filter(|call| call.len == tokens.len()) {
            return self.text_of_call(&call).map(String::into_bytes);
        }
        let only = tokens.first().filter(|_| tokens.len() == 1);
        match only.and_then(literal).filter(|literal| literal.suffix().is_empty()) {
            Some(Lit::Str(text)) => Ok(text.value().into_bytes()),
            Some(Lit::Char(c)) => Ok(c.value().to_string().into_bytes()),
            Some(Lit::ByteStr(bytes)) => Ok(bytes.value()),
            Some(Lit::Byte(byte)) => Ok(vec![byte.value()]),
            _ => Err(self.error(argument, "expected a text in quotes", help)),
        }
    }
}

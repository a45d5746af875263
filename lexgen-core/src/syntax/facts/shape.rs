//! What an action looks like as a whole.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::Value;
use crate::syntax::tokens::{descend, flatten, is_word, starts_with};

/// A longer action is a call. Its token then comes back through memory, and a copy of one that owns
/// data must wait for that, so the limit takes in the usual conversions of a number or a string.
const MOST_SMALL_TOKENS: usize = 96;

pub fn is_small(action: &TokenStream) -> bool {
    descend(action.clone()).nth(MOST_SMALL_TOKENS).is_none()
}

pub fn value(action: &TokenStream, binding: Option<&Ident>) -> Value {
    let mut value = Value::Constant;
    for (_, token) in descend(action.clone()) {
        match &token {
            TokenTree::Ident(word) if binding == Some(word) => value = Value::WrappedText,
            TokenTree::Ident(word)
                if word == "crate" || !word.to_string().starts_with(char::is_lowercase) => {}
            TokenTree::Punct(punct) if ":,".contains(punct.as_char()) => {}
            TokenTree::Group(_) | TokenTree::Literal(_) => {}
            _ => return Value::Computed,
        }
    }
    value
}

/// It may stand in braces, and have a semicolon there.
pub fn is_bare_continue(action: &TokenStream) -> bool {
    let mut tokens = flatten(action.clone());
    loop {
        match &tokens[..] {
            [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
                tokens = flatten(block.stream());
                if tokens.len() == 2 && starts_with(&tokens[1..], ";") {
                    tokens.pop();
                }
            }
            [word] => return is_word(word, "continue"),
            _ => return false,
        }
    }
}

//! Makes rustc say that `type Error` is missing, where it would speak of `Infallible`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::syntax::tokens::{descend, ends_with, is_group, is_word, starts_with};

/// After one of these, a `?` may leave something other than the action, or be no operator.
const OTHER_SCOPES: [&str; 9] =
    ["async", "const", "fn", "gen", "impl", "macro_rules", "static", "trait", "try"];

/// Puts a method that carries the message before each `?` that certainly leaves the action.
pub fn explain_question_marks(code: &TokenStream) -> TokenStream {
    if !descend(code.clone()).any(|(_, token)| starts_with(&[token], "?")) {
        return code.clone();
    }
    let tokens: Vec<TokenTree> = code.clone().into_iter().collect();
    let may_open_scope = |at: &usize| {
        starts_with(&tokens[*at..], "|") || OTHER_SCOPES.iter().any(|it| is_word(&tokens[*at], it))
    };
    let certain = (0..tokens.len()).find(may_open_scope).unwrap_or(tokens.len());
    let mut explained = TokenStream::new();
    for (at, token) in tokens.iter().enumerate() {
        let is_quoted = ends_with(&tokens[..at], "!") || ends_with(&tokens[..at], "#");
        // A method needs its receiver's type at once, and that of a variable may be settled later.
        let follows_call =
            tokens[..at].last().is_some_and(|it| is_group(it, Delimiter::Parenthesis));
        match token {
            _ if at >= certain => explained.extend([token.clone()]),
            TokenTree::Group(old) if !is_quoted && old.delimiter() != Delimiter::None => {
                let mut new = Group::new(old.delimiter(), explain_question_marks(&old.stream()));
                new.set_span(old.span());
                explained.extend([TokenTree::from(new)]);
            }
            TokenTree::Punct(mark) if mark.as_char() == '?' && follows_call => {
                explained.extend(quote_spanned!(mark.span()=> .__lexgen_without_error()?));
            }
            _ => explained.extend([token.clone()]),
        }
    }
    explained
}

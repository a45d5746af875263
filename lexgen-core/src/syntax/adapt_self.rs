//! Makes the `self` of an action the lexer, whichever macro the action came through.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::fragments::keep_grouping;
use super::tokens::{captured_names, descend, formats_self, in_functions, is_word, starts_with};

fn mentions_self(code: TokenStream) -> bool {
    descend(code).any(|(_, token)| match &token {
        TokenTree::Literal(text) => formats_self(text),
        _ => is_word(&token, "self"),
    })
}

/// Makes every `self` in `code` the one declared at `declared`. Actions that come through
/// different `macro_rules!` calls would otherwise each mean their own.
///
/// `self.position()` goes straight to the cursor, so that it does not borrow the state too. Groups
/// that need neither change, and functions declared in `code`, are passed on untouched.
pub fn adapt_self(code: TokenStream, declared: Span) -> TokenStream {
    adapt(code, declared, true)
}

fn adapt(code: TokenStream, declared: Span, is_evaluated: bool) -> TokenStream {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let mut adapted: Vec<TokenTree> = Vec::new();
    for ((at, token), is_in_function) in tokens.iter().enumerate().zip(in_functions(&tokens)) {
        match token {
            _ if is_in_function => adapted.push(token.clone()),
            TokenTree::Group(old) if mentions_self(old.stream()) => {
                let is_quoted = at > 1 && is_word(&tokens[at - 2], "stringify");
                let inside = adapt(old.stream(), declared, is_evaluated && !is_quoted);
                let mut new = Group::new(old.delimiter(), inside);
                new.set_span(old.span());
                adapted.push(new.into());
            }
            TokenTree::Literal(text) if captured_names(text) == ["self"] => {
                let mut text = text.clone();
                text.set_span(text.span().resolved_at(declared));
                adapted.push(text.into());
            }
            TokenTree::Ident(word) if word == "self" && !starts_with(&tokens[at + 1..], "::") => {
                adapted.push(Ident::new("self", word.span().resolved_at(declared)).into());
                match &tokens[at + 1..] {
                    [dot, name, TokenTree::Group(arguments), ..]
                        if is_evaluated
                            && starts_with(&tokens[at + 1..], ".")
                            && is_word(name, "position")
                            && arguments.delimiter() == Delimiter::Parenthesis
                            && arguments.stream().is_empty() =>
                    {
                        adapted.extend([
                            dot.clone(),
                            Ident::new("__lexgen_cursor", name.span()).into(),
                        ]);
                    }
                    _ => {}
                }
            }
            _ => adapted.push(token.clone()),
        }
    }
    keep_grouping(&adapted)
}

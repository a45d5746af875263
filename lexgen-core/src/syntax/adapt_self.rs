//! Makes the `self` of an action the lexer, whichever macro the action came through.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::fragments::keep_grouping;
use super::tokens::{captured_names, in_functions, is_word, mentions_self, starts_with};

/// Makes every `self` in `code` the one declared at `declared`. Actions that come through
/// different `macro_rules!` calls would otherwise each mean their own.
///
/// `self.position()` goes straight to the cursor, so that it does not borrow the state too.
/// `self.checkpoint()` has `Lex` imported for that call alone, from the runtime at `root`: a trait
/// in its stead would clash with a `Lex` that the user imports. Groups that need no change, and
/// functions declared in `code`, are passed on untouched.
pub fn adapt_self(code: TokenStream, declared: Span, root: &TokenStream) -> TokenStream {
    adapt(code, declared, root, true)
}

/// Whether `tokens` begin with `.method()`.
fn calls(tokens: &[TokenTree], method: &str) -> bool {
    matches!(tokens, [_, name, TokenTree::Group(arguments), ..]
        if starts_with(tokens, ".")
            && is_word(name, method)
            && arguments.delimiter() == Delimiter::Parenthesis
            && arguments.stream().is_empty())
}

fn adapt(code: TokenStream, declared: Span, root: &TokenStream, is_evaluated: bool) -> TokenStream {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let mut adapted: Vec<TokenTree> = Vec::new();
    let mut rest = tokens.iter().enumerate().zip(in_functions(&tokens));
    while let Some(((at, token), is_in_function)) = rest.next() {
        match token {
            _ if is_in_function => adapted.push(token.clone()),
            TokenTree::Group(old) if mentions_self(old.stream()) => {
                let is_quoted = at > 1 && is_word(&tokens[at - 2], "stringify");
                let inside = adapt(old.stream(), declared, root, is_evaluated && !is_quoted);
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
                let (this, after) =
                    (Ident::new("self", word.span().resolved_at(declared)), &tokens[at + 1..]);
                if is_evaluated && calls(after, "position") {
                    let cursor = Ident::new("__lexgen_cursor", after[1].span());
                    adapted.extend([this.into(), after[0].clone(), cursor.into()]);
                } else if is_evaluated && calls(after, "checkpoint") {
                    let call = rest.by_ref().take(3).map(|((_, token), _)| token);
                    adapted.extend(
                        quote!(({ #[allow(unused_imports)] use #root::Lex as _; #this #(#call)* })),
                    );
                } else {
                    adapted.push(this.into());
                }
            }
            _ => adapted.push(token.clone()),
        }
    }
    keep_grouping(&adapted)
}

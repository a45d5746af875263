//! Where some code first uses each name that could be a variable.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;

use crate::syntax::tokens::{captured_names, descend};

/// Every use, in order.
pub struct FirstUses(Vec<(String, Span)>);

impl FirstUses {
    pub fn read(code: &TokenStream) -> Self {
        let (mut uses, mut is_member) = (Vec::new(), false);
        for (_, token) in descend(code.clone()) {
            match &token {
                TokenTree::Ident(word) if !is_member => {
                    uses.push((word.unraw().to_string(), word.span()));
                }
                TokenTree::Literal(text) => {
                    uses.extend(captured_names(text).into_iter().map(|name| (name, text.span())));
                }
                _ => {}
            }
            is_member = matches!(&token, TokenTree::Punct(it) if it.as_char() == '.');
        }
        Self(uses)
    }

    pub fn of(&self, name: &str) -> Option<Span> {
        self.0.iter().find(|it| it.0 == name).map(|it| it.1)
    }
}

//! A lifetime that a lexer's types use, but that its `struct` line does not declare.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;

use super::tokens::{descend, is_word, starts_with};
use super::{Definition, Header};

/// What the input's lifetime is called where the `struct` line declares none.
pub const IMPLIED_LIFETIME: &str = "'input";

/// The names of the lifetimes in `tokens`.
pub fn lifetimes_in(tokens: TokenStream) -> Vec<Ident> {
    let all: Vec<TokenTree> = descend(tokens).map(|(_, token)| token).collect();
    let name = |pair: &[TokenTree]| match &pair[1] {
        TokenTree::Ident(name) if starts_with(pair, "'") => Some(name.clone()),
        _ => None,
    };
    all.windows(2).filter_map(name).collect()
}

impl Definition {
    /// Reports each such lifetime, for which rustc would point into lexgen, and leaves its type open.
    pub(super) fn check_lifetimes(&mut self) {
        let Some(Header { name, generics, token_type, .. }) = &mut self.header else { return };
        let declared: Vec<String> =
            generics.lifetimes().map(|it| written(&it.lifetime.ident)).collect();
        let is_known = |lifetime: &str| {
            ["'static", "'_"].contains(&lifetime)
                || declared.iter().any(|it| it == lifetime)
                || declared.is_empty() && lifetime == IMPLIED_LIFETIME
        };
        // `for<'a>` declares its own, and so may a macro.
        let may_declare =
            |(_, token): (usize, TokenTree)| is_word(&token, "for") || starts_with(&[token], "!");
        // A line that was not read whole may well declare it.
        let is_certain = token_type.is_whole;
        let mut unknown: Vec<Ident> = Vec::new();
        for ty in [Some(token_type), self.error_type.as_mut(), self.state_type.as_mut()]
            .into_iter()
            .flatten()
        {
            let used =
                lifetimes_in(ty.tokens.clone()).into_iter().find(|it| !is_known(&written(it)));
            if let Some(lifetime) = used.filter(|_| !descend(ty.tokens.clone()).any(may_declare)) {
                ty.is_whole = false;
                unknown.extend(Some(lifetime).filter(|it| is_certain && !unknown.contains(it)));
            }
        }
        let name = name.to_string();
        for (lifetime, written) in unknown.iter().map(|it| (it.clone().into(), written(it))) {
            let help = match declared.first() {
                None => format!("write `struct {name}<{written}>`, for the lifetime of the input"),
                Some(first) => format!("write `{first}`, or add `{written}` to the struct"),
            };
            self.error(
                &[lifetime],
                format!("the struct does not declare the lifetime `{written}`"),
                help,
            );
        }
    }
}

fn written(lifetime: &Ident) -> String {
    format!("'{}", lifetime.unraw())
}

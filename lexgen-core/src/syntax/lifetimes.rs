//! A lifetime that a lexer's types use, but that its `struct` line does not declare.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::{GenericParam, Lifetime, LifetimeParam};

use super::Definition;
use super::tokens::{descend, is_word, starts_with};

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
    /// Reports each such lifetime and declares it, since rustc would point into lexgen for it.
    pub(super) fn check_lifetimes(&mut self) {
        let Some(mut header) = self.header.take() else { return };
        let types = [Some(&header.token_type), self.error_type.as_ref(), self.state_type.as_ref()];
        // `for<'a>` declares its own, and so may a macro.
        let may_declare =
            |(_, token): (usize, TokenTree)| is_word(&token, "for") || starts_with(&[token], "!");
        let types = types.into_iter().flatten().map(|it| it.tokens.clone());
        let used = types.filter(|it| !descend(it.clone()).any(may_declare)).flat_map(lifetimes_in);
        let is_implied = header.generics.lifetimes().next().is_none();
        for name in used.collect::<Vec<Ident>>() {
            let written = format!("'{name}");
            if ["'static", "'_"].contains(&written.as_str())
                || is_implied && written == IMPLIED_LIFETIME
                || header.generics.lifetimes().any(|it| it.lifetime.ident == name)
            {
                continue;
            }
            let help = match header.generics.lifetimes().next() {
                None => format!(
                    "write `struct {}<{written}>`, for the lifetime of the input",
                    header.name
                ),
                Some(first) => {
                    format!("write `{}`, or add `{written}` to the struct", first.lifetime)
                }
            };
            // A line that was not read whole may well declare it.
            if header.token_type.is_whole {
                let message = format!("the struct does not declare the lifetime `{written}`");
                self.error(&[name.clone().into()], message, help);
            }
            let lifetime = Lifetime { apostrophe: name.span(), ident: name };
            // The actions most likely give it the input's text.
            header.generics.lifetimes_mut().take(1).for_each(|it| it.bounds.push(lifetime.clone()));
            let place = header.generics.lifetimes().count();
            header
                .generics
                .params
                .insert(place, GenericParam::Lifetime(LifetimeParam::new(lifetime)));
        }
        self.header = Some(header);
    }
}

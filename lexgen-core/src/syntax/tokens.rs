//! A cursor over one level of tokens.

use proc_macro2::{Delimiter, Ident, Literal, Spacing, TokenStream, TokenTree};

#[derive(Clone, Copy)]
pub struct Tokens<'t> {
    all: &'t [TokenTree],
    at: usize,
}

impl<'t> Tokens<'t> {
    pub fn new(all: &'t [TokenTree]) -> Self {
        Self { all, at: 0 }
    }

    pub fn rest(&self) -> &'t [TokenTree] {
        &self.all[self.at..]
    }

    pub fn is_empty(&self) -> bool {
        self.rest().is_empty()
    }

    /// The next token, or the last if none is left: the place for an "expected" error.
    pub fn here(&self) -> &'t [TokenTree] {
        let end = (self.at + 1).min(self.all.len());
        &self.all[end.saturating_sub(1)..end]
    }

    pub fn take(&mut self, count: usize) -> &'t [TokenTree] {
        let taken = &self.rest()[..count.min(self.rest().len())];
        self.at += taken.len();
        taken
    }

    /// The tokens before the first place where `stop` holds of what is left.
    pub fn take_until(&mut self, stop: impl Fn(&[TokenTree]) -> bool) -> &'t [TokenTree] {
        let rest = self.rest();
        self.take((0..rest.len()).find(|&at| stop(&rest[at..])).unwrap_or(rest.len()))
    }

    /// What has been taken since `earlier`.
    pub fn since(&self, earlier: Self) -> &'t [TokenTree] {
        &self.all[earlier.at..self.at]
    }

    pub fn eat(&mut self, operator: &str) -> bool {
        let found = starts_with(self.rest(), operator);
        self.take(if found { operator.len() } else { 0 });
        found
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.rest().first().is_some_and(|token| is_word(token, word));
        self.take(found.into());
        found
    }

    pub fn ident(&mut self) -> Option<Ident> {
        let Some(TokenTree::Ident(ident)) = self.rest().first() else { return None };
        self.take(1);
        Some(ident.clone())
    }

    /// The tokens inside the next token, if it is such a group.
    pub fn group(&mut self, delimiter: Delimiter) -> Option<Vec<TokenTree>> {
        let Some(TokenTree::Group(group)) = self.rest().first() else { return None };
        (group.delimiter() == delimiter).then(|| {
            self.take(1);
            flatten(group.stream())
        })
    }
}

pub fn starts_with(tokens: &[TokenTree], operator: &str) -> bool {
    operator.bytes().enumerate().all(|(at, byte)| match tokens.get(at) {
        Some(TokenTree::Punct(punct)) => {
            punct.as_char() == char::from(byte)
                && (at + 1 == operator.len() || punct.spacing() == Spacing::Joint)
        }
        _ => false,
    })
}

pub fn ends_with(tokens: &[TokenTree], operator: &str) -> bool {
    tokens.len().checked_sub(operator.len()).is_some_and(|at| starts_with(&tokens[at..], operator))
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

pub fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

pub fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// One level of tokens. A `macro_rules!` fragment of one token or none loses its invisible group,
/// and a longer one keeps it, since that holds an expression together.
pub fn flatten(input: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for token in input {
        match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                match flatten(group.stream()) {
                    inner if inner.len() <= 1 => tokens.extend(inner),
                    _ => tokens.push(token),
                }
            }
            _ => tokens.push(token),
        }
    }
    tokens
}

/// `tokens` without the invisible group around them, if there is one.
pub fn unwrapped(tokens: &[TokenTree]) -> Vec<TokenTree> {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            unwrapped(&flatten(group.stream()))
        }
        _ => tokens.to_vec(),
    }
}

/// Every token at every depth, each group before its contents.
pub fn descend(input: TokenStream) -> impl Iterator<Item = (usize, TokenTree)> {
    let mut levels = vec![input.into_iter()];
    std::iter::from_fn(move || {
        loop {
            let Some(token) = levels.last_mut()?.next() else {
                levels.pop();
                continue;
            };
            let depth = levels.len();
            if let TokenTree::Group(group) = &token {
                levels.push(group.stream().into_iter());
            }
            return Some((depth, token));
        }
    })
}

pub fn deeper_than(input: &TokenStream, limit: usize) -> Option<TokenTree> {
    descend(input.clone()).find(|(depth, _)| *depth > limit).map(|(_, token)| token)
}

pub fn split_at_commas(list: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    list.split(|token| starts_with(std::slice::from_ref(token), ","))
        .filter(|item| !item.is_empty())
}

/// `syn` panics on some literals that rustc has already refused, so odd numbers do not go in.
pub fn literal(token: &TokenTree) -> Option<syn::Lit> {
    let written = token.to_string();
    let digits = written.strip_prefix("0x").unwrap_or(&written);
    let is_plain_number = digits.starts_with(|c: char| c.is_ascii_hexdigit())
        && digits.chars().all(|c| {
            c.is_ascii_digit() || "._".contains(c) || digits != written && c.is_ascii_hexdigit()
        });
    let is_safe =
        written.contains(['"', '\'']) || is_plain_number || matches!(token, TokenTree::Ident(_));
    is_safe.then(|| syn::parse2(token.clone().into()).ok())?
}

/// For each token, whether it is part of a function item, from `fn name` to its body.
pub fn in_functions(tokens: &[TokenTree]) -> Vec<bool> {
    let mut is_inside = false;
    let mark = |(at, token): (usize, &TokenTree)| {
        let is_named = |next: &TokenTree| !is_group(next, Delimiter::Parenthesis);
        is_inside |= is_word(token, "fn") && tokens.get(at + 1).is_some_and(is_named);
        let is_last = is_group(token, Delimiter::Brace) || starts_with(&tokens[at..], ";");
        let is_part = is_inside;
        is_inside &= !is_last;
        is_part
    };
    tokens.iter().enumerate().map(mark).collect()
}

/// The names that a format string would capture.
pub fn captured_names(text: &Literal) -> Vec<String> {
    let text = text.to_string().replace("{{", "");
    let name = |rest: &str| rest.chars().take_while(|&c| c == '_' || c.is_alphanumeric()).collect();
    text.split('{').skip(1).map(name).filter(|name: &String| !name.is_empty()).collect()
}

pub fn formats_self(text: &Literal) -> bool {
    captured_names(text).iter().any(|name| name == "self")
}

pub fn mentions_self(code: TokenStream) -> bool {
    descend(code).any(|(_, token)| match &token {
        TokenTree::Literal(text) => formats_self(text),
        _ => is_word(&token, "self"),
    })
}

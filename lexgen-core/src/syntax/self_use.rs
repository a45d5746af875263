//! What an action does with `self`, read off its tokens, so that a lexer carries only the
//! machinery that its actions can reach.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

use super::tokens::{descend, is_word, starts_with};

#[derive(Default)]
pub struct SelfUse {
    /// Where `self` first appears.
    pub span: Option<Span>,
    /// It may change the mode or the position.
    pub steers: bool,
    /// It may call `emit`, `emit_part` or `more`.
    pub reshapes: bool,
    /// It may look at input outside its match, which a stream does not have.
    pub needs_whole_input: bool,
    /// It is only a value: it does not touch `self`, fail, or leave early.
    pub is_plain: bool,
    /// Each `Name` in `Mode::Name`.
    pub modes_named: Vec<Ident>,
}

impl SelfUse {
    pub fn of(action: TokenStream, guard: Option<TokenStream>) -> Self {
        let mut found = Self { is_plain: true, ..Self::default() };
        let all: Vec<TokenTree> =
            descend(action.into_iter().chain(guard.unwrap_or_default()).collect())
                .map(|(_, token)| token)
                .collect();
        for (at, token) in all.iter().enumerate() {
            let after = &all[at + 1..];
            match token {
                TokenTree::Ident(word) => match word.to_string().as_str() {
                    "self" if !starts_with(after, "::") => {
                        found.span.get_or_insert(word.span());
                        found.note_member(after.get(1).filter(|_| starts_with(after, ".")));
                    }
                    "Mode" if starts_with(after, "::") => {
                        if let Some(TokenTree::Ident(name)) = after.get(2) {
                            found.modes_named.push(name.clone());
                        }
                    }
                    "continue" | "return" | "if" | "match" => found.is_plain = false,
                    _ => {}
                },
                TokenTree::Punct(punct) => {
                    found.is_plain &= !matches!(punct.as_char(), '?' | '!' | '.' | ';')
                }
                TokenTree::Group(_) | TokenTree::Literal(_) => {}
            }
        }
        found
    }

    fn note_member(&mut self, member: Option<&TokenTree>) {
        self.is_plain = false;
        match member.map(ToString::to_string).unwrap_or_default().as_str() {
            "state" | "span" | "text" | "position" | "mode" | "depth" => {}
            "push" | "pop" | "switch" => self.steers = true,
            "emit" | "emit_part" | "more" => self.reshapes = true,
            "source" | "remainder" | "peek" | "clone" => self.needs_whole_input = true,
            "bump" => (self.steers, self.needs_whole_input) = (true, true),
            // The user's own method, or `self` passed on: it could do anything.
            _ => (self.reshapes, self.needs_whole_input) = (true, true),
        }
    }
}

/// Makes every `self` in `code` the one declared at `declared`. Actions that come through
/// different `macro_rules!` calls would otherwise each mean their own.
pub fn unify_self(code: TokenStream, declared: Span) -> TokenStream {
    let unify = |mut token: TokenTree| {
        if let TokenTree::Group(old) = &token
            && descend(old.stream()).any(|(_, inner)| is_word(&inner, "self"))
        {
            let mut new = Group::new(old.delimiter(), unify_self(old.stream(), declared));
            new.set_span(old.span());
            return new.into();
        }
        if is_word(&token, "self") {
            token.set_span(token.span().resolved_at(declared));
        }
        token
    };
    code.into_iter().map(unify).collect()
}

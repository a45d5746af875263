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
    /// Each `Name` in `Mode::Name`.
    pub modes_named: Vec<Ident>,
}

impl SelfUse {
    pub fn of(action: TokenStream, guard: Option<TokenStream>) -> Self {
        let mut found = Self::default();
        let all: Vec<TokenTree> =
            descend(action.into_iter().chain(guard.unwrap_or_default()).collect())
                .map(|(_, token)| token)
                .collect();
        for (at, token) in all.iter().enumerate() {
            let after = &all[at + 1..];
            if is_word(token, "self") && !starts_with(after, "::") {
                found.span.get_or_insert(token.span());
                found.note_member(after.get(1).filter(|_| starts_with(after, ".")));
            } else if is_word(token, "Mode")
                && starts_with(after, "::")
                && let Some(TokenTree::Ident(name)) = after.get(2)
            {
                found.modes_named.push(name.clone());
            }
        }
        found
    }

    fn note_member(&mut self, member: Option<&TokenTree>) {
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
///
/// `self.position()` goes straight to the cursor, so that it does not borrow the state too.
pub fn adapt_self(code: TokenStream, declared: Span) -> TokenStream {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let mut adapted = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(old) if descend(old.stream()).any(|(_, t)| is_word(&t, "self")) => {
                let mut new = Group::new(old.delimiter(), adapt_self(old.stream(), declared));
                new.set_span(old.span());
                adapted.push(new.into());
            }
            TokenTree::Ident(word) if word == "self" => {
                adapted.push(Ident::new("self", word.span().resolved_at(declared)).into());
                if let [dot, name, TokenTree::Group(arguments), ..] = &tokens[at + 1..]
                    && is_word(name, "position")
                    && arguments.stream().is_empty()
                {
                    adapted
                        .extend([dot.clone(), Ident::new("__lexgen_cursor", name.span()).into()]);
                }
            }
            _ => adapted.push(token.clone()),
        }
    }
    adapted.into_iter().collect()
}

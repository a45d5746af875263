//! What an action does with `self`, read off its tokens.
//!
//! It is a guess, which only decides what a lexer carries and which mistakes are caught early. If it
//! is wrong, rustc or the runtime says so.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};

use super::fragments::keep_grouping;
use super::tokens::{descend, ends_with, is_group, is_word, starts_with};

const LEX_MEMBERS: [&str; 4] = ["checkpoint", "less", "resume", "seek"];

#[derive(Default)]
pub struct SelfUse {
    /// Where `self` first appears, and where a string first has it in braces.
    pub span: Option<Span>,
    pub in_format_string: Option<Span>,
    /// It changes the mode or the offset.
    pub steers: bool,
    /// It calls `more`, or `checkpoint`.
    pub holds_text: bool,
    pub checkpoints: bool,
    /// It asks where the match is, or for its text.
    pub reads_span: bool,
    /// It names a member of `Lex` other than as a method of `self`.
    pub names_lex_elsewhere: bool,
    /// It may call `emit`, `emit_part` or `more`.
    pub emits: bool,
    /// It plainly looks at input outside its match, which a stream does not have.
    pub needs_whole_input: bool,
    /// Each `Name` in `Mode::Name`.
    pub modes_named: Vec<Ident>,
}

impl SelfUse {
    pub fn of(code: impl IntoIterator<Item = TokenStream>) -> Self {
        let mut found = Self::default();
        code.into_iter().for_each(|code| found.read(code, false));
        found
    }

    pub fn sees_match(&self) -> bool {
        self.reads_span
            || self.emits
            || self.steers
            || self.needs_whole_input
            || self.in_format_string.is_some()
    }

    /// In a function of its own, `self` is most likely something else.
    fn read(&mut self, code: TokenStream, is_in_function: bool) {
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        for ((at, token), is_function) in tokens.iter().enumerate().zip(in_functions(&tokens)) {
            let (after, is_in_function) = (&tokens[at + 1..], is_in_function || is_function);
            match token {
                TokenTree::Group(group) => self.read(group.stream(), is_in_function),
                TokenTree::Literal(text) if !is_in_function && formats_self(text) => {
                    self.in_format_string.get_or_insert(text.span());
                }
                TokenTree::Ident(word) if word == "self" && !starts_with(after, "::") => {
                    self.note_member(
                        after.get(1).filter(|_| starts_with(after, ".")),
                        is_in_function,
                    );
                    self.span = self.span.or((!is_in_function).then(|| word.span()));
                }
                TokenTree::Ident(word)
                    if LEX_MEMBERS.iter().any(|member| word == member) && at > 1 =>
                {
                    let is_member = [".", ":"].iter().any(|it| ends_with(&tokens[..at], it));
                    let is_own = ["self", "state"].iter().any(|it| is_word(&tokens[at - 2], it));
                    self.names_lex_elsewhere |= is_member && !is_own;
                }
                TokenTree::Ident(word) if word == "Mode" && starts_with(after, "::") => {
                    let has_path = ends_with(&tokens[..at], "::");
                    if let (Some(TokenTree::Ident(name)), false) = (after.get(2), has_path) {
                        self.modes_named.push(name.clone());
                    }
                }
                _ => {}
            }
        }
    }

    fn note_member(&mut self, member: Option<&TokenTree>, is_in_function: bool) {
        match member.map(ToString::to_string).unwrap_or_default().as_str() {
            "state" | "mode" | "depth" => {}
            "span" | "text" | "position" => self.reads_span = true,
            "more" => (self.holds_text, self.emits) = (true, true),
            // These three may also be methods of the user's own.
            "less" | "seek" => (self.steers, self.emits) = (true, true),
            "checkpoint" => (self.checkpoints, self.emits) = (true, true),
            "push" | "pop" | "switch" => self.steers = true,
            "source" | "remainder" | "peek" | "clone" => self.needs_whole_input |= !is_in_function,
            "bump" => {
                self.steers = true;
                self.needs_whole_input |= !is_in_function;
            }
            // Also the user's own method, or `self` passed on: that could do anything.
            _ => self.emits = true,
        }
    }
}

/// For each token, whether it is part of a function item, from `fn name` to its body.
pub(super) fn in_functions(tokens: &[TokenTree]) -> Vec<bool> {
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

fn formats_self(text: &Literal) -> bool {
    captured_names(text).iter().any(|name| name == "self")
}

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

//! What an action or a guard does with `self`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use super::LexMethod;
use crate::syntax::tokens::{ends_with, formats_self, in_functions, is_word, starts_with};

const LEX_MEMBERS: [&str; 4] = ["checkpoint", "less", "resume", "seek"];
/// Those that neither see the match nor change the lexer.
pub const MEMBERS_WITHOUT_MATCH: [&str; 3] = ["state", "mode", "depth"];

/// [`Facts`](super::Facts) explains the fields.
#[derive(Default)]
pub struct SelfUse {
    pub span: Option<Span>,
    pub in_format_string: Option<Span>,
    pub steers: bool,
    pub reads_span: bool,
    pub may_edit: bool,
    pub needs_whole_input: bool,
    pub lex_methods: Vec<LexMethod>,
    pub names_lex_elsewhere: bool,
    pub modes_named: Vec<Ident>,
}

impl SelfUse {
    /// Adds what `code` does.
    pub fn read(&mut self, code: &TokenStream) {
        self.read_level(code.clone(), false);
    }

    /// In a function of its own, `self` is most likely something else.
    fn read_level(&mut self, code: TokenStream, is_in_function: bool) {
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        for ((at, token), is_function) in tokens.iter().enumerate().zip(in_functions(&tokens)) {
            let (after, is_in_function) = (&tokens[at + 1..], is_in_function || is_function);
            match token {
                TokenTree::Group(group) => self.read_level(group.stream(), is_in_function),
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
            member if MEMBERS_WITHOUT_MATCH.contains(&member) => {}
            "span" | "text" | "position" => self.reads_span = true,
            "less" => self.note_lex_method(LexMethod::Less),
            "seek" => self.note_lex_method(LexMethod::Seek),
            "checkpoint" => self.note_lex_method(LexMethod::Checkpoint),
            "push" | "pop" | "switch" => self.steers = true,
            "source" | "remainder" | "peek" | "clone" => self.needs_whole_input |= !is_in_function,
            "bump" => {
                self.steers = true;
                self.needs_whole_input |= !is_in_function;
            }
            // Also the user's own method, or `self` passed on: that could do anything.
            _ => self.may_edit = true,
        }
    }

    fn note_lex_method(&mut self, method: LexMethod) {
        // It may be the user's own.
        self.may_edit = true;
        self.steers |= method != LexMethod::Checkpoint;
        if !self.lex_methods.contains(&method) {
            self.lex_methods.push(method);
        }
    }
}

/// Whether `code` may give a borrow of the whole lexer, as none of the lexer's own members does.
pub fn may_lend(code: &TokenStream) -> bool {
    let mut uses = SelfUse::default();
    uses.read(code);
    uses.may_edit
}

//! What follows a rule's `if`: a lookahead, Rust tests and `let`s, joined by `&&`.

use lexgen_compiler::internal::Lookahead;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::attributes::Switches;
use super::tokens::{Tokens, descend, is_group, is_word, starts_with, stream};
use super::{Condition, Definition};

impl Definition {
    /// Parts a lookahead from the Rust guard. After a mistake, it keeps what it can.
    pub(super) fn parse_condition(
        &mut self,
        condition: &[TokenTree],
        switches: Switches,
    ) -> (Option<Lookahead>, Vec<Condition>) {
        let is_lookahead = |tokens: &[TokenTree]| matches!(tokens, [word, group] if is_word(word, "followed_by") && is_group(group, Delimiter::Parenthesis));
        let has_or = (0..condition.len()).any(|at| starts_with(&condition[at..], "||"));
        let (mut lookahead, mut guard) = (None, Vec::new());
        let mut tokens = Tokens::new(condition);
        let mut joint: &[TokenTree] = &[];
        while !tokens.is_empty() {
            // The `&&` may also have been part of a test, as in `if let .. = .. && .. { .. }`.
            let is_inside_test =
                matches!(guard.last(), Some(Condition::Test(test)) if is_unfinished(test));
            let pattern = if is_inside_test { None } else { self.parse_let_pattern(&mut tokens) };
            let term = tokens.take_until(|rest| !has_or && starts_with(rest, "&&"));
            let negated = starts_with(term, "!");
            let call = &term[usize::from(negated)..];
            if is_lookahead(call) && lookahead.is_none() && pattern.is_none() {
                let inside =
                    Tokens::new(&call[1..]).group(Delimiter::Parenthesis).unwrap_or_default();
                let patterns = self.parse_all_patterns(&inside, call, switches);
                lookahead = patterns.ok().map(|patterns| Lookahead { negated, patterns });
            } else if let Some(misplaced) = find_lookahead(term) {
                let message = "a rule takes one lookahead, alone or joined to a Rust guard by `&&`";
                let help =
                    "join patterns inside it, as in `!followed_by(P | Q)`, or write two rules";
                self.error(&[misplaced], message, help);
            } else if let Some(pattern) = pattern {
                guard.push(Condition::Let(pattern, stream(term)));
            } else if let Some(Condition::Test(test)) = guard.last_mut() {
                test.extend([stream(joint), stream(term)]);
            } else {
                guard.push(Condition::Test(stream(term)));
            }
            joint = tokens.take(2);
        }
        if !joint.is_empty() {
            self.error(joint, "expected a condition after `&&`", "write one, or remove `&&`");
            match guard.last_mut() {
                Some(Condition::Test(test)) => test.extend([stream(joint), quote!(true)]),
                _ => guard.push(Condition::Test(TokenStream::new())),
            }
        }
        (lookahead, guard)
    }

    /// Reads `let P =`, if that comes next.
    fn parse_let_pattern(&mut self, tokens: &mut Tokens<'_>) -> Option<TokenStream> {
        let start = *tokens;
        if !tokens.eat_word("let") {
            return None;
        }
        let rest = tokens.rest();
        let is_equals = |&at: &usize| {
            starts_with(&rest[at..], "=") && !(at > 1 && starts_with(&rest[at - 2..], "..="))
        };
        let pattern = tokens.take((0..rest.len()).find(is_equals).unwrap_or(rest.len()));
        if !tokens.eat("=") || pattern.is_empty() || tokens.is_empty() {
            let message = "expected a pattern, `=` and a value after `let`";
            self.error(tokens.since(start), message, "write `if let Ok(number) = text.parse()`");
        }
        Some(if pattern.is_empty() { quote!(_) } else { stream(pattern) })
    }
}

/// Whether an `if` in it still lacks its block.
fn is_unfinished(test: &TokenStream) -> bool {
    let tokens: Vec<TokenTree> = test.clone().into_iter().collect();
    let mut open = tokens.iter().rev().take_while(|token| !is_group(token, Delimiter::Brace));
    open.any(|token| is_word(token, "if"))
}

/// A `followed_by` that is not a method or a field of something else.
fn find_lookahead(term: &[TokenTree]) -> Option<TokenTree> {
    let all: Vec<TokenTree> = descend(stream(term)).map(|(_, token)| token).collect();
    let is_member = |at: usize| at > 0 && [".", ":"].iter().any(|p| starts_with(&all[at - 1..], p));
    (0..all.len())
        .find(|&at| is_word(&all[at], "followed_by") && !is_member(at))
        .map(|at| all[at].clone())
}

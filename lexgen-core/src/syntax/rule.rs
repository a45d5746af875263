//! `name @ P | Q if condition => action,`

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::Attribute;

use super::attributes::Switches;
use super::self_use::SelfUse;
use super::tokens::{Tokens, descend, flatten, is_group, is_word, starts_with, stream, unwrapped};
use super::{Definition, Reported, RuleCode};
use crate::grammar::{Lookahead, MAX_RULES, ModeId, Rule, RuleKind};

const FORM: &str = r#"a rule is written `"let" => Token::Let,`"#;

impl Definition {
    /// On an error, `tokens` is left before the rule's `=>`.
    pub(super) fn parse_rule(
        &mut self,
        tokens: &mut Tokens<'_>,
        mode: ModeId,
        switches: Switches,
        attributes: Vec<Attribute>,
    ) -> Result<(), Reported> {
        let has_binding =
            matches!(tokens.rest(), [TokenTree::Ident(_), rest @ ..] if starts_with(rest, "@"));
        let binding = if has_binding { Tokens::new(tokens.take(2)).ident() } else { None };
        let start = *tokens;
        let is_eof =
            !starts_with(tokens.rest().get(1..).unwrap_or_default(), "|") && tokens.eat_word("eof");
        let patterns = if is_eof { Vec::new() } else { self.parse_patterns(tokens, switches)? };
        let mut rule = Rule::new(self.site(tokens.since(start)), patterns);
        let mut guard = None;
        if tokens.eat_word("if") {
            let condition = tokens.take_until(|rest| starts_with(rest, "=>"));
            if condition.is_empty() {
                return Err(self.error(
                    tokens.here(),
                    "expected a condition after `if`",
                    "write one, or remove `if`",
                ));
            }
            (rule.lookahead, guard) = self.parse_condition(&unwrapped(condition), switches)?;
            if is_eof && rule.lookahead.is_some() {
                return Err(self.error(condition, "nothing follows `eof`", "remove the lookahead"));
            }
        }
        if !starts_with(tokens.rest(), "=>") {
            return Err(self.error(tokens.here(), "expected `=>`", FORM));
        }
        if self.code.len() == MAX_RULES {
            let message = format!("a lexer has {MAX_RULES} rules at most");
            return Err(self.error(
                tokens.since(start),
                message,
                "join rules with `|`, and tell them apart by their text",
            ));
        }
        let arrow = tokens.take(2);
        let (action, ended) = take_action(tokens);
        if action.is_empty() {
            self.error(
                arrow,
                "expected an action after `=>`",
                "write a token, or `continue` to drop the match",
            );
            return Ok(());
        }
        if !ended {
            self.error(
                &action[action.len() - 1..],
                "expected `,` after this action",
                "rules end in commas, as the arms of a `match` do",
            );
        }
        let self_use = SelfUse::of(stream(action), guard.clone());
        (rule.mode, rule.guarded) = (mode, guard.is_some());
        rule.kind = if is_eof { RuleKind::Eof } else { RuleKind::Patterns };
        (rule.ignore_case, rule.allow_unreachable) =
            (switches.ignore_case, switches.allow_unreachable);
        rule.skip = is_bare_continue(action);
        self.grammar.rules.push(rule);
        self.code.push(RuleCode { attributes, binding, guard, action: stream(action), self_use });
        Ok(())
    }

    /// Parts a lookahead from the Rust guard that `&&` joins it to.
    fn parse_condition(
        &mut self,
        condition: &[TokenTree],
        switches: Switches,
    ) -> Result<(Option<Lookahead>, Option<TokenStream>), Reported> {
        let is_lookahead = |tokens: &[TokenTree]| matches!(tokens, [word, group] if is_word(word, "followed_by") && is_group(group, Delimiter::Parenthesis));
        let has_or = (0..condition.len()).any(|at| starts_with(&condition[at..], "||"));
        let (mut lookahead, mut guard) = (None, TokenStream::new());
        let mut tokens = Tokens::new(condition);
        let mut joint: &[TokenTree] = &[];
        while !tokens.is_empty() {
            let term = tokens.take_until(|rest| !has_or && starts_with(rest, "&&"));
            let negated = starts_with(term, "!");
            let call = &term[usize::from(negated)..];
            if is_lookahead(call) && lookahead.is_none() {
                let inside =
                    Tokens::new(&call[1..]).group(Delimiter::Parenthesis).unwrap_or_default();
                lookahead = Some(Lookahead {
                    negated,
                    patterns: self.parse_all_patterns(&inside, call, switches)?,
                });
            } else if let Some(misplaced) = find_lookahead(term) {
                let message = "a rule takes one lookahead, alone or joined to a Rust guard by `&&`";
                let help =
                    "join patterns inside it, as in `!followed_by(P | Q)`, or write two rules";
                return Err(self.error(&[misplaced], message, help));
            } else {
                guard.extend(stream(if guard.is_empty() { &[] } else { joint }));
                guard.extend(stream(term));
            }
            joint = tokens.take(2);
        }
        if !joint.is_empty() {
            return Err(self.error(
                joint,
                "expected a condition after `&&`",
                "write one, or remove `&&`",
            ));
        }
        Ok((lookahead, Some(guard).filter(|guard| !guard.is_empty())))
    }
}

/// A `followed_by` that is not a method or a field of something else.
fn find_lookahead(term: &[TokenTree]) -> Option<TokenTree> {
    let all: Vec<TokenTree> = descend(stream(term)).map(|(_, token)| token).collect();
    let is_member = |at: usize| at > 0 && [".", ":"].iter().any(|p| starts_with(&all[at - 1..], p));
    (0..all.len())
        .find(|&at| is_word(&all[at], "followed_by") && !is_member(at))
        .map(|at| all[at].clone())
}

fn is_bare_continue(action: &[TokenTree]) -> bool {
    match action {
        [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
            let inside = flatten(block.stream());
            is_bare_continue(if inside.len() == 2 && starts_with(&inside[1..], ";") {
                &inside[..1]
            } else {
                &inside
            })
        }
        [word] => is_word(word, "continue"),
        _ => false,
    }
}

/// Takes an action and the comma after it. Says whether it ended as it should: at a comma, after
/// a block, or at the end.
///
/// A comma may also stand inside an expression, as in `f::<A, B>()`, so one ends the action only
/// if no angle bracket or closure parameter list can be open, or if an item follows it.
pub fn take_action<'t>(tokens: &mut Tokens<'t>) -> (&'t [TokenTree], bool) {
    let rest = tokens.rest();
    let mut may_be_open = false;
    for at in 0..rest.len() {
        let (here, after) = (&rest[at..], &rest[at + 1..]);
        if starts_with(here, ",") && (!may_be_open || starts_item(after)) {
            return (&tokens.take(at + 1)[..at], true);
        }
        let is_block = is_group(&rest[at], Delimiter::Brace)
            || at == 0 && is_group(&rest[at], Delimiter::None);
        if is_block && starts_item(after) && (at == 0 || !starts_with(after, "|")) {
            return (tokens.take(at + 1), true);
        }
        if starts_with(here, "=>") {
            // The next rule has begun. Give it its head back.
            let head = (1..at)
                .find(|&start| starts_item(&rest[start..]))
                .unwrap_or(at.saturating_sub(1).max(1));
            return (tokens.take(head), false);
        }
        may_be_open |= starts_with(here, "<") || starts_with(here, "|");
    }
    (tokens.take(rest.len()), true)
}

/// Whether `tokens` is empty or looks like the start of an item.
pub fn starts_item(tokens: &[TokenTree]) -> bool {
    let Some((first, after)) = tokens.split_first() else { return true };
    let rule_goes_on =
        starts_with(after, "=>") || after.first().is_some_and(|token| is_word(token, "if"));
    let named = matches!(after.first(), Some(TokenTree::Ident(_)));
    match first {
        TokenTree::Punct(_) => starts_with(tokens, "#") || starts_with(tokens, "|"),
        TokenTree::Literal(literal) => literal.to_string().contains(['"', '\'']),
        TokenTree::Group(group) => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None)
                && (rule_goes_on || starts_with(after, "|"))
        }
        TokenTree::Ident(word) if word == "else" => false,
        TokenTree::Ident(word) => {
            rule_goes_on
                || starts_with(after, "@")
                || named && ["mode", "let", "type"].iter().any(|item| word == item)
        }
    }
}

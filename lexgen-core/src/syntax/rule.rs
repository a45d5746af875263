//! `name @ P | Q if condition => action,`

use lexgen_compiler::internal::{Diagnostic, MAX_RULES, ModeId, Rule, RuleId, RuleKind};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Attribute;

use super::attributes::{Place, Switches};
use super::concat::Call;
use super::token_enum::starts_enum;
use super::tokens::{Tokens, ends_with, is_group, is_word, starts_with, stream, unwrapped};
use super::{Condition, Definition, Reported, RuleCode};

const FORM: &str = r#"a rule is written `"let" => Token::Let,`"#;

/// A rule up to its `=>`.
pub struct RuleHead {
    pub binding: Option<Ident>,
    pub rule: Rule,
    pub guard: Vec<Condition>,
}

impl Definition {
    pub(super) fn parse_rule(
        &mut self,
        tokens: &mut Tokens<'_>,
        mode: ModeId,
        mut switches: Switches,
        attributes: &[TokenTree],
    ) {
        let lint_levels = self.attributes(attributes, Place::Rule, &mut switches);
        let start = *tokens;
        let Ok(mut head) = self.parse_rule_head(tokens, mode, switches, attributes) else {
            *tokens = start;
            return self.salvage_rule(tokens);
        };
        if !starts_with(tokens.rest(), "=>") {
            self.error(tokens.here(), "expected `=>`", FORM);
            if starts_item(tokens.rest()) {
                exempt(&mut head.rule);
                let _reported = self.add_rule(head, lint_levels, TokenStream::new());
            } else {
                *tokens = start;
                self.salvage_rule(tokens);
            }
            return;
        }
        let arrow = tokens.take(2);
        let (action, ended) = take_action(tokens);
        if action.is_empty() {
            self.error(
                arrow,
                "expected an action after `=>`",
                "write a token, or `continue` to drop the match",
            );
            exempt(&mut head.rule);
        } else if !ended {
            self.error(
                &action[action.len() - 1..],
                "expected `,` after this action",
                "rules end in commas, as the arms of a `match` do",
            );
        }
        let _reported = self.add_rule(head, lint_levels, stream(action));
    }

    /// Reads `name @ P | Q if condition`, and the examples among `attributes`.
    pub(super) fn parse_rule_head(
        &mut self,
        tokens: &mut Tokens<'_>,
        mode: ModeId,
        switches: Switches,
        attributes: &[TokenTree],
    ) -> Result<RuleHead, Reported> {
        let examples = self.parse_examples(attributes);
        let has_binding =
            matches!(tokens.rest(), [TokenTree::Ident(_), rest @ ..] if starts_with(rest, "@"));
        let binding = if has_binding { Tokens::new(tokens.take(2)).ident() } else { None };
        let start = *tokens;
        let is_alone = !starts_with(tokens.rest().get(1..).unwrap_or_default(), "|");
        let (kind, patterns) = if is_alone && tokens.eat_word("eof") {
            (RuleKind::Eof, Vec::new())
        } else if is_alone && tokens.eat_word("_") {
            (RuleKind::Wildcard, Vec::new())
        } else {
            (RuleKind::Patterns, self.parse_patterns(tokens, switches)?)
        };
        let mut rule = Rule::new(self.site(tokens.since(start)), patterns);
        let (mut guard, reported) = (Vec::new(), self.error_count());
        if tokens.eat_word("if") {
            let condition = take_condition(tokens);
            (rule.lookahead, guard) = self.parse_condition(&unwrapped(condition), switches);
            if condition.is_empty() {
                let help = "write one, or remove `if`";
                self.error(tokens.here(), "expected a condition after `if`", help);
                guard.push(Condition::Test(TokenStream::new()));
            }
            let refusal = match (kind, &rule.lookahead) {
                (RuleKind::Eof, Some(_)) => Some(("nothing follows `eof`", "remove the lookahead")),
                (RuleKind::Wildcard, Some(_)) => {
                    Some(("`_` takes no lookahead", r#"match r"(?s)." in its place"#))
                }
                _ => None,
            };
            if let Some((message, help)) = refusal {
                self.error(condition, message, help);
                rule.lookahead = None;
            }
        }
        (rule.mode, rule.kind, rule.guarded) = (mode, kind, !guard.is_empty());
        (rule.case, rule.examples) = (switches.case, examples);
        (rule.allow_unreachable, rule.allow_warnings) =
            (switches.allow_unreachable, switches.allow_warnings);
        if self.error_count() > reported {
            exempt(&mut rule);
        }
        Ok(RuleHead { binding, rule, guard })
    }

    pub(super) fn add_rule(
        &mut self,
        RuleHead { binding, mut rule, guard }: RuleHead,
        lint_levels: Vec<Attribute>,
        action: TokenStream,
    ) -> Result<RuleId, Reported> {
        if self.code.len() == MAX_RULES {
            let message = format!("a lexer has {MAX_RULES} rules at most");
            let help = "join rules with `|`, and tell them apart by their text";
            self.diagnostics.push(Diagnostic::error(rule.site, message, help));
            return Err(Reported);
        }
        let gives_value =
            self.header.as_ref().is_none_or(|it| it.token_type.tokens.to_string() != "()");
        let code = RuleCode::new(lint_levels, binding, guard, action, gives_value);
        rule.skip = code.facts.is_bare_continue;
        self.grammar.rules.push(rule);
        self.code.push(code);
        Ok(RuleId::new(self.code.len() - 1))
    }
}

/// Keeps a rule that was not read whole from hiding others, and from being called hidden.
pub fn exempt(rule: &mut Rule) {
    (rule.guarded, rule.allow_unreachable, rule.allow_warnings) = (true, true, true);
}

/// Takes all up to `=>`, or if that is missing, up to the next item.
fn take_condition<'t>(tokens: &mut Tokens<'t>) -> &'t [TokenTree] {
    let rest = tokens.rest();
    let ends_operand = |token: &TokenTree| match token {
        TokenTree::Punct(_) => false,
        // After a keyword, the expression may go on.
        TokenTree::Ident(word) => syn::parse2::<Ident>(word.clone().into_token_stream()).is_ok(),
        _ => true,
    };
    let ends = |&at: &usize| {
        let (before, here) = rest.split_at(at);
        let is_half_typed =
            ends_with(before, "::") || ends_with(before, ".") && !ends_with(before, "..");
        let starts_rule = matches!(here[0], TokenTree::Literal(_)) && starts_item(here)
            || matches!(here[0], TokenTree::Ident(_)) && starts_with(&here[1..], "@");
        starts_with(here, "=>")
            || (starts_rule || starts_declaration((before, here)))
                && (is_half_typed || before.last().is_some_and(ends_operand))
    };
    tokens.take((0..rest.len()).find(ends).unwrap_or(rest.len()))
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
        if starts_with(here, ";") {
            return (&tokens.take(at + 1)[..at], false);
        }
        let is_block = is_group(&rest[at], Delimiter::Brace)
            || at == 0 && is_group(&rest[at], Delimiter::None);
        if is_block && starts_item(after) && (at == 0 || !starts_with(after, "|")) {
            return (tokens.take(at + 1), true);
        }
        if starts_declaration(rest.split_at(at)) {
            return (tokens.take(at), false);
        }
        if starts_with(here, "=>") {
            // The next rule has begun. Give it its head back.
            let head = (usize::from(!starts_head(rest))..at)
                .find(|&start| starts_item(&rest[start..]))
                .unwrap_or(at.saturating_sub(1).max(1));
            return (tokens.take(head), false);
        }
        may_be_open |= starts_with(here, "<") || starts_with(here, "|");
    }
    (tokens.take(rest.len()), true)
}

/// Whether an item other than a rule begins, where an expression could not go on so.
pub fn starts_declaration((before, here): (&[TokenTree], &[TokenTree])) -> bool {
    if starts_enum(here) {
        return true;
    }
    let [word, name @ TokenTree::Ident(_), after @ ..] = here else { return false };
    let is_condition = ends_with(before, "&&")
        || before.last().is_some_and(|it| is_word(it, "if") || is_word(it, "while"));
    let is_operator = ["as", "in", "else"].iter().any(|it| is_word(name, it));
    let has_block =
        starts_with(after, ":") || after.first().is_some_and(|it| is_group(it, Delimiter::Brace));
    is_word(word, "type")
        || is_word(word, "let") && !is_condition
        || is_word(word, "mode") && !is_operator && has_block
}

/// Whether `tokens` begin as a rule does, and not as an action that lacks its comma.
fn starts_head(tokens: &[TokenTree]) -> bool {
    let Some((_, after)) = tokens.split_first() else { return false };
    let goes_on = ["=>", "|", "@"].iter().any(|it| starts_with(after, it))
        || after.first().is_some_and(|it| is_word(it, "if"));
    starts_item(tokens) && (goes_on || starts_with(tokens, "#"))
}

/// Whether `tokens` is empty or looks like the start of an item.
pub fn starts_item(tokens: &[TokenTree]) -> bool {
    let Some((first, after)) = tokens.split_first() else { return true };
    if starts_enum(tokens) {
        return true;
    }
    let rule_goes_on =
        starts_with(after, "=>") || after.first().is_some_and(|token| is_word(token, "if"));
    if let Some(call) = Call::at(tokens) {
        let after = &tokens[call.len..];
        return ["=>", "|"].iter().any(|next| starts_with(after, next))
            || after.first().is_some_and(|it| is_word(it, "if"));
    }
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

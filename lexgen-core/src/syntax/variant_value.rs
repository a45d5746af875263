//! Finds where the parts of a variant end, and tells its patterns from a discriminant.

use proc_macro2::{Delimiter, TokenTree};

use super::concat::Call;
use super::tokens::{Tokens, ends_with, flatten, is_word, starts_with};

/// Takes what follows a variant's `=`, up to its comma or to where that is missing.
pub fn take_value<'t>(tokens: &mut Tokens<'t>) -> &'t [TokenTree] {
    let rest = tokens.rest();
    let patterns = patterns_len(rest);
    let next_begins = match rest.get(patterns) {
        Some(word @ TokenTree::Ident(_)) => !is_word(word, "if") && !is_word(word, "as"),
        _ => ["#", ";"].iter().any(|it| starts_with(&rest[patterns..], it)),
    };
    tokens.take(if patterns > 0 && next_begins { patterns } else { len_to_comma(rest, false) })
}

/// The fields in a variant's brackets.
pub fn split_fields(mut inside: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut fields: Vec<&[TokenTree]> = Vec::new();
    while !inside.is_empty() {
        let (field, rest) = inside.split_at(len_to_comma(inside, true));
        fields.push(field);
        inside = rest.get(1..).unwrap_or_default();
    }
    fields
}

/// Whether `value` is meant as a rule. `b'a' + 1` and `'a' as isize` are discriminants.
pub fn is_rule(value: &[TokenTree]) -> bool {
    let (patterns, rest) = value.split_at(patterns_len(value));
    match (value, rest) {
        ([TokenTree::Ident(_), after @ ..], _) if starts_with(after, "@") => true,
        ([word, after @ ..], _) if is_word(word, "eof") || is_word(word, "_") => {
            after.first().is_none_or(|next| is_word(next, "if"))
        }
        _ if patterns.is_empty() => false,
        _ if starts_with(rest, "=>") || starts_with(rest, "..") => true,
        // Of all patterns, only a byte can be an operand of `|`.
        _ if starts_with(rest, "|") => !patterns[0].to_string().starts_with("b'"),
        (_, [next, ..]) => !matches!(next, TokenTree::Punct(_)) && !is_word(next, "as"),
        (_, []) => true,
    }
}

/// How many tokens `P | Q` takes at the start of `tokens`.
fn patterns_len(tokens: &[TokenTree]) -> usize {
    let (mut len, mut at) = (0, usize::from(starts_with(tokens, "|")));
    loop {
        let rest = &tokens[at..];
        len = match (Call::at(rest), rest.first()) {
            (Some(call), _) => at + call.len,
            (_, Some(token)) if is_pattern(token) => at + 1,
            _ => return len,
        };
        if !starts_with(&tokens[len..], "|") {
            return len;
        }
        at = len + 1;
    }
}

fn is_pattern(token: &TokenTree) -> bool {
    match token {
        TokenTree::Literal(literal) => literal.to_string().contains(['"', '\'']),
        TokenTree::Group(group) => {
            let inside = flatten(group.stream());
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None)
                && !inside.is_empty()
                && patterns_len(&inside) == inside.len()
        }
        _ => false,
    }
}

/// How many tokens come before the first comma outside generic arguments.
fn len_to_comma(tokens: &[TokenTree], is_type: bool) -> usize {
    let mut depth = 0_usize;
    for at in 0..tokens.len() {
        let (before, rest) = tokens.split_at(at);
        if starts_with(rest, "<") && (is_type || depth > 0 || expects_operand(before)) {
            depth += 1;
        } else if starts_with(rest, ">") && !ends_with(before, "-") {
            depth = depth.saturating_sub(1);
        } else if starts_with(rest, ",") && depth == 0 {
            return at;
        }
    }
    tokens.len()
}

/// In an expression, `<` compares or shifts unless it stands where no operand has just ended.
fn expects_operand(before: &[TokenTree]) -> bool {
    match before.last() {
        Some(TokenTree::Punct(last)) => !"<>?".contains(last.as_char()),
        Some(last) => is_word(last, "if"),
        None => true,
    }
}

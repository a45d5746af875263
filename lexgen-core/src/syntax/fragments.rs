//! Keeps a `macro_rules!` fragment in one piece.
//!
//! A fragment arrives in an invisible group. rustc honours that only in tokens which the macro has
//! not taken apart, so elsewhere `$value * 2` would lose its grouping. There it gets parentheses.

use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};

use super::tokens::{is_group, is_word, starts_with, stream, unwrapped};

/// The words that begin a statement, an item or a visibility, which cannot stand in parentheses.
const NOT_IN_PARENTHESES: [&str; 15] = [
    "let",
    "pub",
    "use",
    "mod",
    "type",
    "enum",
    "struct",
    "union",
    "trait",
    "static",
    "extern",
    "macro_rules",
    "where",
    "const",
    "unsafe",
];
/// The words that bind to what follows them, or that may not be followed by a struct literal.
const BINDING_WORDS: [&str; 9] =
    ["as", "mut", "const", "dyn", "impl", "if", "while", "match", "in"];

/// One level of tokens, with each fragment written so that it means the same without its group.
pub fn keep_grouping(tokens: &[TokenTree]) -> TokenStream {
    let regroup = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            regroup(group, &tokens[..at], &tokens[at + 1..]).unwrap_or_else(|| token.clone())
        }
        _ => token.clone(),
    };
    tokens.iter().enumerate().map(regroup).collect()
}

/// `None` if the fragment can stay as it is.
fn regroup(fragment: &Group, before: &[TokenTree], after: &[TokenTree]) -> Option<TokenTree> {
    let inside = unwrapped(&[fragment.clone().into()]);
    if inside.len() < 2 || starts_with(&inside, "'") && inside.len() == 2 || is_statement(&inside) {
        return None;
    }
    let (delimiter, tokens) = if is_path(&inside) {
        (Delimiter::None, with_turbofish(&inside)?)
    } else if is_negative_literal(&inside) {
        // It may be a bound of a range pattern, which allows no parentheses.
        is_postfix(after).then(|| (Delimiter::Parenthesis, fragment.stream()))?
    } else if is_block_like(&inside) && (before.is_empty() || ends_statement(before)) {
        // As in rustc, it is a whole statement here.
        return None;
    } else {
        let binds = binds_forward(before) || binds_backward(after);
        binds.then(|| (Delimiter::Parenthesis, fragment.stream()))?
    };
    let mut group = Group::new(delimiter, tokens);
    // Parentheses from a macro draw no lint.
    group.set_span(Span::mixed_site().located_at(fragment.span()));
    Some(group.into())
}

fn is_statement(tokens: &[TokenTree]) -> bool {
    let is_item = |word: &str| match tokens {
        [first, second, ..] if is_word(first, word) => {
            !is_group(second, Delimiter::Brace) && !starts_with(&tokens[1..], ".")
        }
        _ => false,
    };
    let has_body = tokens.last().is_some_and(|last| is_group(last, Delimiter::Brace));
    let is_function = tokens.iter().take(2).any(|token| is_word(token, "fn"));
    starts_with(tokens, "#")
        || starts_with(&tokens[tokens.len() - 1..], ";")
        || NOT_IN_PARENTHESES.into_iter().any(is_item)
        || has_body && (is_function || is_word(&tokens[0], "impl"))
}

/// Whether they are names joined by `::`, with generic arguments in balanced angle brackets.
fn is_path(tokens: &[TokenTree]) -> bool {
    let (mut depth, mut wants_name) = (0_usize, true);
    for (at, token) in tokens.iter().enumerate() {
        let rest = &tokens[at..];
        match token {
            _ if starts_with(rest, "<") => depth += 1,
            _ if depth > 0 => {
                let is_arrow = starts_with(&tokens[at - 1..], "->");
                depth -= usize::from(starts_with(rest, ">") && !is_arrow);
                wants_name = false;
            }
            TokenTree::Ident(_) if wants_name => wants_name = false,
            _ if starts_with(rest, ":") => wants_name = true,
            _ => return false,
        }
    }
    depth == 0 && !wants_name
}

/// `Vec::<u8>` for `Vec<u8>`, since that is right in an expression too. `None` if nothing changes.
fn with_turbofish(path: &[TokenTree]) -> Option<TokenStream> {
    let opens = |at: usize| starts_with(&path[at..], "<");
    let at = (0..path.len()).find(|&at| opens(at))?;
    matches!(path[..at].last()?, TokenTree::Ident(_)).then(|| {
        let colons =
            [Spacing::Joint, Spacing::Alone].map(|spacing| Punct::new(':', spacing).into());
        stream(&[&path[..at], &colons, &path[at..]].concat())
    })
}

fn is_negative_literal(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [_, TokenTree::Literal(_)]) && starts_with(tokens, "-")
}

fn is_block_like(tokens: &[TokenTree]) -> bool {
    let words = ["if", "match", "loop", "while", "for", "unsafe", "const"];
    words.iter().any(|word| is_word(&tokens[0], word))
        && is_group(&tokens[tokens.len() - 1], Delimiter::Brace)
}

fn ends_statement(before: &[TokenTree]) -> bool {
    let last = &before[before.len() - 1..];
    starts_with(last, ";")
        || is_group(&last[0], Delimiter::Brace)
        || is_group(&last[0], Delimiter::None)
}

fn is_postfix(after: &[TokenTree]) -> bool {
    match after.first() {
        Some(TokenTree::Group(group)) => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        _ => starts_with(after, "?") || starts_with(after, ".") && !starts_with(after, ".."),
    }
}

/// Whether the token before a fragment could take only the fragment's start as its operand.
fn binds_forward(before: &[TokenTree]) -> bool {
    let ends_in = |operator: &str| {
        before
            .len()
            .checked_sub(operator.len())
            .is_some_and(|at| starts_with(&before[at..], operator))
    };
    match before.last() {
        Some(TokenTree::Punct(punct)) if punct.as_char() == '=' => {
            // A plain `=` may also belong to `if let`, whose operand is narrow.
            ["==", "!=", "<=", ">=", "..="].into_iter().any(ends_in)
                || before.iter().any(|token| is_word(token, "if") || is_word(token, "while"))
        }
        Some(TokenTree::Punct(_)) => ![",", ";", ":", "=>", "->", "#"].into_iter().any(ends_in),
        Some(word) => BINDING_WORDS.iter().any(|binding| is_word(word, binding)),
        None => false,
    }
}

/// Whether the token after a fragment could take only the fragment's end as its operand.
fn binds_backward(after: &[TokenTree]) -> bool {
    match after.first() {
        Some(TokenTree::Punct(_)) => {
            ![",", ";", ":", "=>", "#"].iter().any(|it| starts_with(after, it))
        }
        Some(token) => is_word(token, "as") || is_postfix(after),
        None => false,
    }
}

/// The same at every depth, for tokens that are all taken apart.
pub fn keep_grouping_throughout(tokens: &[TokenTree]) -> TokenStream {
    let rebuilt = |token: &TokenTree| match token {
        TokenTree::Group(old) => {
            let inside: Vec<TokenTree> = old.stream().into_iter().collect();
            let mut new = Group::new(old.delimiter(), keep_grouping_throughout(&inside));
            new.set_span(old.span());
            new.into()
        }
        _ => token.clone(),
    };
    keep_grouping(&tokens.iter().map(rebuilt).collect::<Vec<TokenTree>>())
}

//! Rust code as text, so that a user's layout and comments survive a change to it.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use syn::spanned::Spanned;

/// Where `syntax` is in the text that it was parsed from.
pub fn place(syntax: &impl Spanned) -> Range<usize> {
    syntax.span().byte_range()
}

/// Replacements for parts of a text. They must not overlap.
#[derive(Default)]
pub struct Edits(Vec<(Range<usize>, String)>);

impl Edits {
    pub fn replace(&mut self, place: Range<usize>, new: impl Into<String>) {
        self.0.push((place, new.into()));
    }

    pub fn insert(&mut self, at: usize, new: impl Into<String>) {
        self.replace(at..at, new);
    }

    /// The `part` of `text`, with the edits that lie in it.
    pub fn apply(&self, text: &str, part: Range<usize>) -> String {
        let mut edits: Vec<&(Range<usize>, String)> = self.0.iter().collect();
        edits.sort_by_key(|(place, _)| (place.start, place.end));
        let (mut result, mut at) = (String::new(), part.start);
        for (place, new) in edits {
            if place.start >= at && place.end <= part.end {
                result.extend([&text[at..place.start], new]);
                at = place.end;
            }
        }
        result + &text[at..part.end]
    }
}

/// Every token of `code` that is not a group.
pub fn leaves(code: TokenStream) -> Vec<TokenTree> {
    let of = |token: TokenTree| match token {
        TokenTree::Group(group) => leaves(group.stream()),
        leaf => vec![leaf],
    };
    code.into_iter().flat_map(of).collect()
}

/// The identifiers of `code`.
pub fn words(code: &str) -> Vec<String> {
    let tokens = leaves(code.parse().unwrap_or_default()).into_iter();
    tokens.filter(|token| matches!(token, TokenTree::Ident(_))).map(|it| it.to_string()).collect()
}

pub fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

/// The parts of `list` between its commas.
pub fn split_at_commas(list: TokenStream) -> Vec<Vec<TokenTree>> {
    let tokens: Vec<TokenTree> = list.into_iter().collect();
    let parts = tokens.split(|token| is_punct(Some(token), ','));
    parts.filter(|part| !part.is_empty()).map(<[TokenTree]>::to_vec).collect()
}

/// From the first of `tokens` to the last. There is at least one.
pub fn extent(tokens: &[TokenTree]) -> Range<usize> {
    place(&tokens[0]).start..place(&tokens[tokens.len() - 1]).end
}

/// The blanks that begin the line of `at`.
pub fn indentation(text: &str, at: usize) -> &str {
    let line = text[..at].rsplit('\n').next().unwrap_or_default();
    &line[..line.len() - line.trim_start().len()]
}

/// Takes `old` off the start of each line but the first, and puts `new` there. A line that begins
/// inside a string stays as it is.
pub fn reindent(code: &str, old: &str, new: &str) -> String {
    let mut literals = leaves(code.parse().unwrap_or_default());
    literals.retain(|token| matches!(token, TokenTree::Literal(_)));
    let mut edits = Edits::default();
    for (end, _) in code.match_indices('\n') {
        let line = code[end + 1..].split('\n').next().unwrap_or_default();
        if !line.is_empty() && !literals.iter().any(|literal| place(literal).contains(&end)) {
            let shared = line.bytes().zip(old.bytes()).take_while(|(a, b)| a == b && *a < 0x80);
            edits.replace(end + 1..end + 1 + shared.count(), new);
        }
    }
    edits.apply(code, 0..code.len())
}

/// A block of several lines, with `statements` and then what `code` holds. Neither is indented.
pub fn as_block(statements: &[String], code: &str) -> String {
    let line = |code: &str| format!("\n    {}", reindent(code.trim(), "", "    "));
    let first: String = statements.iter().map(|statement| line(statement)).collect();
    let is_block = syn::parse_str::<syn::Block>(code).is_ok();
    let inside = code.strip_prefix('{').and_then(|it| it.strip_suffix('}')).filter(|_| is_block);
    match inside {
        Some(lines) if lines.starts_with(['\r', '\n']) => format!("{{{first}{lines}}}"),
        _ => format!("{{{first}{}\n}}", line(inside.unwrap_or(code))),
    }
}

/// `text` as a raw string.
pub fn raw_string(text: &str) -> String {
    let hashes =
        text.split('"').skip(1).map(|after| 1 + after.len() - after.trim_start_matches('#').len());
    let hashes = "#".repeat(hashes.max().unwrap_or(0));
    // A raw string cannot hold a carriage return.
    format!("r{hashes}\"{}\"{hashes}", text.replace('\r', r"\r"))
}

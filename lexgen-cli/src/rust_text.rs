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

    pub fn append(&mut self, mut others: Self) {
        self.0.append(&mut others.0);
    }

    /// Those that lie in `part`, in order.
    pub fn within(&self, part: Range<usize>) -> Vec<&(Range<usize>, String)> {
        let mut edits: Vec<&(Range<usize>, String)> = self.0.iter().collect();
        edits.sort_by_key(|(place, _)| (place.start, place.end));
        let mut at = part.start;
        edits.retain(|(place, _)| {
            let fits = place.start >= at && place.end <= part.end;
            at = if fits { place.end } else { at };
            fits
        });
        edits
    }

    /// Where `offset` is once they are made.
    pub fn moved(&self, offset: usize) -> usize {
        let all = self.within(0..usize::MAX);
        let around = all.iter().find(|(place, _)| place.contains(&offset));
        let offset = around.map_or(offset, |(place, _)| place.start);
        let before = all.iter().filter(|(place, _)| place.end <= offset);
        before.fold(offset, |moved, (place, new)| moved + new.len() - place.len())
    }

    /// The `part` of `text`, with the edits that lie in it.
    pub fn apply(&self, text: &str, part: Range<usize>) -> String {
        let (mut result, mut at) = (String::new(), part.start);
        for (place, new) in self.within(part.clone()) {
            result.extend([&text[at..place.start], new]);
            at = place.end;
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

pub fn ends_with(tokens: &[TokenTree], puncts: &str) -> bool {
    let mut last = tokens.iter().rev();
    puncts.chars().rev().all(|punct| is_punct(last.next(), punct))
}

pub fn is_member(before: &[TokenTree]) -> bool {
    ends_with(before, ".") && !ends_with(before, "..")
}

/// The path that `tokens` end in, such as `a::b`. Empty if there is none, or if it is a member.
pub fn trailing_path(tokens: &[TokenTree]) -> &[TokenTree] {
    let ends_in_word = |end: usize| matches!(tokens[..end].last(), Some(TokenTree::Ident(_)));
    if !ends_in_word(tokens.len()) {
        return &[];
    }
    let mut start = tokens.len() - 1;
    while ends_with(&tokens[..start], "::") && ends_in_word(start - 2) {
        start -= 3;
    }
    if is_member(&tokens[..start]) { &[] } else { &tokens[start..] }
}

/// The words of a path that is made of `tokens`.
pub fn path_words(tokens: &[TokenTree]) -> Vec<String> {
    tokens.iter().step_by(3).map(ToString::to_string).collect()
}

pub fn segments(path: &syn::Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

pub fn is_word(token: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(word)) if word == wanted)
}

/// The places of the comments in `code`. Doc comments are tokens, and so are not among them.
pub fn comments(code: &str) -> Vec<Range<usize>> {
    let Ok(tokens) = code.parse() else { return Vec::new() };
    let places = leaves(tokens).into_iter().map(|token| place(&token));
    let (mut found, mut at) = (Vec::new(), 0);
    for token in places.chain(std::iter::once(code.len()..code.len())) {
        // Between two tokens, only a comment has a slash.
        while let Some(start) = code.get(at..token.start).and_then(|gap| Some(at + gap.find('/')?))
        {
            let rest = &code[start..token.start];
            let len = if rest.starts_with("//") {
                rest.find('\n')
            } else {
                rest.rfind("*/").map(|it| it + 2)
            };
            at = start + len.unwrap_or(rest.len());
            found.push(start..at);
        }
        at = at.max(token.end);
    }
    found
}

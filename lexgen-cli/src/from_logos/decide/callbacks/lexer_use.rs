//! The ways in which a callback uses the lexer that it is given.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenTree};

use crate::rust_text::{Edits, split_at_commas};

/// How a piece of code uses its lexer.
#[derive(Default)]
pub struct Uses {
    /// Each `lex.slice()`.
    pub slices: Vec<Range<usize>>,
    /// Whether it may change what the slice is.
    pub may_bump: bool,
    /// For all the other uses.
    pub edits: Edits,
}

/// The members of `logos::Lexer` that the generated struct has under the same name.
pub const KEPT: [&str; 4] = ["span", "remainder", "source", "bump"];

/// lexgen's name for a member of `logos::Lexer`, if that is another.
pub fn renamed(member: &str) -> Option<&'static str> {
    match member {
        "slice" => Some("text"),
        "extras" => Some("state"),
        "range" => Some("span"),
        "bump_unchecked" => Some("bump"),
        _ => None,
    }
}

/// Which of `arguments` is the variable `lexer`, or a new borrow of it.
pub fn position_among(arguments: &Group, lexer: &str) -> Option<usize> {
    let is_lexer = |argument: &Vec<TokenTree>| {
        let mut words = argument.iter().map(ToString::to_string);
        words.next_back().is_some_and(|it| it == lexer && it != "_")
            && words.all(|it| ["&", "mut", "*"].contains(&&*it))
    };
    let is_list = arguments.delimiter() == Delimiter::Parenthesis;
    is_list.then(|| split_at_commas(arguments.stream()).iter().position(is_lexer))?
}

/// The variable that a parameter binds, or `_`.
pub fn variable(parameter: &syn::Pat) -> String {
    match parameter {
        syn::Pat::Type(typed) => variable(&typed.pat),
        syn::Pat::Ident(it) => it.ident.to_string(),
        _ => "_".to_owned(),
    }
}

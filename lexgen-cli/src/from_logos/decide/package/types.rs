//! Reads `Lexer<'s, Token>` from tokens, since it may stand in a macro, and finds its struct.

use std::ops::Range;

use proc_macro2::TokenTree;
use quote::ToTokens;

use super::enums::{Enums, LogosEnum};
use super::plan::Plan;
use crate::from_logos::decide::draft::INPUT;
use crate::from_logos::decide::lifetimes::Renaming;
use crate::from_logos::read::items::ScopeId;
use crate::from_logos::read::names::Meaning;
use crate::rust_text::{ends_with, extent, is_punct, is_word, path_words};

/// How many aliases are followed for one type. They may run in a circle.
const MOST_ALIASES: usize = 8;

/// A path, with the generic arguments after it.
pub struct Named {
    pub path: Vec<String>,
    pub path_place: Range<usize>,
    /// Each with its quote.
    lifetimes: Vec<String>,
    last_argument: Vec<TokenTree>,
    /// What stands between `<` and `>`.
    pub arguments_place: Option<Range<usize>>,
    /// With the arguments.
    pub place: Range<usize>,
    pub token_count: usize,
}

impl Named {
    /// The one that `tokens` begin with.
    pub fn leading(tokens: &[TokenTree]) -> Option<Self> {
        let is_name = |at: usize| matches!(tokens.get(at), Some(TokenTree::Ident(_)));
        let has_colons =
            |at: usize| is_punct(tokens.get(at), ':') && is_punct(tokens.get(at + 1), ':');
        let start = if has_colons(0) { 2 } else { 0 };
        let mut end = is_name(start).then_some(start + 1)?;
        while has_colons(end) && is_name(end + 2) {
            end += 3;
        }
        let open = if has_colons(end) { end + 2 } else { end };
        let arguments = arguments(&tokens[open..]).unwrap_or_default();
        let listed: Vec<&[TokenTree]> =
            arguments.iter().copied().filter(|it| !it.is_empty()).collect();
        let token_count = match arguments.iter().map(|it| it.len() + 1).sum() {
            0 => end,
            inside => open + 1 + inside,
        };
        let lifetimes = listed.iter().filter(|it| it.len() == 2 && is_punct(it.first(), '\''));
        Some(Self {
            path: path_words(&tokens[start..end]),
            path_place: extent(&tokens[start..end]),
            lifetimes: lifetimes.map(|it| format!("'{}", it[1])).collect(),
            last_argument: listed.last().map_or(Vec::new(), |it| it.to_vec()),
            arguments_place: listed
                .first()
                .zip(listed.last())
                .map(|(a, z)| extent(a).start..extent(z).end),
            place: extent(&tokens[..token_count]),
            token_count,
        })
    }

    /// The same, behind any `&'a mut`.
    pub fn referred(tokens: &[TokenTree]) -> Option<Self> {
        match tokens {
            [first, rest @ ..] if is_punct(Some(first), '&') || is_word(Some(first), "mut") => {
                Self::referred(rest)
            }
            [quote, _, rest @ ..] if is_punct(Some(quote), '\'') => Self::referred(rest),
            _ => Self::leading(tokens),
        }
    }

    pub fn of(ty: &syn::Type) -> Option<Self> {
        Self::referred(&Vec::from_iter(ty.to_token_stream()))
    }

    pub fn last_argument(&self) -> Option<Self> {
        Self::leading(&self.last_argument)
    }
}

/// The parts between the commas of the `<...>` that `tokens` begin with.
fn arguments(tokens: &[TokenTree]) -> Option<Vec<&[TokenTree]>> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 1, 0);
    for (at, token) in tokens.iter().enumerate() {
        let is = |punct: char| is_punct(Some(token), punct);
        depth += i32::from(is('<')) - i32::from(is('>') && !ends_with(&tokens[..at], "-"));
        if at == 0 && !is('<') || is(';') {
            return None;
        } else if depth == 0 || depth == 1 && is(',') {
            parts.push(&tokens[start..at]);
            start = at + 1;
        }
        if depth == 0 {
            return Some(parts);
        }
    }
    None
}

/// `tokens`, less the `::<...>` that they may end in.
pub fn without_turbofish(tokens: &[TokenTree]) -> &[TokenTree] {
    if !ends_with(tokens, ">") {
        return tokens;
    }
    let open = (0..tokens.len()).rfind(|&at| ends_with(&tokens[..=at], "::<"));
    open.map_or(tokens, |open| &tokens[..open - 2])
}

impl<'a> Enums<'a> {
    /// Whether `named` is logos's `Lexer` or `SpannedIter` itself.
    pub fn is_wrapper(&self, scope: ScopeId, named: &Named) -> bool {
        self.items
            .in_logos(scope, &named.path)
            .is_some_and(|it| it == ["Lexer"] || it == ["SpannedIter"])
    }

    /// The enum that `named` is a lexer of, also through aliases.
    pub fn lexed_by(&self, scope: ScopeId, named: &Named) -> Option<&LogosEnum<'a>> {
        self.lexed_within(scope, named, MOST_ALIASES)
    }

    fn lexed_within(
        &self,
        scope: ScopeId,
        named: &Named,
        aliases: usize,
    ) -> Option<&LogosEnum<'a>> {
        if self.is_wrapper(scope, named) {
            return self.at(scope, &named.last_argument()?.path);
        }
        let Meaning::Item(home, name) = self.items.meaning(scope, &named.path)? else {
            return None;
        };
        let (_, alias) = self.items.aliases.iter().find(|it| it.0 == home && it.1.ident == name)?;
        self.lexed_within(home, &Named::of(&alias.ty)?, aliases.checked_sub(1)?)
    }

    /// The generated struct for a lexer's type, such as `TokenLexer<'s>`.
    pub fn struct_type(&self, scope: ScopeId, named: &Named, plan: &mut Plan) -> Option<String> {
        let token = self.lexed_by(scope, named)?;
        let Some(argument) = named.last_argument().filter(|_| self.is_wrapper(scope, named)) else {
            // An alias hides the way to the enum.
            let mut path = self.items.path_to(token.scope);
            let is_beside = self.items.seen_from(scope).contains(&token.scope);
            path.splice(
                ..if is_beside { path.len() } else { 0 },
                (!is_beside).then(|| "crate".to_owned()),
            );
            path.push(self.lexer_name(&token.derive.item.ident.to_string()));
            return Some(path.join("::") + &lifetimes(token, named.lifetimes.first(), &[]));
        };
        let path = self.lexer_path(scope, &argument.path, plan)?;
        Some(path + &lifetimes(token, named.lifetimes.first(), &argument.lifetimes))
    }
}

/// The struct's arguments, from the lifetime that is given for the `input` and those for the enum.
fn lifetimes(token: &LogosEnum<'_>, input: Option<&String>, of_enum: &[String]) -> String {
    if input.is_none() && of_enum.is_empty() {
        return String::new();
    }
    let renaming = Renaming::of_enum(&token.derive);
    let given = |name: &String| {
        let in_enum = renaming.0.iter().position(|it| it.1 == *name).and_then(|at| of_enum.get(at));
        input.filter(|it| name == INPUT && *it != "'_").or(in_enum).map_or("'_", String::as_str)
    };
    format!("<{}>", renaming.new_names().iter().map(given).collect::<Vec<&str>>().join(", "))
}

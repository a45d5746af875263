//! Finds where an action can end the hiding of held text, which its guard with `let` has begun.
//!
//! That borrows the lexer, so it must wait while the guard's variables may hold a `&mut` to it. They
//! cannot wherever the action uses the lexer itself. So in `*top + self.span().len()`, the hiding
//! ends just before `self.span()`. A use of `self` that cannot be wrapped so, as one in a macro of
//! the user's, has it end before its statement.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::self_use::{MEMBERS_WITHOUT_MATCH, may_lend};
use crate::syntax::tokens::{
    ends_with, formats_self, in_functions, is_group, is_word, mentions_self, starts_with, stream,
};

/// The standard macros that take expressions, and leave their meaning alone.
const PLAIN_MACROS: &str = "assert assert_eq assert_ne dbg debug_assert debug_assert_eq \
    debug_assert_ne eprint eprintln format format_args matches panic print println todo \
    unimplemented unreachable vec write writeln";

/// The hiding has to end before this code begins.
struct ShowEarlier;

type Wrapped = Result<TokenStream, ShowEarlier>;

pub fn show_late(action: &TokenStream) -> TokenStream {
    Wrapper::default().uses(&Vec::from_iter(action.clone())).unwrap_or_else(|ShowEarlier| {
        let show = show();
        quote!({ #show; match () { () => #action } })
    })
}

fn show() -> TokenStream {
    quote!(self.__lexgen_cursor.show_held_text())
}

#[derive(Default)]
struct Wrapper {
    /// Whether the action so far may have taken a `&mut` of its own, which could be in the way too.
    has_lent: bool,
}

impl Wrapper {
    fn uses(&mut self, tokens: &[TokenTree]) -> Wrapped {
        let (mut wrapped, mut at) = (TokenStream::new(), 0);
        let is_in_function = in_functions(tokens);
        while let Some(token) = tokens.get(at) {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            at += 1;
            match token {
                _ if is_in_function[before.len()] => wrapped.extend([token.clone()]),
                TokenTree::Group(old) if mentions_self(old.stream()) => {
                    let mut new = Group::new(old.delimiter(), self.group(before, old)?);
                    new.set_span(old.span());
                    wrapped.extend([TokenTree::from(new)]);
                }
                TokenTree::Literal(text) if formats_self(text) => return Err(ShowEarlier),
                _ if is_word(token, "self") && may_see_match(after) => {
                    let rest = &after[..call_len(after).ok_or(ShowEarlier)?];
                    at += rest.len();
                    let (show, rest) = (show(), stream(rest));
                    self.has_lent |= may_lend(&quote!(#token #rest));
                    wrapped.extend(quote!(#show.then(#token #rest)));
                }
                _ => wrapped.extend([token.clone()]),
            }
        }
        Ok(wrapped)
    }

    fn group(&mut self, before: &[TokenTree], group: &Group) -> Wrapped {
        let inside = Vec::from_iter(group.stream());
        let is_plain = |name: &TokenTree| PLAIN_MACROS.split(' ').any(|it| is_word(name, it));
        let is_keyword = |word: &TokenTree| {
            ["if", "in", "match", "pub", "return", "while"].iter().any(|it| is_word(word, it))
        };
        match (before, group.delimiter()) {
            ([.., word, _, _], _) if is_word(word, "macro_rules") => Err(ShowEarlier),
            ([.., name @ TokenTree::Ident(_), _], _)
                if ends_with(before, "!") && !is_keyword(name) =>
            {
                if is_plain(name) {
                    self.uses(&inside)
                } else {
                    Err(ShowEarlier)
                }
            }
            (_, Delimiter::Brace) => self.statements(&inside),
            ([.., name @ TokenTree::Ident(_)], Delimiter::Parenthesis) if !is_keyword(name) => {
                self.arguments(&inside)
            }
            _ => self.uses(&inside),
        }
    }

    /// Only after a `;` is it certain that a statement may stand: the braces could be a `match`'s.
    fn statements(&mut self, tokens: &[TokenTree]) -> Wrapped {
        let mut wrapped: Vec<TokenStream> = Vec::new();
        // The last place where one can end the hiding: so many statements, and tokens, lie before it.
        let (mut place, mut at) = (None, 0);
        for statement in tokens.split_inclusive(|token| is_sign(token, ';')) {
            if at > 0 && !self.has_lent {
                place = Some((wrapped.len(), at));
            }
            let Ok(done) = self.uses(statement) else {
                let (statements, at) = place.ok_or(ShowEarlier)?;
                let (before, show, rest) = (&wrapped[..statements], show(), stream(&tokens[at..]));
                self.has_lent = true;
                return Ok(quote!(#(#before)* #show; #rest));
            };
            wrapped.push(done);
            at += statement.len();
        }
        Ok(wrapped.into_iter().collect())
    }

    /// A block lets rustc reborrow a `self` that is passed on, where a call would move it.
    fn arguments(&mut self, mut tokens: &[TokenTree]) -> Wrapped {
        let is_prefix = |it: &TokenTree| is_sign(it, '&') || is_sign(it, '*') || is_word(it, "mut");
        let mut wrapped = TokenStream::new();
        while !tokens.is_empty() {
            let len = tokens.iter().take_while(|token| !is_sign(token, ',')).count();
            let (argument, rest) = tokens.split_at(len);
            let (comma, rest) = rest.split_at(rest.len().min(1));
            wrapped.extend(match argument {
                [prefix @ .., this] if is_word(this, "self") && prefix.iter().all(is_prefix) => {
                    // Only a bare `self` lets later arguments read it, as in `f(self, self.span())`.
                    if mentions_self(stream(rest)) {
                        return Err(ShowEarlier);
                    }
                    self.has_lent = true;
                    let (show, argument) = (show(), stream(argument));
                    quote!({ #show; #argument })
                }
                _ => self.uses(argument)?,
            });
            wrapped.extend(comma.iter().cloned());
            tokens = rest;
        }
        Ok(wrapped)
    }
}

/// `after` follows a `self`.
fn may_see_match(after: &[TokenTree]) -> bool {
    let is_blind = |member: &TokenTree| MEMBERS_WITHOUT_MATCH.iter().any(|it| is_word(member, it));
    !(starts_with(after, "::") || starts_with(after, ".") && after.get(1).is_some_and(is_blind))
}

/// How many tokens make up the `.method(...)` or `.method::<T>(...)` that `tokens` begin with.
fn call_len(tokens: &[TokenTree]) -> Option<usize> {
    let [_, TokenTree::Ident(_), rest @ ..] = tokens else { return None };
    let mut depth = 0_usize;
    let closes_generics = |&at: &usize| {
        depth += usize::from(is_sign(&rest[at], '<'));
        let closes = is_sign(&rest[at], '>') && !ends_with(&rest[..=at], "->");
        depth = depth.saturating_sub(closes.into());
        closes && depth == 0
    };
    let generics =
        if starts_with(rest, "::") { (0..rest.len()).find(closes_generics)? + 1 } else { 0 };
    (starts_with(tokens, ".") && is_group(rest.get(generics)?, Delimiter::Parenthesis))
        .then_some(generics + 3)
}

fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(it) if it.as_char() == sign)
}

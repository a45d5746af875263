//! Changes code that is written for `logos::Lexer` into code for the generated struct.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::visit::{self, Visit};

use super::morphs::Morphs;
use super::remark::Remark;
use crate::rust_text::{Edits, extent, is_punct, place, split_at_commas};

/// A call that passes the lexer on.
pub struct Call {
    pub path: Vec<String>,
    /// Which argument the lexer is, and of how many.
    pub position: usize,
    pub arguments: usize,
    pub place: Range<usize>,
}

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

/// The parts of some code that bear on what a name in it means.
#[derive(Default)]
pub struct Nesting {
    /// Items, which see no local variable.
    pub items: Vec<Range<usize>>,
    /// The variables and functions that it declares.
    bindings: Vec<syn::Ident>,
    pub morphs: Morphs,
}

impl Nesting {
    pub fn of_function<'f>(
        inputs: impl Iterator<Item = &'f syn::FnArg>,
        block: &syn::Block,
    ) -> Self {
        let mut nesting = Self::default();
        inputs.for_each(|input| nesting.visit_fn_arg(input));
        nesting.visit_block(block);
        nesting
    }

    pub fn of_expression(expression: &syn::Expr) -> Self {
        let mut nesting = Self::default();
        nesting.visit_expr(expression);
        nesting
    }

    pub fn is_in_item(&self, token: &TokenTree) -> bool {
        self.items.iter().any(|item| item.contains(&place(token).start))
    }
}

impl Visit<'_> for Nesting {
    fn visit_item(&mut self, item: &syn::Item) {
        self.items.push(place(item));
        if let syn::Item::Fn(function) = item {
            self.bindings.push(function.sig.ident.clone());
        }
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.bindings.push(pattern.ident.clone());
    }

    fn visit_expr_method_call(&mut self, call: &syn::ExprMethodCall) {
        self.morphs.note_call(call);
        visit::visit_expr_method_call(self, call);
    }

    fn visit_local(&mut self, local: &syn::Local) {
        self.morphs.note_local(local);
        visit::visit_local(self, local);
    }
}

/// Finds each use of the lexer `name` in `code`. `method_for` names the method that replaces a
/// function which is given the lexer.
pub fn lexer_uses(
    code: TokenStream,
    name: &str,
    nesting: &Nesting,
    method_for: &mut dyn FnMut(Call) -> Result<String, Remark>,
) -> Result<Uses, Remark> {
    if let Some(again) = nesting.bindings.iter().find(|binding| *binding == name) {
        return Err(Remark::new(place(again), format!("it binds `{name}` again")));
    }
    let mut finder = Finder { name, nesting, method_for, uses: Uses::default() };
    finder.read(&code.into_iter().collect::<Vec<TokenTree>>())?;
    for (target, lexer) in &nesting.morphs.targets {
        finder.uses.edits.replace(target.clone(), lexer);
    }
    Ok(finder.uses)
}

struct Finder<'a> {
    name: &'a str,
    nesting: &'a Nesting,
    method_for: &'a mut dyn FnMut(Call) -> Result<String, Remark>,
    uses: Uses,
}

impl Finder<'_> {
    fn read(&mut self, tokens: &[TokenTree]) -> Result<(), Remark> {
        for (at, token) in tokens.iter().enumerate().filter(|it| !self.nesting.is_in_item(it.1)) {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            match token {
                TokenTree::Group(group) => self.read_group(before, group)?,
                // Not a field, a lifetime or a part of a path that has the same name.
                TokenTree::Ident(word)
                    if word != "_"
                        && !is_member(before)
                        && !ends_with(before, "::")
                        && !is_punct(after.first(), ':')
                        && !is_punct(before.last(), '\'') =>
                {
                    if word == self.name {
                        self.read_use(before, token, after)?;
                    } else if self.nesting.morphs.lexers.contains(word) {
                        self.read_use_of_morphed(after);
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn read_use_of_morphed(&mut self, after: &[TokenTree]) {
        if let Some(member) = after.get(1).filter(|_| is_punct(after.first(), '.'))
            && let Some(new) = renamed(&member.to_string())
        {
            self.uses.edits.replace(place(member), new);
        }
    }

    fn read_use(
        &mut self,
        before: &[TokenTree],
        lexer: &TokenTree,
        after: &[TokenTree],
    ) -> Result<(), Remark> {
        // As in `*lex = other.morph()`.
        if self.nesting.morphs.has_any && ends_with(before, "*") && is_punct(after.first(), '=') {
            self.uses.may_bump = true;
            self.uses.edits.replace(place(lexer), "self");
            return Ok(());
        }
        let member = after.get(1).filter(|_| is_punct(after.first(), '.'));
        let Some(member) = member else {
            let problem = format!("it uses `{}` other than by its members", self.name);
            return Err(Remark::new(place(lexer), problem));
        };
        let old = member.to_string();
        let new = match (old.as_str(), after.get(2)) {
            ("slice", Some(arguments)) => {
                self.uses.slices.push(place(lexer).start..place(arguments).end);
                return Ok(());
            }
            ("span" | "remainder" | "source" | "bump", _) => &old,
            ("clone" | "to_owned", _)
                if after.get(4).is_some_and(|it| it.to_string() == "morph") =>
            {
                "clone"
            }
            _ => renamed(&old).ok_or_else(|| {
                Remark::new(place(member), format!("it calls the lexer's `{old}`"))
            })?,
        };
        self.uses.may_bump |= new == "bump";
        self.uses.edits.replace(place(lexer), "self");
        self.uses.edits.replace(place(member), new);
        Ok(())
    }

    fn read_group(&mut self, before: &[TokenTree], group: &Group) -> Result<(), Remark> {
        let arguments = split_at_commas(group.stream());
        let is_lexer = |argument: &Vec<TokenTree>| {
            let mut words = argument.iter().map(ToString::to_string);
            words.next_back().is_some_and(|it| it == self.name && it != "_")
                && words.all(|it| ["&", "mut", "*"].contains(&&*it))
        };
        let path = trailing_path(before);
        let is_call = group.delimiter() == Delimiter::Parenthesis && !path.is_empty();
        let Some(position) = arguments.iter().position(is_lexer).filter(|_| is_call) else {
            return self.read(&group.stream().into_iter().collect::<Vec<TokenTree>>());
        };
        if let [name] = path
            && self.nesting.bindings.iter().any(|binding| *binding == name.to_string())
        {
            return Err(Remark::new(
                place(name),
                format!("it gives the lexer to a local `{name}`"),
            ));
        }
        let words = path.iter().filter(|token| matches!(token, TokenTree::Ident(_)));
        let method = (self.method_for)(Call {
            path: words.map(ToString::to_string).collect(),
            position,
            arguments: arguments.len(),
            place: extent(path),
        })?;
        self.uses.may_bump = true;
        self.uses.edits.replace(extent(path), format!("self.{method}"));
        let places: Vec<Range<usize>> = arguments.iter().map(|tokens| extent(tokens)).collect();
        self.uses.edits.replace(with_comma(&places, position, place(group).end - 1), "");
        let mut others = arguments.iter().enumerate().filter(|&(at, _)| at != position);
        others.try_for_each(|(_, argument)| self.read(argument))
    }
}

/// lexgen's name for a member of `logos::Lexer`, if that is another.
fn renamed(member: &str) -> Option<&'static str> {
    match member {
        "slice" => Some("text"),
        "extras" => Some("state"),
        "range" => Some("span"),
        _ => None,
    }
}

/// The element `at` of a list that ends at `end`, with the comma that parts it from the rest.
fn with_comma(list: &[Range<usize>], at: usize, end: usize) -> Range<usize> {
    match (at.checked_sub(1), list.get(at + 1)) {
        (_, Some(next)) => list[at].start..next.start,
        (Some(before), None) => list[before].end..list[at].end,
        (None, None) => list[at].start..end,
    }
}

fn ends_with(tokens: &[TokenTree], puncts: &str) -> bool {
    let mut last = tokens.iter().rev();
    puncts.chars().rev().all(|punct| is_punct(last.next(), punct))
}

fn is_member(before: &[TokenTree]) -> bool {
    ends_with(before, ".") && !ends_with(before, "..")
}

/// The path that `tokens` end in, such as `a::b`. Empty if there is none, or if it is a member.
fn trailing_path(tokens: &[TokenTree]) -> &[TokenTree] {
    let is_word = |end: usize| matches!(tokens[..end].last(), Some(TokenTree::Ident(_)));
    if !is_word(tokens.len()) {
        return &[];
    }
    let mut start = tokens.len() - 1;
    while ends_with(&tokens[..start], "::") && is_word(start - 2) {
        start -= 3;
    }
    if is_member(&tokens[..start]) { &[] } else { &tokens[start..] }
}

/// Calls `visit` with each whole path in `code`, as words, its place and the token after it.
pub fn each_path(
    code: TokenStream,
    nesting: &Nesting,
    visit: &mut impl FnMut(&[&str], Range<usize>, Option<&TokenTree>),
) {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    for (at, token) in tokens.iter().enumerate().filter(|it| !nesting.is_in_item(it.1)) {
        let goes_on = tokens.len() > at + 3 && trailing_path(&tokens[at..at + 4]).len() == 4;
        let path = trailing_path(&tokens[..=at]);
        if let TokenTree::Group(group) = token {
            each_path(group.stream(), nesting, visit);
        } else if !path.is_empty() && !goes_on {
            let words: Vec<String> = path.iter().step_by(3).map(ToString::to_string).collect();
            let words: Vec<&str> = words.iter().map(String::as_str).collect();
            visit(&words, extent(path), tokens.get(at + 1));
        }
    }
}

/// The first word of each path in `code`.
pub fn names_in(code: &str) -> Vec<String> {
    let (code, mut names) = (code.parse().unwrap_or_default(), Vec::new());
    each_path(code, &Nesting::default(), &mut |path, _, _| names.push(path[0].to_owned()));
    names
}

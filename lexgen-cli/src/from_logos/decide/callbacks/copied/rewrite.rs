//! Changes code that is written for `logos::Lexer` into code for the generated struct.

use std::ops::Range;

use proc_macro2::{Group, TokenStream, TokenTree};

use crate::from_logos::decide::callbacks::lexer_use::{KEPT, Uses, position_among, renamed};
use crate::from_logos::decide::nesting::Nesting;
use crate::from_logos::remark::Remark;
use crate::rust_text::{
    ends_with, extent, is_member, is_punct, path_words, place, split_at_commas, trailing_path,
};

/// A call that passes the lexer on.
pub struct Call {
    pub path: Vec<String>,
    /// Which argument the lexer is, and of how many.
    pub position: usize,
    pub arguments: usize,
    pub place: Range<usize>,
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
            (kept, _) if KEPT.contains(&kept) => kept,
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
        let path = trailing_path(before);
        let Some(position) = position_among(group, self.name).filter(|_| !path.is_empty()) else {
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
        let method = (self.method_for)(Call {
            path: path_words(path),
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

/// The element `at` of a list that ends at `end`, with the comma that parts it from the rest.
fn with_comma(list: &[Range<usize>], at: usize, end: usize) -> Range<usize> {
    match (at.checked_sub(1), list.get(at + 1)) {
        (_, Some(next)) => list[at].start..next.start,
        (Some(before), None) => list[before].end..list[at].end,
        (None, None) => list[at].start..end,
    }
}

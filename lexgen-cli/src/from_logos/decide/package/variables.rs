//! Which expressions are certain to be lexers.

use std::collections::BTreeMap;

use proc_macro2::{Delimiter, TokenTree};
use syn::{Ident, ReturnType};

use super::bindings::Bindings;
use super::enums::Enums;
use super::types::{Named, without_turbofish};
use crate::from_logos::read::items::{FunctionId, ScopeId};
use crate::rust_text::{ends_with, is_member, is_word, path_words, place, trailing_path};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The generated struct, as a callback gets it.
    Bare,
    /// That in a `Lexer` or a `SpannedIter` of the runtime.
    Wrapped,
}

/// The fields and functions of the package whose type is a lexer.
pub struct Holders<'a> {
    enums: &'a Enums<'a>,
    /// For each name of a field, the structs that have one, and whether it is a lexer there.
    fields: BTreeMap<&'a str, Vec<(&'a Ident, bool)>>,
    makers: Vec<FunctionId>,
}

impl<'a> Holders<'a> {
    pub fn find(enums: &'a Enums<'a>) -> Self {
        let items = enums.items;
        let is_lexer = |scope: ScopeId, ty: &syn::Type| {
            Named::of(ty).is_some_and(|named| enums.lexed_by(scope, &named).is_some())
        };
        let is_maker = |&id: &FunctionId| {
            let function = items.function(id);
            matches!(&function.signature.output, ReturnType::Type(_, ty) if is_lexer(function.inside, ty))
        };
        let mut fields: BTreeMap<&str, Vec<(&Ident, bool)>> = BTreeMap::new();
        for field in &items.fields {
            fields
                .entry(&field.name)
                .or_default()
                .push((field.owner, is_lexer(field.scope, field.ty)));
        }
        Self { enums, fields, makers: items.function_ids().filter(is_maker).collect() }
    }

    pub fn has_field(&self, name: &str) -> bool {
        self.fields.contains_key(name)
    }

    /// Only the type of `self` is known. For another `owner`, all fields of that name must agree.
    fn is_field(&self, scope: ScopeId, owner: &[TokenTree], name: &str) -> bool {
        let owner = self.enums.items.owner_of(scope).filter(|_| is_word(owner.last(), "self"));
        let all = self.fields.get(name).into_iter().flatten();
        let mut meant = all.filter(|it| owner.is_none_or(|owner| owner == it.0)).peekable();
        let is_named = owner.is_some() || !name.starts_with(|c: char| c.is_ascii_digit());
        is_named && meant.peek().is_some() && meant.all(|&(_, is_lexer)| is_lexer)
    }

    /// Whether a call of the function that `callee` ends in gives a lexer.
    fn is_maker(&self, scope: ScopeId, callee: &[TokenTree]) -> bool {
        let (items, tokens) = (self.enums.items, trailing_path(callee));
        let mut path = path_words(tokens);
        let Some(name) = path.last().cloned() else { return false };
        if self.makers.iter().any(|&id| items.function(id).signature.ident == name) {
            let functions = items.functions_at(scope, &path);
            if functions.iter().any(|id| self.makers.contains(id)) {
                return true;
            }
        }
        path.pop();
        let before = &callee[..callee.len() - tokens.len()];
        if ends_with(before, ">::") {
            path = path_words(trailing_path(without_turbofish(&before[..before.len() - 2])));
        }
        match name.as_str() {
            "lexer" | "lexer_with_extras" => self.enums.at(scope, &path).is_some(),
            "new" => items.in_logos(scope, &path).is_some_and(|it| it == ["Lexer"]),
            _ => false,
        }
    }
}

/// The variables that are or were lexers, as a walk through the code meets them.
pub struct Variables<'a> {
    holders: &'a Holders<'a>,
    /// Of several with one name in one scope, the last that is in sight counts.
    known: Vec<Variable>,
    pub bindings: Bindings,
}

struct Variable {
    scope: ScopeId,
    name: String,
    /// Where it is bound.
    offset: usize,
    kind: Option<Kind>,
}

impl<'a> Variables<'a> {
    pub fn new(holders: &'a Holders<'a>) -> Self {
        Self { holders, known: Vec::new(), bindings: Bindings::default() }
    }

    pub fn bind(&mut self, scope: ScopeId, name: String, offset: usize, kind: Option<Kind>) {
        if kind.is_some() || self.may_be_lexer(&name) {
            self.known.push(Variable { scope, name, offset, kind });
        }
    }

    pub fn may_be_lexer(&self, name: &str) -> bool {
        name != "_" && self.known.iter().any(|it| it.name == name)
    }

    fn kind_of_variable(&self, scope: ScopeId, name: &str, offset: usize) -> Option<Kind> {
        let mut all = self.known.iter().rev().filter(|it| it.scope == scope && it.name == name);
        let meant = self.bindings.meant(name, offset);
        // `bindings` lacks parameters, and what is bound in most macros.
        let is_in_sight = |it: &&Variable| match self.bindings.is_bound_at(name, it.offset) {
            true => meant == Some(it.offset),
            false => meant < Some(it.offset),
        };
        all.find(is_in_sight)?.kind
    }

    /// That of the operand which `tokens` end in.
    pub fn kind(&self, scope: ScopeId, tokens: &[TokenTree]) -> Option<Kind> {
        let (last, before) = tokens.split_last()?;
        let wrapped = |is_lexer: bool| is_lexer.then_some(Kind::Wrapped);
        let TokenTree::Group(group) = last else {
            let name = last.to_string();
            return match is_member(before) {
                true => wrapped(self.holders.is_field(scope, &before[..before.len() - 1], &name)),
                false => self.kind_of_variable(scope, &name, place(last).start),
            };
        };
        match without_turbofish(before) {
            _ if group.delimiter() != Delimiter::Parenthesis || ends_with(before, "!") => None,
            [receiver @ .., TokenTree::Ident(method)] if is_member(receiver) => {
                let keeps = ["clone", "to_owned", "by_ref", "spanned", "morph"]
                    .iter()
                    .any(|it| method == it);
                wrapped(keeps && self.kind(scope, &receiver[..receiver.len() - 1]).is_some())
            }
            callee @ [.., TokenTree::Ident(_)] => wrapped(self.holders.is_maker(scope, callee)),
            _ => self.kind(scope, &Vec::from_iter(group.stream())),
        }
    }
}

//! Finds each use of logos in some code, and changes it or leaves advice. It reads tokens, so that it
//! sees into `assert_eq!` and other macros.

mod members;
mod paths;

use std::collections::BTreeSet;
use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit::Visit;

use super::enums::Enums;
use super::plan::Plan;
use super::types::{Named, without_turbofish};
use super::variables::{Holders, Kind, Variables};
use crate::from_logos::decide::callbacks::lexer_use::Uses;
use crate::from_logos::read::items::ScopeId;
use crate::from_logos::read::names::IN_LOGOS;
use crate::from_logos::read::package::FileId;
use crate::rust_text::{ends_with, is_member, is_punct, is_word, place};

/// What is known of the whole package.
pub struct Knowledge<'a> {
    pub enums: &'a Enums<'a>,
    holders: Holders<'a>,
    /// The parameters that take the generated struct, each after its function.
    takers: Vec<(ScopeId, String)>,
    /// A path with none of these words has nothing to do with logos, and need not be resolved.
    telling: BTreeSet<String>,
}

impl<'a> Knowledge<'a> {
    pub fn gather(enums: &'a Enums<'a>, takers: Vec<(ScopeId, String)>) -> Self {
        let items = enums.items;
        let own = IN_LOGOS.iter().chain(&["logos", "lexer", "lexer_with_extras"]);
        let imports = items.scopes().flat_map(|scope| &scope.imports);
        let renamed =
            imports.filter(|it| it.path[0] == "logos" || it.path.last() != Some(&it.name));
        let telling = own
            .map(ToString::to_string)
            .chain(renamed.map(|import| import.name.clone()))
            .chain(items.aliases.iter().map(|(_, alias)| alias.ident.to_string()));
        Self { enums, holders: Holders::find(enums), takers, telling: telling.collect() }
    }

    fn may_be_of_logos(&self, named: &Named) -> bool {
        named.path.iter().any(|word| self.telling.contains(word))
    }
}

pub struct UseFinder<'a> {
    knowledge: &'a Knowledge<'a>,
    enums: &'a Enums<'a>,
    plan: &'a mut Plan,
    file: FileId,
    /// In order.
    skipped: Vec<Range<usize>>,
    variables: Variables<'a>,
    /// In a closure that becomes an action, the variable that becomes `self`.
    own_lexer: Option<&'a str>,
    uses: Uses,
    /// Text that goes after all else that is inserted at its offset.
    suffixes: Vec<(usize, &'static str)>,
}

/// A token among the others in its brackets.
#[derive(Clone, Copy)]
struct Site<'t> {
    before: &'t [TokenTree],
    /// It begins with the token.
    rest: &'t [TokenTree],
    /// If those are parentheses, the token before them, such as the name of a function.
    callee: Option<&'t TokenTree>,
}

impl<'a> UseFinder<'a> {
    pub fn in_file(knowledge: &'a Knowledge<'a>, file: FileId, plan: &'a mut Plan) -> Self {
        let scopes = knowledge.enums.items.scopes().filter(|scope| scope.file == file);
        let mut skipped = plan.file(file).settled.clone();
        skipped.extend(scopes.flat_map(|scope| &scope.imports).map(|it| place(it.statement)));
        skipped.sort_by_key(|place| place.start);
        let mut finder = Self { skipped, ..Self::in_callback(knowledge, file, plan) };
        for (scope, name) in &knowledge.takers {
            let start = knowledge.enums.items.scope(*scope).place.start;
            finder.variables.bind(*scope, name.clone(), start, Some(Kind::Bare));
        }
        finder
    }

    pub fn in_callback(knowledge: &'a Knowledge<'a>, file: FileId, plan: &'a mut Plan) -> Self {
        let (skipped, own_lexer, uses, suffixes) = Default::default();
        let (enums, variables) = (knowledge.enums, Variables::new(&knowledge.holders));
        Self { knowledge, enums, plan, file, skipped, variables, own_lexer, uses, suffixes }
    }

    /// Adds the edits to the plan.
    pub fn read(mut self, code: &syn::File) {
        self.variables.bindings.visit_file(code);
        let uses = self.uses_in(code.to_token_stream());
        self.plan.file(self.file).edits.append(uses.edits);
    }

    /// Gives the edits to a closure in `scope`. `becomes_self` is about its parameter `lexer`.
    pub fn read_closure(
        mut self,
        scope: ScopeId,
        lexer: &'a str,
        becomes_self: bool,
        body: &syn::Expr,
    ) -> Uses {
        self.variables.bindings.visit_expr(body);
        self.variables.bind(scope, lexer.to_owned(), 0, Some(Kind::Bare));
        self.own_lexer = becomes_self.then_some(lexer);
        self.uses_in(body.to_token_stream())
    }

    fn uses_in(&mut self, code: TokenStream) -> Uses {
        self.read_list(code, None);
        let mut uses = std::mem::take(&mut self.uses);
        self.suffixes.drain(..).for_each(|(at, suffix)| uses.edits.insert(at, suffix));
        uses
    }

    fn read_list(&mut self, code: TokenStream, callee: Option<&TokenTree>) {
        let tokens = Vec::from_iter(code);
        // A `let` takes effect at its end.
        let mut open_let: Option<usize> = None;
        for (at, token) in tokens.iter().enumerate() {
            let site = Site { before: &tokens[..at], rest: &tokens[at..], callee };
            match token {
                TokenTree::Literal(text) if is_word(tokens.first(), "doc") => self.read_doc(text),
                TokenTree::Group(group) => {
                    let is_call = group.delimiter() == Delimiter::Parenthesis;
                    self.read_list(
                        group.stream(),
                        without_turbofish(site.before).last().filter(|_| is_call),
                    );
                }
                _ if self.is_skipped(token) => {}
                TokenTree::Punct(punct) if punct.as_char() == ';' => {
                    open_let.take().into_iter().for_each(|start| self.read_let(&tokens[start..at]));
                }
                TokenTree::Ident(word) if word == "let" => open_let = Some(at + 1),
                TokenTree::Ident(_) if is_member(site.before) => self.read_member(site),
                TokenTree::Ident(_) if ends_with(site.before, "'") => {}
                TokenTree::Ident(_) => {
                    self.read_name(site, open_let.is_some_and(|start| at <= start + 1))
                }
                _ => {}
            }
        }
    }

    fn read_name(&mut self, site: Site<'_>, is_after_let: bool) {
        let (name, after) = (site.rest[0].to_string(), &site.rest[1..]);
        let is_in_path =
            ends_with(site.before, "::") || after.get(..2).is_some_and(|it| ends_with(it, "::"));
        if is_after_let && !is_in_path {
            return;
        } else if is_in_path || !is_punct(after.first(), ':') {
            self.read_path(site);
        } else if self.is_lexer_type(&after[1..]) {
            let scope = self.scope_at(&site.rest[0]);
            // Outside a function, this is a field.
            if self.enums.items.scope(scope).function.is_some() {
                self.variables.bind(
                    scope,
                    name.clone(),
                    place(&site.rest[0]).start,
                    Some(Kind::Wrapped),
                );
            }
        }
        if !is_in_path && !is_punct(after.first(), ':') && self.variables.may_be_lexer(&name) {
            self.read_variable(site);
        }
    }

    /// `tokens` stand between `let` and `;`.
    fn read_let(&mut self, tokens: &[TokenTree]) {
        let tokens = &tokens[usize::from(is_word(tokens.first(), "mut"))..];
        let [name @ TokenTree::Ident(_), sign @ TokenTree::Punct(_), rest @ ..] = tokens else {
            return;
        };
        let scope = self.scope_at(name);
        let is_declared = is_punct(Some(sign), ':') && self.is_lexer_type(rest);
        let kind = if is_declared { Some(Kind::Wrapped) } else { self.variables.kind(scope, rest) };
        if let [.., method, _] = rest
            && is_word(Some(method), "morph")
            && kind.is_some()
            && !is_declared
        {
            let advice = format!(
                "name the lexer that this becomes, as in `morph::<{}>()`: rustc cannot tell it from its tokens",
                self.enums.lexer_name("Other")
            );
            self.leave(place(method), advice);
        }
        self.variables.bind(scope, name.to_string(), place(name).start, kind);
    }

    fn is_lexer_type(&self, tokens: &[TokenTree]) -> bool {
        let named = Named::referred(tokens).filter(|it| self.knowledge.may_be_of_logos(it));
        named.is_some_and(|it| self.enums.lexed_by(self.scope_at(&tokens[0]), &it).is_some())
    }

    fn is_skipped(&self, token: &TokenTree) -> bool {
        let at = token.span().byte_range().start;
        let earlier = &self.skipped[..self.skipped.partition_point(|it| it.start <= at)];
        earlier.last().is_some_and(|it| it.contains(&at))
    }

    fn scope_at(&self, token: &TokenTree) -> ScopeId {
        self.enums.items.scope_at(self.file, place(token).start)
    }

    fn leave(&mut self, place: Range<usize>, advice: impl Into<String>) {
        self.plan.leave(self.file, place, advice);
    }
}

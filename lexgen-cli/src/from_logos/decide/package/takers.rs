//! Finds the functions that an action gives its lexer to, however indirectly, and has them take the
//! generated struct.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit::Visit;
use syn::{Expr, FnArg};

use super::bindings::Bindings;
use super::enums::Enums;
use super::plan::Plan;
use super::types::{Named, without_turbofish};
use crate::from_logos::decide::callbacks::lexer_use::{position_among, variable};
use crate::from_logos::read::items::{FunctionId, ScopeId};
use crate::rust_text::{
    extent, is_member, path_words, place, segments, split_at_commas, trailing_path,
};

/// Gives the scope of each such function, with the name of the parameter.
pub fn retype(enums: &Enums<'_>, plan: &mut Plan) -> Vec<(ScopeId, String)> {
    let mut takers = Takers { enums, plan, found: Vec::new(), variables: Vec::new() };
    for token in &enums.all {
        let lexer = enums.lexer_name(&token.derive.item.ident.to_string());
        for callback in token.derive.callbacks() {
            match syn::parse2(callback.clone()) {
                Ok(Expr::Closure(it)) if it.inputs.len() == 1 => {
                    let mut bindings = Bindings::default();
                    bindings.visit_expr(&it.body);
                    takers.read(
                        token.scope,
                        &bindings,
                        it.body.to_token_stream(),
                        &variable(&it.inputs[0]),
                        &lexer,
                    );
                }
                Ok(Expr::Path(it))
                    if enums.items.in_logos(token.scope, &segments(&it.path)).is_some() => {}
                Ok(Expr::Path(it)) => {
                    let functions = enums.items.functions_at(token.scope, &segments(&it.path));
                    takers.call(token.scope, place(callback), &functions, 0, &lexer);
                }
                _ => takers.call(token.scope, place(callback), &[], 0, &lexer),
            }
        }
    }
    takers.variables
}

struct Takers<'a> {
    enums: &'a Enums<'a>,
    plan: &'a mut Plan,
    /// Each function, with the position of the parameter.
    found: Vec<(FunctionId, usize)>,
    variables: Vec<(ScopeId, String)>,
}

impl Takers<'_> {
    /// Follows each call in `code` that is given `variable`, whose type is named `lexer`.
    fn read(
        &mut self,
        scope: ScopeId,
        bindings: &Bindings,
        code: TokenStream,
        variable: &str,
        lexer: &str,
    ) {
        let (items, tokens) = (self.enums.items, Vec::from_iter(code));
        for (at, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            self.read(scope, bindings, group.stream(), variable, lexer);
            let Some(position) = position_among(group, variable) else { continue };
            // A pattern such as `Some(lex)` only looks like a call.
            let argument = &split_at_commas(group.stream())[position];
            if argument.last().is_some_and(|it| bindings.is_bound_at(variable, place(it).start)) {
                continue;
            }
            match without_turbofish(&tokens[..at]) {
                [before @ .., TokenTree::Ident(name)] if is_member(before) => {
                    let is_meant = |&id: &FunctionId| {
                        let signature = items.function(id).signature;
                        signature.ident == *name && signature.receiver().is_some()
                    };
                    let methods: Vec<FunctionId> = items.function_ids().filter(is_meant).collect();
                    self.call(scope, place(name), &methods, position + 1, lexer);
                }
                callee if let path @ [_, ..] = trailing_path(callee) => {
                    let functions = items.functions_at(scope, &path_words(path));
                    self.call(scope, extent(path), &functions, position, lexer);
                }
                _ => {}
            }
        }
    }

    fn call(
        &mut self,
        scope: ScopeId,
        place: Range<usize>,
        functions: &[FunctionId],
        position: usize,
        lexer: &str,
    ) {
        let retyped = functions.iter().filter_map(|&id| self.retype(id, position, lexer));
        if retyped.count() == 0 {
            let file = self.enums.items.scope(scope).file;
            let callee = &self.enums.package.text(file)[place.clone()];
            let advice = format!(
                "make `{callee}` take `&mut {lexer}`, with `text()` for `slice()` and `state` for `extras`"
            );
            self.plan.leave(file, place, advice);
        }
    }

    /// `None` unless the parameter is a lexer of a known enum.
    fn retype(&mut self, id: FunctionId, position: usize, lexer: &str) -> Option<()> {
        if self.found.contains(&(id, position)) {
            return Some(());
        }
        let function = self.enums.items.function(id);
        let FnArg::Typed(parameter) = function.signature.inputs.get(position)? else { return None };
        let (scope, named) = (function.inside, Named::of(&parameter.ty)?);
        let new = self.enums.struct_type(scope, &named, self.plan)?;
        let file = self.plan.file(self.enums.items.scope(scope).file);
        file.edits.replace(named.place, new);
        file.settled.push(place(parameter));
        self.found.push((id, position));
        self.variables.push((scope, variable(&parameter.pat)));
        let mut bindings = Bindings::default();
        bindings.visit_block(function.body);
        self.read(
            scope,
            &bindings,
            function.body.to_token_stream(),
            &variable(&parameter.pat),
            lexer,
        );
        Some(())
    }
}

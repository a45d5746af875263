//! Has an action call the functions of its callback where they are.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::Expr;

use super::enums::LogosEnum;
use super::plan::Plan;
use super::uses::{Knowledge, UseFinder};
use crate::from_logos::decide::callbacks::actions::Carrier;
use crate::from_logos::decide::callbacks::lexer_use::Uses;
use crate::from_logos::decide::nesting::Nesting;
use crate::from_logos::remark::Remark;
use crate::rust_text::{leaves, place};

pub struct InPlace<'a> {
    pub knowledge: &'a Knowledge<'a>,
    pub token: &'a LogosEnum<'a>,
    pub plan: &'a mut Plan,
    /// Whether any action gives `self` to other code.
    pub lends_self: bool,
}

impl Carrier for InPlace<'_> {
    fn call(&mut self, callback: &Expr) -> Result<String, Remark> {
        self.lends_self = true;
        let callee = &self.knowledge.enums.package.text(self.token.file)[place(callback)];
        Ok(format!("{callee}(self)"))
    }

    fn closure(&mut self, lexer: &str, body: &Expr, nesting: &Nesting) -> Result<Uses, Remark> {
        // Where `self` cannot stand for the name, that stays, and is bound first.
        let keeps_name = lexer != "_"
            && (nesting.bindings.iter().any(|it| it == lexer)
                || is_formatted(lexer, body)
                || !nesting.items.is_empty()
                || nesting.short_fields.iter().any(|it| it == lexer));
        let finder = UseFinder::in_callback(self.knowledge, self.token.file, self.plan);
        let found = finder.read_closure(self.token.scope, lexer, !keeps_name, body);
        self.lends_self |= found.may_bump || keeps_name;
        if !keeps_name {
            return Ok(found);
        }
        let mut uses = Uses::default();
        uses.edits.insert(place(body).start, format!("{{ let {lexer} = &mut *self; "));
        uses.edits.append(found.edits);
        uses.edits.insert(place(body).end, " }");
        Ok(uses)
    }

    fn means_skip(&self, path: &[String]) -> bool {
        let enums = self.knowledge.enums;
        let written = path.join("::").replace(enums.runtime, "logos");
        let path: Vec<String> = written.split("::").map(str::to_owned).collect();
        let inner = enums.items.in_logos(self.token.scope, &path);
        inner.is_some_and(|it| it.last().is_some_and(|name| name == "Skip"))
    }

    fn finish(&mut self, code: &str) -> String {
        code.to_owned()
    }
}

/// As `lex` is in `format!("{lex:?}")`.
fn is_formatted(variable: &str, code: &Expr) -> bool {
    let gap = format!("{{{variable}:");
    let has_gap =
        |it: &TokenTree| matches!(it, TokenTree::Literal(it) if it.to_string().contains(&gap));
    leaves(code.to_token_stream()).iter().any(has_gap)
}

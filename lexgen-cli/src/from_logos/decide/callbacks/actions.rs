//! Makes an action of each definition's variant and callback.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;

use super::certain::{self, Slot};
use super::lexer_use::{Uses, variable};
use crate::from_logos::decide::draft::{ACTION_WIDTH, Action};
use crate::from_logos::decide::lifetimes::Renaming;
use crate::from_logos::decide::nesting::Nesting;
use crate::from_logos::read::derive::Definition;
use crate::from_logos::read::items::{Items, ScopeId};
use crate::from_logos::remark::Remark;
use crate::rust_text::{as_block, indentation, place, reindent, segments, words};

/// What logos makes of `None` and `false`.
pub enum Refusal {
    /// The default of the error type.
    Default,
    /// In 0.12, this token. So does any other error become.
    Token(String),
    /// What this action gives.
    Action(String),
}

/// How an action reaches the functions that its callback names: as copies, or where they are.
pub trait Carrier {
    /// The code that calls a callback which is not a closure.
    fn call(&mut self, callback: &Expr) -> Result<String, Remark>;
    /// The changes to a closure's `body`, whose parameter is `lexer`.
    fn closure(&mut self, lexer: &str, body: &Expr, nesting: &Nesting) -> Result<Uses, Remark>;
    /// Whether a path in the changed code is one of logos's ways to drop the match.
    fn means_skip(&self, path: &[String]) -> bool;
    /// The changed code, which is not indented, with the imports that it needs.
    fn finish(&mut self, code: &str) -> String;
}

pub struct Actions<'a> {
    pub carrier: &'a mut dyn Carrier,
    pub items: &'a Items<'a>,
    /// That of the enum's file.
    pub text: &'a str,
    pub scope: ScopeId,
    pub enum_name: String,
    pub lifetimes: Renaming,
    pub refusal: Refusal,
    pub warnings: Vec<Remark>,
}

impl Actions<'_> {
    pub fn of(&mut self, definition: &Definition<'_>) -> Action {
        let enum_name = self.enum_name.clone();
        let variant =
            definition.variant.map_or("continue".to_owned(), |it| format!("{enum_name}::{}", it.0));
        let field = definition.variant.and_then(|it| it.1);
        match (&definition.callback, field) {
            (None, None) => Action { binds_text: false, code: variant },
            (None, Some(_)) => Action { binds_text: true, code: format!("{variant}(text)") },
            (Some(callback), _) => {
                let slot = Slot { enum_name: &enum_name, variant: &variant, field };
                self.or_by_hand(callback, |this| this.of_callback(callback, &slot))
            }
        }
    }

    /// Takes on the callback that makes errors, and gives the action for text that nothing matches.
    pub fn of_error_callback(&mut self, callback: &TokenStream) -> Action {
        let action = self.or_by_hand(callback, |this| {
            let body = this.body(callback, false)?.code;
            let body = this.carrier.finish(&body);
            let error = if certain::has_exit(&body) { format!("(|| {body})()") } else { body };
            Ok(Action { binds_text: false, code: format!("Err({error})?") })
        });
        self.refusal = Refusal::Action(action.code.clone());
        action
    }

    fn or_by_hand(
        &mut self,
        callback: &TokenStream,
        convert: impl FnOnce(&mut Self) -> Result<Action, Remark>,
    ) -> Action {
        convert(self).unwrap_or_else(|Remark { place: guilty, message }| {
            let text = self.text;
            let line = |at: usize| 1 + text[..at].matches('\n').count();
            let (own, other) = (line(place(callback).start), line(guilty.start));
            let cause = if own == other { message } else { format!("on line {other}, {message}") };
            let advice = format!(
                "rewrite the callback of line {own} as this action, with `self` for its lexer: {cause}"
            );
            self.warnings.push(Remark::new(place(callback), format!("this callback needs a hand: {cause}")));
            Action { binds_text: false, code: format!("compile_error!({advice:?})") }
        })
    }

    fn of_callback(&mut self, callback: &TokenStream, slot: &Slot<'_>) -> Result<Action, Remark> {
        if self.is_skip(callback) {
            return Ok(Action { binds_text: false, code: "continue".to_owned() });
        }
        let Action { binds_text, code: body } = self.body(callback, true)?;
        if let Some(code) = certain::action(&body, slot, |path| self.carrier.means_skip(path)) {
            let code = self.carrier.finish(&code);
            return Ok(Action { binds_text, code });
        }
        let (variant, mut body) = (slot.variant, self.carrier.finish(&body));
        // Before 0.14, only `()` could be in the `Ok` of this.
        if slot.field.is_none() && body.starts_with("Err(") {
            body.insert_str("Err".len(), "::<(), _>");
        }
        Ok(Action { binds_text, code: self.through_runtime(variant, &body) })
    }

    /// The action that leaves the result of `body` to `lexgen::logos`.
    fn through_runtime(&self, variant: &str, body: &str) -> String {
        let (start, otherwise) = match &self.refusal {
            _ if variant == "continue" => ("skip(".to_owned(), None),
            Refusal::Default => (format!("token({variant}, "), None),
            Refusal::Token(error) => (format!("token_or({error}, {variant}, "), None),
            Refusal::Action(error) => (format!("try_token({variant}, "), Some(error)),
        };
        let mut call = format!("return lexgen::logos::{start}|| {body})");
        if call.chars().count() > ACTION_WIDTH && !body.contains('\n') {
            call = format!("return lexgen::logos::{start}|| {})", as_block(&[], body));
        }
        match otherwise {
            Some(error) if call.contains('\n') => format!("{call}\n.unwrap_or_else(|| {error})"),
            Some(error) => format!("{call}\n    .unwrap_or_else(|| {error})"),
            None => call,
        }
    }

    /// Whether it is `logos::skip`, by any name.
    fn is_skip(&self, callback: &TokenStream) -> bool {
        let Ok(path) = syn::parse2::<syn::Path>(callback.clone()) else { return false };
        self.items.in_logos(self.scope, &segments(&path)).is_some_and(|it| it == ["skip"])
    }

    /// The code of a callback, with `self` for its lexer.
    fn body(&mut self, callback: &TokenStream, may_bind: bool) -> Result<Action, Remark> {
        let (text, written) = (self.text, syn::parse2::<Expr>(callback.clone()));
        let closure = match written.map_err(|_| not_a_callback(callback))? {
            Expr::Closure(closure) if closure.inputs.len() == 1 => closure,
            other => return Ok(Action { binds_text: false, code: self.carrier.call(&other)? }),
        };
        let lexer = variable(&closure.inputs[0]);
        let body = self.heeded(*closure.body)?;
        let nesting = Nesting::of_expression(&body);
        let mut uses = self.carrier.closure(&lexer, &body, &nesting)?;
        self.lifetimes.edit(&body, &nesting, &mut uses.edits);
        let body = place(&body);
        let is_text_free = !words(&text[body.clone()]).iter().any(|word| word == "text");
        let binds_text = may_bind && is_text_free && !uses.may_bump && !uses.slices.is_empty();
        for slice in uses.slices {
            uses.edits.replace(slice, if binds_text { "text" } else { "self.text()" });
        }
        let code =
            reindent(&uses.edits.apply(text, body.clone()), indentation(text, body.start), "");
        Ok(Action { binds_text, code })
    }

    /// Of a closure's `body` that begins with a bracket, logos reads only what is in that bracket.
    fn heeded(&mut self, body: Expr) -> Result<Expr, Remark> {
        let mut tokens = body.to_token_stream().into_iter();
        let Some(TokenTree::Group(first)) = tokens.next() else { return Ok(body) };
        if let Some(ignored) = tokens.next() {
            let message = "logos ignores the rest of this callback, so it is left out";
            self.warnings.push(Remark::new(place(&ignored), message));
        }
        let is_whole = first.delimiter() == Delimiter::Brace || first.stream().is_empty();
        let inside = syn::parse2(first.stream()).ok().filter(|_| !is_whole);
        Ok(inside.map_or_else(|| syn::parse2(first.to_token_stream()), Ok)?)
    }
}

pub fn not_a_callback(code: &impl ToTokens) -> Remark {
    Remark::new(place(code), "it is neither a closure nor a plain name")
}

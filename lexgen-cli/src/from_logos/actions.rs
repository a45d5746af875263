//! Makes an action of each definition's variant and callback.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Expr, Pat};

use super::certain::{self, Slot};
use super::derive::Definition;
use super::draft::ACTION_WIDTH;
use super::items::segments;
use super::methods::Methods;
use super::remark::Remark;
use super::rewrite::{Call, Nesting, lexer_uses};
use crate::rust_text::{as_block, indentation, place, reindent, words};

#[derive(Clone, PartialEq)]
pub struct Action {
    /// Whether it wants the match bound to `text`.
    pub binds_text: bool,
    pub code: String,
}

/// What logos makes of `None` and `false`.
pub enum Refusal {
    /// The default of the error type.
    Default,
    /// In 0.12, this token. So does any other error become.
    Token(String),
    /// What this action gives.
    Action(String),
}

pub struct Actions<'a> {
    pub methods: Methods<'a>,
    pub refusal: Refusal,
    pub warnings: Vec<Remark>,
}

impl Actions<'_> {
    pub fn of(&mut self, definition: &Definition<'_>) -> Action {
        let enum_name = self.methods.token.0.clone();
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
            let body = this.methods.carry_body(this.methods.scope, &body);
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
        let known = self.methods.copied.len();
        convert(self).unwrap_or_else(|Remark { place: guilty, message }| {
            self.methods.copied.truncate(known);
            let text = self.methods.text;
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
        let scope = self.methods.scope;
        let types = self.methods.types(scope);
        let is_skip = |path: &[String]| types.resolve(path).is_some_and(|it| it.ends_with("Skip"));
        if let Some(code) = certain::action(&body, slot, is_skip) {
            let code = self.methods.carry_body(scope, &code);
            return Ok(Action { binds_text, code });
        }
        let (variant, mut body) = (slot.variant, self.methods.carry_body(scope, &body));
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
        let (path, items) = (segments(&path), self.methods.items);
        let seen = items.seen_from(self.methods.scope);
        let is_it = |path: &[String]| path.ends_with(&["logos".to_owned(), "skip".to_owned()]);
        let mut imports = seen.iter().flat_map(|&scope| &items.scope(scope).imports);
        is_it(&path)
            || items.resolve(self.methods.scope, &path).is_none()
                && imports.any(|(name, whole)| match (name.as_str(), &path[..]) {
                    ("*", [only]) => is_it(&[&whole[..], std::slice::from_ref(only)].concat()),
                    (_, [first, rest @ ..]) => first == name && is_it(&[whole, rest].concat()),
                    _ => false,
                })
    }

    /// The code of a callback, with `self` for its lexer.
    fn body(&mut self, callback: &TokenStream, may_bind: bool) -> Result<Action, Remark> {
        let (scope, text) = (self.methods.scope, self.methods.text);
        let closure = match syn::parse2::<Expr>(callback.clone()) {
            Ok(Expr::Closure(closure)) if closure.inputs.len() == 1 => closure,
            Ok(Expr::Path(path)) if path.path.segments.iter().all(|it| it.arguments.is_none()) => {
                let call = Call {
                    path: segments(&path.path),
                    position: 0,
                    arguments: 1,
                    place: place(&path),
                };
                let code = format!("self.{}()", self.methods.for_call(scope, &call)?);
                return Ok(Action { binds_text: false, code });
            }
            _ => {
                return Err(Remark::new(
                    place(callback),
                    "it is neither a closure nor a plain name",
                ));
            }
        };
        let parameter =
            if let Pat::Type(typed) = &closure.inputs[0] { &typed.pat } else { &closure.inputs[0] };
        let lexer =
            if let Pat::Ident(it) = parameter { it.ident.to_string() } else { "_".to_owned() };
        let body = self.heeded(*closure.body)?;
        let nesting = Nesting::of_expression(&body);
        let mut uses = lexer_uses(body.to_token_stream(), &lexer, &nesting, &mut |call| {
            self.methods.for_call(scope, &call)
        })?;
        self.methods.lifetimes.edit(&body, &nesting, &mut uses.edits);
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

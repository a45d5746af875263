//! Makes an action of each definition's variant and callback.

use std::cell::Cell;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, Pat};

use super::derive::Definition;
use super::filters;
use super::items::segments;
use super::methods::Methods;
use super::remark::Remark;
use super::results::{Refusal, Results};
use super::rewrite::{Call, Nesting, each_path, lexer_uses};
use super::shape::{Shape, Slot};
use crate::rust_text::{indentation, place, reindent, words};

#[derive(Clone, PartialEq)]
pub struct Action {
    /// Whether it wants the match bound to `text`.
    pub binds_text: bool,
    pub code: String,
}

pub struct Actions<'a> {
    pub methods: Methods<'a>,
    pub refusal: Refusal,
    pub trait_name: String,
    pub uses_trait: bool,
    pub may_fail: bool,
    pub warnings: Vec<Remark>,
}

impl Actions<'_> {
    pub fn of(&mut self, definition: &Definition<'_>) -> Action {
        let enum_name = self.methods.token.0.clone();
        let variant =
            definition.variant.map_or("continue".to_owned(), |it| format!("{enum_name}::{}", it.0));
        let slot = Slot { enum_name: &enum_name, field: definition.variant.and_then(|it| it.1) };
        match (&definition.callback, slot.field) {
            (None, None) => Action { binds_text: false, code: variant },
            (None, Some(_)) => Action { binds_text: true, code: format!("{variant}(text)") },
            (Some(callback), _) => {
                self.or_by_hand(callback, |this| this.of_callback(callback, slot, &variant))
            }
        }
    }

    /// Takes on the callback that makes errors, and gives the action for text that nothing matches.
    pub fn of_error_callback(&mut self, callback: &TokenStream) -> Action {
        let Action { code, .. } = self.or_by_hand(callback, |this| this.body(callback, false));
        (self.refusal, self.may_fail) = (Refusal::Callback(code.clone()), true);
        let code = if code.starts_with("compile_error!") { code } else { format!("Err({code})?") };
        Action { binds_text: false, code }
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
            // Its action may well need the error type.
            self.may_fail = true;
            Action { binds_text: false, code: format!("compile_error!({advice:?})") }
        })
    }

    fn of_callback(
        &mut self,
        callback: &TokenStream,
        slot: Slot<'_>,
        variant: &str,
    ) -> Result<Action, Remark> {
        if self.is_skip(callback) {
            return Ok(Action { binds_text: false, code: "continue".to_owned() });
        }
        let Action { binds_text, code: body } = self.body(callback, true)?;
        let Methods { items, scope, copied, .. } = &self.methods;
        let declared = |code: &Expr| {
            let function = match code {
                Expr::MethodCall(call) if call.receiver.to_token_stream().to_string() == "self" => {
                    copied.iter().find(|method| call.method == method.name)?.function
                }
                Expr::Call(call) => {
                    let Expr::Path(path) = &*call.func else { return None };
                    items.resolve(*scope, &segments(&path.path))?
                }
                _ => return None,
            };
            let function = items.function(function);
            Some(match (slot.of_return_type(&function.signature.output), code) {
                // It is not copied, and so still gives logos's type.
                (Shape::Filter(_) | Shape::FilterResult(_), Expr::Call(_)) => Shape::Unknown,
                (Shape::Token, _) if function.owner.is_some_and(|it| it != slot.enum_name) => {
                    Shape::Unknown
                }
                (shape, _) => shape,
            })
        };
        let (refusal, trait_name) = (&self.refusal, &self.trait_name);
        let (uses_trait, may_fail) = (Cell::new(false), Cell::new(false));
        let results = Results {
            items,
            slot,
            variant,
            refusal,
            trait_name,
            declared: &declared,
            uses_trait,
            may_fail,
        };
        let refuse = |problem: &str| Remark::new(place(callback), problem);
        let code =
            results.action(&body).ok_or_else(|| refuse("it is not clear what its `?` gives"))?;

        let mut has_filter = false;
        each_path(code.parse().unwrap_or_default(), &Nesting::default(), &mut |path, _, _| {
            let callee = items
                .resolve(*scope, &path.iter().map(|&it| it.to_owned()).collect::<Vec<String>>());
            let output =
                callee.map(|id| items.function(id).signature.output.to_token_stream().to_string());
            has_filter |= filters::of_logos(path, items).is_some()
                || words(&output.unwrap_or_default())
                    .iter()
                    .any(|it| filters::of_logos(&[it], items).is_some());
        });
        let has_plain_errors = match refusal {
            Refusal::Default(error) => !error.contains("'s"),
            other => matches!(other, Refusal::Token(_)),
        };
        if has_filter {
            return Err(refuse("it takes a `Filter` or a `Skip` from other code"));
        } else if results.uses_trait.get() && !has_plain_errors {
            return Err(refuse("it is not clear what type it gives"));
        }
        self.uses_trait |= results.uses_trait.get();
        self.may_fail |= results.may_fail.get();
        Ok(Action { binds_text, code })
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
        let (tokens, nesting) =
            (closure.body.to_token_stream(), Nesting::of_expression(&closure.body));
        let mut uses =
            lexer_uses(tokens, &lexer, &nesting, &mut |call| self.methods.for_call(scope, &call))?;
        let body = place(&closure.body);
        let is_text_free = !words(&text[body.clone()]).iter().any(|word| word == "text");
        let binds_text = may_bind && is_text_free && !uses.may_bump && !uses.slices.is_empty();
        for slice in uses.slices {
            uses.edits.replace(slice, if binds_text { "text" } else { "self.text()" });
        }
        let code =
            reindent(&uses.edits.apply(text, body.clone()), indentation(text, body.start), "");
        Ok(Action { binds_text, code })
    }
}

//! Turns what a callback gives into what an action gives: a token, `continue` or an error.

use std::cell::Cell;

use syn::visit::{self, Visit};
use syn::{Block, Expr, Stmt};

use super::filters;
use super::items::{Items, segments};
use super::shape::{Shape, Slot};
use crate::rust_text::{Edits, indentation, place, reindent};

/// What logos makes of `None` and `false`.
#[derive(Clone)]
pub enum Refusal {
    /// In 0.12, this token. So does any other error become.
    Token(String),
    /// The default of this error type.
    Default(String),
    /// What this code gives.
    Callback(String),
}

pub struct Results<'a> {
    pub items: &'a Items<'a>,
    pub slot: Slot<'a>,
    /// The variant's path, or `continue` for a `skip`.
    pub variant: &'a str,
    pub refusal: &'a Refusal,
    /// The trait that lets rustc tell what a callback gives.
    pub trait_name: &'a str,
    pub declared: &'a dyn Fn(&Expr) -> Option<Shape>,
    pub uses_trait: Cell<bool>,
    pub may_fail: Cell<bool>,
}

/// An expression, after a statement perhaps.
struct Steps(Option<String>, String);

impl Steps {
    fn expression(self) -> String {
        match self {
            Self(Some(first), last) if first.contains('\n') => {
                format!("{{\n    {};\n    {last}\n}}", reindent(&first, "", "    "))
            }
            Self(Some(first), last) => format!("{{ {first}; {last} }}"),
            Self(None, last) => last,
        }
    }
}

/// The `return` and `?` of a callback, and not of a closure or function inside it.
#[derive(Default)]
struct Exits<'e> {
    returns: Vec<&'e syn::ExprReturn>,
    tries: Vec<&'e syn::ExprTry>,
}

impl<'e> Visit<'e> for Exits<'e> {
    fn visit_expr(&mut self, code: &'e Expr) {
        match code {
            Expr::Closure(_) | Expr::Async(_) => return,
            Expr::Return(exit) => return self.returns.push(exit),
            Expr::Try(exit) => self.tries.push(exit),
            _ => {}
        }
        visit::visit_expr(self, code);
    }

    fn visit_item(&mut self, _: &'e syn::Item) {}
}

impl Results<'_> {
    /// The action for a callback's `body`, in which the lexer is `self` already. `None` if it has a
    /// `?` that could not do the same there.
    pub fn action(&self, body: &str) -> Option<String> {
        let code: Expr = syn::parse_str(body).ok()?;
        let (mut exits, mut edits) = (Exits::default(), Edits::default());
        exits.visit_expr(&code);
        if !exits.tries.is_empty() {
            let words = crate::rust_text::words(body);
            let has = |word: &str| words.iter().any(|it| it == word);
            let unwrap = match (self.refusal, has("Some") || has("None"), has("Ok") || has("Err")) {
                (Refusal::Default(error), true, false) => or_default(error),
                (Refusal::Default(_) | Refusal::Callback(_), false, true) => String::new(),
                _ => return None,
            };
            exits.tries.iter().for_each(|exit| edits.insert(place(exit).end - 1, &unwrap));
            self.may_fail.set(true);
        }
        for exit in exits.returns {
            let result = match &exit.expr {
                Some(result) => self.of_code(result, body, &edits).expression(),
                None => self.variant.to_owned(),
            };
            let new = match result.strip_suffix('?').filter(|_| result.starts_with("Err(")) {
                Some(error)
                    if matches!(self.refusal, Refusal::Default(_)) && result == self.refused() =>
                {
                    format!("return {error}")
                }
                Some(_) => format!("return {result}"),
                None if result == "continue" => result,
                None => format!("return Ok(Some({result}))"),
            };
            edits.replace(place(exit), new);
        }
        let body = edits.apply(body, 0..body.len());
        let code: Expr = syn::parse_str(&body).ok()?;
        Some(self.of_code(&code, &body, &Edits::default()).expression())
    }

    /// `code` is parsed from `text`, to which `earlier` edits apply.
    fn of_code(&self, code: &Expr, text: &str, earlier: &Edits) -> Steps {
        let written = |part: &Expr| {
            reindent(&earlier.apply(text, place(part)), indentation(text, place(part).start), "")
        };
        let has_filter =
            || crate::rust_text::words(&written(code)).iter().any(|it| it.starts_with("Filter"));
        let has_branches = match code {
            Expr::If(branch) => branch.else_branch.is_some(),
            Expr::Block(block) => block.label.is_none(),
            _ => matches!(code, Expr::Match(_)),
        };
        if has_branches && (!self.slot.holds_wrapper() || has_filter()) {
            // On its own, so that the edits of its parts do not overlap the earlier ones.
            let text = written(code);
            let mut edits = Edits::default();
            syn::parse_str(&text)
                .iter()
                .for_each(|code| self.edit_branches(code, &text, &mut edits));
            return Steps(None, edits.apply(&text, 0..text.len()));
        }
        let (path, argument) = match code {
            Expr::Path(path) => (segments(&path.path), None),
            Expr::Call(call) => match (&*call.func, call.args.first()) {
                (Expr::Path(path), argument) => (segments(&path.path), argument),
                _ => Default::default(),
            },
            _ => Default::default(),
        };
        let path: Vec<&str> = path.iter().map(String::as_str).collect();
        let own = filters::of_logos(&path, self.items);
        let path = own.unwrap_or(if self.slot.holds_wrapper() { &[] } else { &path });
        match (path, argument, code) {
            ([.., "Skip"], None, _) if own.is_some() => Steps(None, "continue".to_owned()),
            ([.., "Emit"], Some(value), _) if own.is_some() && self.slot.field.is_some() => {
                self.of_shape(&written(value), &Shape::Field)
            }
            (["Some" | "Ok"], Some(value), _) if self.slot.field.is_some() => {
                self.of_shape(&written(value), &Shape::Field)
            }
            (["Some" | "Ok"] | ["Filter" | "FilterResult", "Emit"] | ["Emit"], Some(value), _) => {
                self.of_code(value, text, earlier)
            }
            (["Err"] | ["FilterResult", "Error"], Some(error), _) => {
                Steps(None, self.failure(&written(error)))
            }
            (["None"] | ["FilterResult", "Error"], None, _) => Steps(None, self.refused()),
            (_, _, _) if self.leaves(code) => Steps(None, written(code)),
            (_, _, Expr::Lit(_)) if self.slot.field.is_none() => Steps(
                None,
                if written(code) == "true" { self.variant.to_owned() } else { self.refused() },
            ),
            _ => {
                let shape = self.slot.of_code(code, self.declared);
                let is_postfix =
                    matches!(code, Expr::Call(_) | Expr::MethodCall(_) | Expr::Paren(_));
                match shape {
                    Shape::Option(_) | Shape::Result(_) if !is_postfix => {
                        self.of_shape(&format!("({})", written(code)), &shape)
                    }
                    _ => self.of_shape(&written(code), &shape),
                }
            }
        }
    }

    fn edit_branches(&self, code: &Expr, text: &str, edits: &mut Edits) {
        match code {
            Expr::Block(block) if block.label.is_none() => {
                self.edit_block(&block.block, text, edits)
            }
            Expr::Match(choice) => {
                choice.arms.iter().for_each(|arm| self.edit_branches(&arm.body, text, edits))
            }
            Expr::If(syn::ExprIf { then_branch, else_branch: Some((_, other)), .. }) => {
                self.edit_block(then_branch, text, edits);
                self.edit_branches(other, text, edits);
            }
            _ => {
                let new = self.of_code(code, text, &Edits::default()).expression();
                edits
                    .replace(place(code), reindent(&new, "", indentation(text, place(code).start)));
            }
        }
    }

    fn edit_block(&self, block: &Block, text: &str, edits: &mut Edits) {
        let Some(last) = block.stmts.last() else {
            return edits.replace(place(block), format!("{{ {} }}", self.variant));
        };
        let indent = indentation(text, place(last).start);
        let gap =
            if text[place(block)].contains('\n') { format!("\n{indent}") } else { " ".to_owned() };
        match last {
            Stmt::Expr(code, _) if self.leaves(code) => {}
            Stmt::Expr(code, None) => {
                let Steps(first, then) = self.of_code(code, text, &Edits::default());
                let is_statement = matches!(code, Expr::If(_) | Expr::ForLoop(_) | Expr::While(_));
                let end = if is_statement { "" } else { ";" };
                let first =
                    first.map(|first| format!("{}{end}{gap}", reindent(&first, "", indent)));
                edits
                    .replace(place(code), first.unwrap_or_default() + &reindent(&then, "", indent));
            }
            _ => edits.insert(place(last).end, gap + self.variant),
        }
    }

    /// Whether `code` gives nothing, since it goes elsewhere.
    fn leaves(&self, code: &Expr) -> bool {
        match code {
            Expr::Macro(call) => ["panic", "todo", "unreachable", "unimplemented"]
                .iter()
                .any(|it| call.mac.path.is_ident(it)),
            Expr::Try(exit) => {
                matches!(&*exit.expr, Expr::Call(call) if matches!(&*call.func, Expr::Path(it) if it.path.is_ident("Err")))
            }
            _ => matches!(code, Expr::Return(_) | Expr::Continue(_)),
        }
    }

    /// `code` can take a method call after it.
    fn of_shape(&self, code: &str, shape: &Shape) -> Steps {
        let variant = self.variant;
        let then = |last: &str| Steps((code != "()").then(|| code.to_owned()), last.to_owned());
        // A pattern for what is wrapped, and its arm.
        let arm = |inner: &Shape| match inner {
            Shape::Unit | Shape::Skip => ("()", self.of_shape("()", inner).expression()),
            Shape::Token => ("token", "token".to_owned()),
            _ => ("value", self.of_shape("value", inner).expression()),
        };
        let choose = |code: &str, arms: &[String]| {
            let arms: String =
                arms.iter().map(|arm| format!("    {},\n", reindent(arm, "", "    "))).collect();
            format!("match {code} {{\n{arms}}}")
        };
        let wrapped = |[open, close]: [&str; 2], inner: &Shape| {
            let (pattern, result) = arm(inner);
            format!("{open}{pattern}{close} => {result}")
        };
        let tried = |suffix: &str| {
            self.may_fail.set(true);
            format!("{code}{suffix}?")
        };
        let skipped = "None => continue".to_owned();
        Steps(
            None,
            match (shape, self.refusal) {
                (Shape::Unit, _) => return then(variant),
                (Shape::Skip, _) => return then("continue"),
                (Shape::Field, _) => format!("{variant}({code})"),
                (Shape::Token, _) => code.to_owned(),
                (Shape::Bool, _) => {
                    format!("if {code} {{ {variant} }} else {{ {} }}", self.refused())
                }
                (Shape::Option(inner) | Shape::Result(inner), Refusal::Token(error)) => {
                    match **inner {
                        Shape::Field => format!("{code}.map_or({error}, {variant})"),
                        _ => format!("{code}.map_or({error}, |()| {variant})"),
                    }
                }
                (Shape::Option(inner), Refusal::Default(error)) => {
                    return self.of_shape(&tried(&or_default(error)), inner);
                }
                (Shape::Option(inner), Refusal::Callback(_)) => choose(
                    code,
                    &[wrapped(["Some(", ")"], inner), format!("None => {}", self.refused())],
                ),
                (Shape::Result(inner), _) => return self.of_shape(&tried(""), inner),
                (Shape::Filter(inner), _) => {
                    choose(code, &[wrapped(["Some(", ")"], inner), skipped])
                }
                (Shape::FilterResult(inner), Refusal::Token(error)) => {
                    let rest = ["Ok(None) => continue".to_owned(), format!("Err(()) => {error}")];
                    choose(code, &[&[wrapped(["Ok(Some(", "))"], inner)], &rest[..]].concat())
                }
                (Shape::FilterResult(inner), _) => {
                    choose(&tried(""), &[wrapped(["Some(", ")"], inner), skipped])
                }
                (Shape::Unknown, _) => {
                    self.uses_trait.set(true);
                    let typed = if self.slot.field.is_some() { "" } else { "::<()>" };
                    let code = format!("{}{typed}::result({code})", self.trait_name);
                    return self.of_shape(&code, &Shape::Result(self.slot.plain().into()));
                }
            },
        )
    }

    fn failure(&self, error: &str) -> String {
        if let Refusal::Token(token) = self.refusal {
            return token.clone();
        }
        self.may_fail.set(true);
        format!("Err({error})?")
    }

    fn refused(&self) -> String {
        match self.refusal {
            Refusal::Default(error) if error == "()" => self.failure(error),
            Refusal::Default(error) => self.failure(&format!("{}()", default_of(error))),
            Refusal::Token(code) | Refusal::Callback(code) => self.failure(code),
        }
    }
}

fn default_of(error: &str) -> String {
    let is_path = error.chars().all(|c| c.is_alphanumeric() || "_:".contains(c));
    if is_path { format!("{error}::default") } else { format!("<{error}>::default") }
}

/// What makes a `Result` of an `Option`.
pub fn or_default(error: &str) -> String {
    if error == "()" {
        ".ok_or(())".to_owned()
    } else {
        format!(".ok_or_else({})", default_of(error))
    }
}

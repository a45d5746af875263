//! Where each local variable is in sight, since one that hides a lexer is not that lexer.

use std::collections::BTreeMap;
use std::ops::Range;

use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Expr, Pat, Token};

use crate::rust_text::place;

/// The variables of a file, but for the parameters of functions.
#[derive(Default)]
pub struct Bindings {
    /// For each name, the offsets at which a pattern binds it, and where that is in sight.
    by_name: BTreeMap<String, Vec<(usize, Range<usize>)>>,
    /// Where the variables of a `let` in the current condition go out of sight.
    end_of_branch: usize,
}

impl Bindings {
    /// The offset of the pattern that binds `name`, as that is used or bound at `offset`.
    pub fn meant(&self, name: &str, offset: usize) -> Option<usize> {
        let all = self.by_name.get(name)?.iter();
        all.filter(|(at, sight)| *at == offset || sight.contains(&offset)).map(|it| it.0).max()
    }

    pub fn is_bound_at(&self, name: &str, offset: usize) -> bool {
        self.meant(name, offset) == Some(offset)
    }

    fn add(&mut self, pattern: &Pat, sight: Range<usize>) {
        let mut names = Names::default();
        names.visit_pat(pattern);
        for (name, at) in names.0 {
            self.by_name.entry(name).or_default().push((at, sight.clone()));
        }
    }

    fn in_branch(&mut self, end: usize, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.end_of_branch, end);
        visit(self);
        self.end_of_branch = outer;
    }
}

impl Visit<'_> for Bindings {
    fn visit_block(&mut self, block: &syn::Block) {
        for statement in &block.stmts {
            if let syn::Stmt::Local(local) = statement {
                self.add(&local.pat, place(&local.semi_token).end..end_of(block));
            }
        }
        visit::visit_block(self, block);
    }

    fn visit_expr_closure(&mut self, closure: &syn::ExprClosure) {
        closure.inputs.iter().for_each(|input| self.add(input, place(&closure.body)));
        visit::visit_expr_closure(self, closure);
    }

    fn visit_expr_for_loop(&mut self, it: &syn::ExprForLoop) {
        self.add(&it.pat, it.body.brace_token.span.join().byte_range());
        visit::visit_expr_for_loop(self, it);
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        let whole = place(arm);
        self.add(&arm.pat, whole.clone());
        self.in_branch(whole.end, |this| visit::visit_arm(this, arm));
    }

    fn visit_expr_if(&mut self, it: &syn::ExprIf) {
        self.in_branch(end_of(&it.then_branch), |this| visit::visit_expr_if(this, it));
    }

    fn visit_expr_while(&mut self, it: &syn::ExprWhile) {
        self.in_branch(end_of(&it.body), |this| visit::visit_expr_while(this, it));
    }

    fn visit_expr_let(&mut self, it: &syn::ExprLet) {
        self.add(&it.pat, place(&it.expr).end..self.end_of_branch);
        visit::visit_expr_let(self, it);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let arguments = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
        arguments.iter().flatten().for_each(|argument| self.visit_expr(argument));
    }
}

fn end_of(block: &syn::Block) -> usize {
    block.brace_token.span.close().byte_range().end
}

/// The variables of one pattern, with their offsets.
#[derive(Default)]
struct Names(Vec<(String, usize)>);

impl Visit<'_> for Names {
    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.0.push((pattern.ident.to_string(), place(&pattern.ident).start));
        visit::visit_pat_ident(self, pattern);
    }

    /// What an arm's guard binds is not the arm's.
    fn visit_expr(&mut self, _: &Expr) {}
}

//! Finds the parts of a regex that mean something else than they seem to.
//!
//! Each is valid, so each gets only a warning, and only where its writer can hardly have meant it.

mod classes;
mod escapes;
mod finding;
mod ranges;

use regex_syntax::ast::{Ast, ClassSet, ClassSetBinaryOp, ClassSetItem};

pub use finding::{Context, Finding};

/// What `#[allow(..)]` names to let them stand.
pub const LINT: &str = "misleading_regex";

impl Context<'_> {
    pub fn in_node(self, ast: &Ast) -> Option<Finding> {
        match ast {
            Ast::Assertion(assertion) => escapes::angle_bracket(assertion),
            Ast::Literal(literal) => escapes::high_byte(literal, self),
            Ast::Concat(concat) => escapes::spelt_utf8(&concat.asts, self),
            Ast::ClassBracketed(class) => self.in_members(members(&class.kind)),
            _ => None,
        }
    }

    pub fn in_class_item(self, item: &ClassSetItem) -> Option<Finding> {
        match item {
            ClassSetItem::Literal(literal) => escapes::high_byte(literal, self),
            // A range that goes on past U+FF is plainly one of characters.
            ClassSetItem::Range(range) if range.end.c <= '\u{FF}' => {
                [&range.start, &range.end].into_iter().find_map(|it| escapes::high_byte(it, self))
            }
            ClassSetItem::Bracketed(class) => classes::unknown_name(class, self.text)
                .or_else(|| self.in_members(members(&class.kind))),
            _ => None,
        }
    }

    pub fn in_operation(self, operation: &ClassSetBinaryOp) -> Option<Finding> {
        let sides = [&operation.lhs, &operation.rhs].map(|side| members(side));
        classes::doubled_sign(operation, sides, self)
            .or_else(|| sides.into_iter().find_map(|side| self.in_members(side)))
    }

    fn in_members(self, members: &[ClassSetItem]) -> Option<Finding> {
        classes::name_without_brackets(members)
            .or_else(|| ranges::accidental(members, self.text))
            .or_else(|| classes::bar_between_members(members, self.text))
    }
}

/// What `set` lists. An operation lists nothing itself.
fn members(set: &ClassSet) -> &[ClassSetItem] {
    match set {
        ClassSet::Item(ClassSetItem::Union(union)) => &union.items,
        ClassSet::Item(ClassSetItem::Empty(_)) | ClassSet::BinaryOp(_) => &[],
        ClassSet::Item(item) => std::slice::from_ref(item),
    }
}

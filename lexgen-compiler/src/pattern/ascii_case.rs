//! `#[ignore_case(ascii)]`, which `regex-syntax` does not have: rewrites a regex to name both cases.

use std::ops::Range;

use regex_syntax::ast::{Ast, ClassSetItem, Span};
use regex_syntax::hir::{Class, HirKind};

/// A part of a regex, and what to put in its place.
pub type Edit = (Range<usize>, String);

pub fn edit_for_node(ast: &Ast, text: &str) -> Option<Edit> {
    match ast {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            Some((range(&literal.span), format!("[{}{}]", literal.c, other_case(literal.c))))
        }
        Ast::ClassUnicode(class) => edit_for_class(&class.span, class.is_negated(), text),
        _ => None,
    }
}

pub fn edit_for_item(item: &ClassSetItem, text: &str) -> Option<Edit> {
    let (first, last) = match item {
        ClassSetItem::Literal(literal) => (literal.c, literal.c),
        ClassSetItem::Range(range) => (range.start.c, range.end.c),
        ClassSetItem::Ascii(class) => return edit_for_class(&class.span, class.negated, text),
        ClassSetItem::Unicode(class) => {
            return edit_for_class(&class.span, class.is_negated(), text);
        }
        _ => return None,
    };
    let (end, others) = (item.span().end.offset, other_cases(|c| (first..=last).contains(&c)));
    (!others.is_empty()).then(|| (end..end, format!("[{others}]")))
}

/// `edits` are in order, and do not overlap.
pub fn apply(text: &str, edits: &[Edit]) -> String {
    let (mut edited, mut done) = (String::new(), 0);
    for (place, replacement) in edits {
        edited.extend([&text[done..place.start], replacement]);
        done = place.end;
    }
    edited + &text[done..]
}

/// As in the `regex` crate, a class is folded before it is negated.
fn edit_for_class(span: &Span, is_negated: bool, text: &str) -> Option<Edit> {
    let written = &text[range(span)];
    let hir = regex_syntax::parse(&format!("(?x)[{written}]")).ok()?;
    let HirKind::Class(Class::Unicode(class)) = hir.kind() else { return None };
    let has = |c: char| class.iter().any(|range| (range.start()..=range.end()).contains(&c));
    let others = other_cases(|c| has(c) != is_negated);
    let operator = if is_negated { "--" } else { "" };
    (!others.is_empty()).then(|| (range(span), format!("[{written}{operator}[{others}]]")))
}

/// The letters that are not in a set, though their other case is.
fn other_cases(has: impl Fn(char) -> bool) -> String {
    ('A'..='Z').chain('a'..='z').filter(|&c| !has(c) && has(other_case(c))).collect()
}

fn other_case(letter: char) -> char {
    char::from(letter as u8 ^ 0x20)
}

pub fn range(span: &Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

//! Classes that do not hold what they seem to list.

use regex_syntax::ast::{
    Ast, ClassAsciiKind, ClassBracketed, ClassSet, ClassSetBinaryOp, ClassSetBinaryOpKind,
    ClassSetItem, LiteralKind,
};
use regex_syntax::hir::translate::TranslatorBuilder;

use super::finding::{Context, Finding};
use crate::diagnostic::suggest;
use crate::grammar::Case;
use crate::pattern::ascii_case::range;
use crate::printable::printable;

const NAMES: [&str; 14] = [
    "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct",
    "space", "upper", "word", "xdigit",
];

/// `[:alpha:]`, for `[[:alpha:]]`.
pub fn name_without_brackets(members: &[ClassSetItem]) -> Option<Finding> {
    let colons: Vec<usize> =
        (0..members.len()).filter(|&at| bare(&members[at]) == Some(':')).collect();
    colons.windows(2).find_map(|pair| {
        let inside: String =
            members[pair[0] + 1..pair[1]].iter().map(bare).collect::<Option<_>>()?;
        ClassAsciiKind::from_name(inside.trim_start_matches('^'))?;
        Some(Finding {
            place: members[pair[0]].span().start.offset..members[pair[1]].span().end.offset,
            message: format!(
                "`:{inside}:` names no class here: it lists a colon and those letters"
            ),
            help: format!("give the name brackets of its own, as in `[[:{inside}:]]`"),
        })
    })
}

/// `[:alhpa:]`, inside another class.
pub fn unknown_name(class: &ClassBracketed, text: &str) -> Option<Finding> {
    let name = text[range(&class.span)].strip_prefix("[:")?.strip_suffix(":]")?;
    let name = name.trim_start_matches('^');
    (name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic())).then(|| Finding {
        place: range(&class.span),
        message: format!("no class is named `{name}`, so this lists a colon and those letters"),
        help: match suggest(name, NAMES) {
            Some(question) => format!("correct the name ({question})"),
            None => format!("write one of {}", NAMES.join(", ")),
        },
    })
}

/// `[e|E]`, `[\r|\n]` and `[a-z|0-9|_]`. Among other signs, one `|` is just a sign.
pub fn bar_between_members(members: &[ClassSetItem], text: &str) -> Option<Finding> {
    let is_bar = |member: &&ClassSetItem| bare(member) == Some('|');
    let is_word = |member: &ClassSetItem| match member {
        ClassSetItem::Range(range) => range.start.c.is_alphanumeric(),
        _ => bare(member).is_some_and(char::is_alphanumeric),
    };
    let is_separator = match members {
        [left, bar, right] if is_bar(&bar) => {
            let sides = [left, right].map(character);
            // `[^\r|\n]` may well be the cell of a table.
            let is_negated = text[..left.span().start.offset].ends_with('^');
            is_word(left) && is_word(right)
                || sides == [Some('+'), Some('-')]
                || !is_negated && sides.iter().all(|it| it.is_some_and(char::is_whitespace))
        }
        _ => {
            let is_between = |three: &&[ClassSetItem]| {
                !is_bar(&&three[0]) && is_bar(&&three[1]) && !is_bar(&&three[2])
            };
            members.windows(3).filter(is_between).count() > 1
        }
    };
    members.iter().find(is_bar).filter(|_| is_separator).map(|bar| Finding {
        place: range(bar.span()),
        message: "in a class, `|` separates nothing: this one also matches a `|`".to_owned(),
        help: r"leave it out, or write `\|` for the sign".to_owned(),
    })
}

/// `--`, `&&` or `~~`, where it makes no sense as an operator. `sides` has what its operands list.
pub fn doubled_sign(
    operation: &ClassSetBinaryOp,
    sides: [&[ClassSetItem]; 2],
    context: Context<'_>,
) -> Option<Finding> {
    let [left, right] = sides;
    let is_literal = |it: &ClassSetItem| matches!(it, ClassSetItem::Literal(_));
    let is_spelt_out = |it: &ClassSetItem| is_literal(it) || matches!(it, ClassSetItem::Range(_));
    let is_nested = |it: &ClassSetItem| matches!(it, ClassSetItem::Bracketed(_));
    let is_flat = matches!(*operation.lhs, ClassSet::Item(_)) && !left.iter().any(is_nested);
    let is_senseless = right.is_empty()
        || is_flat
            && right.iter().all(is_spelt_out)
            && (left.iter().all(is_literal) || has_disjoint_sides(operation, context));
    let place = operation.lhs.span().end.offset..operation.rhs.span().start.offset;
    // Nobody lists `&&` between two letters.
    let is_between_letters = operation.kind == ClassSetBinaryOpKind::Intersection
        && context.text[..place.start].ends_with(char::is_alphanumeric)
        && context.text[place.end..].starts_with(char::is_alphanumeric);
    if !is_senseless || is_between_letters {
        return None;
    }
    let [before, after] =
        [&operation.lhs, &operation.rhs].map(|side| match &context.text[range(side.span())] {
            "" => "nothing".to_owned(),
            written if written.len() > 40 => "the rest".to_owned(),
            written => format!("`{}`", printable(written)),
        });
    let (sign, meaning) = match operation.kind {
        ClassSetBinaryOpKind::Difference => ('-', format!("{before} without {after}")),
        ClassSetBinaryOpKind::Intersection => {
            ('&', format!("what is both in {before} and in {after}"))
        }
        ClassSetBinaryOpKind::SymmetricDifference => {
            ('~', format!("what is in {before} or in {after}, but not in both"))
        }
    };
    Some(Finding {
        place,
        message: format!("in a class, `{sign}{sign}` is an operator: this one means {meaning}"),
        help: format!(r"write `\{sign}`, once, for the sign"),
    })
}

/// The sides must be flat, since a clone recurses.
fn has_disjoint_sides(operation: &ClassSetBinaryOp, context: Context<'_>) -> bool {
    let common = ClassSetBinaryOp { kind: ClassSetBinaryOpKind::Intersection, ..operation.clone() };
    let class =
        ClassBracketed { span: operation.span, negated: false, kind: ClassSet::BinaryOp(common) };
    let mut translator = TranslatorBuilder::new();
    translator.utf8(false).unicode(context.flags.unicode);
    translator.case_insensitive(context.flags.case != Case::Exact);
    let common = translator.build().translate(context.text, &Ast::class_bracketed(class));
    common.is_ok_and(|hir| hir.properties().minimum_len().is_none())
}

fn character(member: &ClassSetItem) -> Option<char> {
    match member {
        ClassSetItem::Literal(literal) => Some(literal.c),
        _ => None,
    }
}

/// A character that has no backslash.
fn bare(member: &ClassSetItem) -> Option<char> {
    match member {
        ClassSetItem::Literal(literal) if literal.kind == LiteralKind::Verbatim => Some(literal.c),
        _ => None,
    }
}

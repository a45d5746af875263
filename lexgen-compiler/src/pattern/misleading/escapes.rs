//! Escapes that mean something else in lex and flex.

use regex_syntax::ast::{Assertion, AssertionKind, Ast, HexLiteralKind, Literal, LiteralKind};

use super::finding::{Context, Finding};
use crate::pattern::ascii_case::range;

/// `\<` and `\>`.
pub fn angle_bracket(assertion: &Assertion) -> Option<Finding> {
    let (sign, end) = match assertion.kind {
        AssertionKind::WordBoundaryStartAngle => ('<', "start"),
        AssertionKind::WordBoundaryEndAngle => ('>', "end"),
        _ => return None,
    };
    Some(Finding {
        place: range(&assertion.span),
        message: format!(r"`\{sign}` matches no `{sign}`: it tests for the {end} of a word"),
        help: format!(r"write `{sign}` for the sign or `\b{{{end}}}` for the test"),
    })
}

/// `\x80` on byte input.
pub fn high_byte(literal: &Literal, context: Context<'_>) -> Option<Finding> {
    let byte = as_high_byte(literal).filter(|_| context.bytes && context.flags.unicode)?;
    let [first, second] = [0xC0 | byte >> 6, 0x80 | byte & 0x3F];
    Some(Finding {
        place: range(&literal.span),
        message: format!(
            r"with Unicode on, `\x{byte:02X}` is the character U+00{byte:02X}, which is the two bytes {first:02X} {second:02X}"
        ),
        help: format!(
            r#"write br"..." or `(?-u:...)` for the byte, or `\u{{{byte:X}}}` for the character"#
        ),
    })
}

/// `\xC3\xA9` on `str` input, meant as the UTF-8 of `é`.
pub fn spelt_utf8(parts: &[Ast], context: Context<'_>) -> Option<Finding> {
    let byte = |part: &Ast| match part {
        Ast::Literal(literal) if !context.bytes && context.flags.unicode => as_high_byte(literal),
        _ => None,
    };
    (0..parts.len()).find_map(|at| {
        let bytes: Vec<u8> = parts[at..].iter().take(4).map_while(byte).collect();
        let meant = bytes.utf8_chunks().next()?.valid().chars().next()?;
        let (count, point) = (meant.len_utf8(), u32::from(meant));
        Some(Finding {
            place: parts[at].span().start.offset..parts[at + count - 1].span().end.offset,
            message: format!(
                "these escapes match {count} characters, and not the bytes of U+{point:04X}"
            ),
            help: format!(r"write `\u{{{point:X}}}` for that one character"),
        })
    })
}

fn as_high_byte(literal: &Literal) -> Option<u8> {
    let is_two_digits = literal.kind == LiteralKind::HexFixed(HexLiteralKind::X);
    u8::try_from(literal.c).ok().filter(|byte| is_two_digits && !byte.is_ascii())
}

//! What to say of a regex that `regex-syntax` refuses.

use std::ops::Range;

use regex_syntax::{ast, hir};

use crate::diagnostic::Diagnostic;
use crate::grammar::Site;

/// The range of `text` that is nearest to `span` of the text that was parsed in its place.
pub fn range_in(text: &str, span: &ast::Span) -> Range<usize> {
    let is_boundary = |&at: &usize| text.is_char_boundary(at);
    let start = (0..=span.start.offset).rfind(is_boundary).unwrap_or(0);
    start..(span.end.offset..text.len()).find(is_boundary).unwrap_or(text.len())
}

pub fn syntax_error(error: &ast::Error, text: &str, site: Site) -> Diagnostic {
    use ast::ErrorKind as Kind;
    let place = range_in(text, error.span());
    if let (Kind::RepetitionMissing | Kind::RepetitionCountDecimalEmpty, Some((name, place))) =
        (error.kind(), flex_reference(text, &place))
    {
        let message = format!("invalid regex: braces hold a count, and `{name}` is none");
        let help = format!(
            r"write `(?&{})` for a pattern that `let` has named, or `\{{` for a brace",
            name.replace('-', "_")
        );
        return Diagnostic::error(site, message, help).pointing_at(text, place);
    }
    let help = match *error.kind() {
        Kind::NestLimitExceeded(limit) => {
            let error =
                Diagnostic::limit(site, "this pattern nests too deeply", "nesting", limit as usize);
            return error.pointing_at(text, place);
        }
        Kind::UnsupportedLookAround if text[place.clone()].contains('<') => {
            r"look back with `^` or `\b`, or enter a mode after the text that must come first"
        }
        Kind::UnsupportedLookAround if text[place.clone()].contains('!') => {
            r#"put `if !followed_by(r"...")` after the pattern"#
        }
        Kind::UnsupportedLookAround => r#"put `if followed_by(r"...")` after the pattern"#,
        Kind::UnsupportedBackreference if is_octal(&text[place.start..]) => {
            r"there are no octal escapes: write the number in hex, as in `\x00` or `\x1B`"
        }
        Kind::UnsupportedBackreference => {
            "match the opener, then find its closer in `self.remainder()` and call `self.bump(n)`"
        }
        Kind::GroupNameDuplicate { .. } => {
            r#"rename one; alternatives may share a name as patterns of their own, `r"..." | r"..."`"#
        }
        Kind::FlagUnrecognized if text[place.start..].starts_with('&') => {
            "a reference is written `(?&name)`"
        }
        Kind::FlagUnrecognized => "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`",
        Kind::ClassEscapeInvalid if text[place.clone()].ends_with(['<', '>']) => {
            "`<` and `>` need no backslash"
        }
        Kind::ClassRangeInvalid if !text[place.clone()].contains(char::is_alphanumeric) => {
            r"write `\-` for a hyphen; for a range, put the lower bound first"
        }
        Kind::ClassRangeInvalid | Kind::RepetitionCountInvalid => "put the lower bound first",
        Kind::EscapeUnrecognized | Kind::EscapeUnexpectedEof => r"write `\\` to match a backslash",
        _ => r#"to match a special character, put `\` before it, or use a plain "..." literal"#,
    };
    let message = format!("invalid regex: {}", error.kind());
    Diagnostic::error(site, message, help).pointing_at(text, place)
}

pub fn meaning_error(error: &hir::Error, text: &str, site: Site) -> Diagnostic {
    let help = match error.kind() {
        hir::ErrorKind::InvalidUtf8 => {
            r#"use an `r"..."` pattern, or declare `type Input = [u8];`"#
        }
        hir::ErrorKind::UnicodeNotAllowed => r#"use an `r"..."` pattern, which has Unicode on"#,
        _ => r"properties are written like `\p{Letter}`, `\p{Greek}` or `\p{XID_Start}`",
    };
    let message = format!("invalid regex: {}", error.kind());
    Diagnostic::error(site, message, help).pointing_at(text, range_in(text, error.span()))
}

/// The name in braces whose `{` the error at `place` is about, with its place: flex's `{digit}`.
fn flex_reference<'t>(text: &'t str, place: &Range<usize>) -> Option<(&'t str, Range<usize>)> {
    let start = if text[place.start..].starts_with('{') {
        place.start
    } else {
        text[..place.start].strip_suffix('{')?.len()
    };
    let (name, _) = text[start + 1..].split_once('}')?;
    let is_name = name.starts_with(|c: char| c == '_' || c.is_alphabetic())
        && name.chars().all(|c| c == '_' || c == '-' || c.is_alphanumeric());
    is_name.then(|| (name, start..start + name.len() + 2))
}

/// Whether `rest` begins with `\0`, or with a backslash and three digits.
fn is_octal(rest: &str) -> bool {
    rest.starts_with(r"\0") || rest.bytes().skip(1).take_while(u8::is_ascii_digit).count() > 2
}

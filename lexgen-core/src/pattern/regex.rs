//! Parses one regex with `regex-syntax`, and adds `(?&name)` to its dialect.
//!
//! Each reference is overwritten by a plain group of the same length before parsing, so places in
//! errors stay right. The group is then found again by its offset.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind};

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Site};

pub struct Regex {
    pub hir: Hir,
    pub references: Vec<Reference>,
}

pub struct Reference {
    pub name: String,
    pub place: Range<usize>,
    /// The capture group that stands in for it.
    pub group: u32,
    /// Whether `(?i)` is in force there.
    pub ignore_case: bool,
}

pub fn parse(
    text: &str,
    unicode: bool,
    ignore_case: bool,
    site: Site,
    grammar: &Grammar,
) -> Result<Regex, Diagnostic> {
    let places = reference_places(text);
    let mut plain = text.to_owned();
    for place in &places {
        plain.replace_range(place.clone(), &format!("({})", "a".repeat(place.len() - 2)));
    }
    let nesting = u32::try_from(grammar.limits.nesting).unwrap_or(u32::MAX);
    let ast = ast::parse::ParserBuilder::new().nest_limit(nesting).build().parse(&plain);
    let ast = ast.map_err(|error| syntax_error(&error, text, site))?;
    let finder = Finder { text, site, places: &places, references: Vec::new() };
    let mut references = ast::visit(&ast, finder)?;

    let mut translator = hir::translate::TranslatorBuilder::new();
    translator.utf8(!grammar.bytes).unicode(unicode).case_insensitive(ignore_case);
    let hir = translator.build().translate(&plain, &ast);
    let hir = hir.map_err(|error| meaning_error(&error, text, site))?;
    if grammar.bytes && hir.properties().look_set().contains_word_unicode() {
        return Err(Diagnostic::error(
            site,
            "a Unicode word boundary needs `str` input",
            r#"write `(?-u:\b)`, or a `br"..."` pattern, for the ASCII word boundary"#,
        ));
    }
    if !references.is_empty() {
        let Ok(()) = hir::visit(&hir, CaseFinder(&mut references));
    }
    Ok(Regex { hir, references })
}

fn reference_places(text: &str) -> Vec<Range<usize>> {
    let place = |(start, opener): (usize, &str)| {
        let escaped = text[..start].bytes().rev().take_while(|&b| b == b'\\').count() % 2 == 1;
        let rest = &text[start + opener.len()..];
        let name = rest.find(|c: char| c != '_' && !c.is_alphanumeric())?;
        let closed = name > 0 && rest[name..].starts_with(')');
        (closed && !escaped).then(|| start..start + opener.len() + name + 1)
    };
    text.match_indices("(?&").filter_map(place).collect()
}

fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// The range of `text` that is nearest to `span` of the text that was parsed in its place.
fn range_in(text: &str, span: &ast::Span) -> Range<usize> {
    text.floor_char_boundary(span.start.offset)..text.ceil_char_boundary(span.end.offset)
}

struct Finder<'a> {
    text: &'a str,
    site: Site,
    places: &'a [Range<usize>],
    references: Vec<Reference>,
}

impl ast::Visitor for Finder<'_> {
    type Output = Vec<Reference>;
    type Err = Diagnostic;

    fn finish(self) -> Result<Self::Output, Self::Err> {
        Ok(self.references)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        let whole = range(ast.span());
        let next = self.places.partition_point(|place| place.start < whole.start);
        let inside = self.places.get(next).filter(|place| place.start < whole.end).cloned();
        match (ast, inside) {
            (Ast::Group(group), inside) => match (&group.kind, inside) {
                (ast::GroupKind::CaptureName { name, .. }, _) => {
                    let help =
                        "write `(...)`; to name a pattern, use `let name = ...;` and `(?&name)`";
                    let error = Diagnostic::error(
                        self.site,
                        "named groups are reserved for captures",
                        help,
                    );
                    return Err(error.pointing_at(self.text, range_in(self.text, &name.span)));
                }
                (&ast::GroupKind::CaptureIndex(group), Some(place)) if place == whole => {
                    let name = self.text[place.start + 3..place.end - 1].to_owned();
                    self.references.push(Reference { name, place, group, ignore_case: false });
                }
                _ => {}
            },
            (Ast::ClassBracketed(_), Some(place)) => {
                let message = "a named pattern cannot be used inside `[...]`";
                let help = format!("use an alternation: `(?:{}|[...])`", &self.text[place.clone()]);
                return Err(
                    Diagnostic::error(self.site, message, help).pointing_at(self.text, place)
                );
            }
            _ => {}
        }
        Ok(())
    }
}

/// A stand-in's letters stay a literal unless case is ignored.
struct CaseFinder<'a>(&'a mut [Reference]);

impl hir::Visitor for CaseFinder<'_> {
    type Output = ();
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<(), Self::Err> {
        Ok(())
    }

    fn visit_pre(&mut self, hir: &Hir) -> Result<(), Self::Err> {
        if let HirKind::Capture(capture) = hir.kind()
            && let Ok(index) = self.0.binary_search_by_key(&capture.index, |r| r.group)
        {
            self.0[index].ignore_case = !matches!(capture.sub.kind(), HirKind::Literal(_));
        }
        Ok(())
    }
}

fn syntax_error(error: &ast::Error, text: &str, site: Site) -> Diagnostic {
    use ast::ErrorKind as Kind;
    let place = range_in(text, error.span());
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
        Kind::UnsupportedBackreference => {
            "match the opener, then find its closer in `self.remainder()` and call `self.bump(n)`"
        }
        Kind::FlagUnrecognized if text[place.start..].starts_with('&') => {
            "a reference is written `(?&name)`"
        }
        Kind::FlagUnrecognized => "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`",
        Kind::ClassRangeInvalid | Kind::RepetitionCountInvalid => "put the lower bound first",
        Kind::EscapeUnrecognized | Kind::EscapeUnexpectedEof => r"write `\\` to match a backslash",
        _ => r#"to match a special character, put `\` before it, or use a plain "..." literal"#,
    };
    let message = format!("invalid regex: {}", error.kind());
    Diagnostic::error(site, message, help).pointing_at(text, place)
}

fn meaning_error(error: &hir::Error, text: &str, site: Site) -> Diagnostic {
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

/// Whether a plain literal was plainly meant as a regex. Operators such as `.*` and `[]` are not.
pub fn looks_like_regex(literal: &str) -> bool {
    let bytes = literal.as_bytes();
    let repeated = |at: usize| matches!(bytes.get(at), Some(b'+' | b'*'));
    let is_range =
        |w: &[u8]| w[0].is_ascii_alphanumeric() && w[1] == b'-' && w[2].is_ascii_alphanumeric();
    let telltale = |at: usize| match bytes[at..] {
        [b'\\', b'p' | b'P', b'{', ..] => true,
        [b'\\', b'd' | b'w' | b's' | b'D' | b'W' | b'S', ..] => repeated(at + 2),
        [b'(', b'?', b'&', first, ..] => first.is_ascii_alphabetic(),
        [b'[', ref rest @ ..] => rest.iter().position(|&b| b == b']').is_some_and(|len| {
            let class = &rest[..len];
            class.windows(3).any(is_range)
                || (len > 1 && class[0] == b'^')
                || (len > 0 && repeated(at + len + 2))
        }),
        _ => false,
    };
    (0..bytes.len()).any(telltale)
}

//! Parses one regex with `regex-syntax`, and adds `(?&name)` to its dialect.
//!
//! Each reference is overwritten by a plain group of the same length before parsing, so places in
//! errors stay right. The group is then found again by its offset.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir};

use super::ascii_case::{self, Edit, range};
use super::flags::Flags;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Case, Grammar, Site};

/// Names that not even `r#` makes into variables.
const RESERVED_NAMES: [&str; 5] = ["_", "self", "Self", "super", "crate"];

pub struct Regex {
    pub hir: Hir,
    pub references: Vec<Reference>,
}

pub struct Reference {
    pub name: String,
    pub place: Range<usize>,
    /// The capture group that stands in for it.
    pub group: u32,
    /// Those in force there.
    pub flags: Flags,
}

pub fn parse(text: &str, flags: Flags, site: Site, grammar: &Grammar) -> Result<Regex, Diagnostic> {
    let mut places = reference_places(text);
    let mut plain = text.to_owned();
    for place in &places {
        plain.replace_range(place.clone(), &format!("({})", "a".repeat(place.len() - 2)));
    }
    let nesting = u32::try_from(grammar.limits.nesting).unwrap_or(u32::MAX);
    let parsed =
        ast::parse::ParserBuilder::new().nest_limit(nesting).build().parse_with_comments(&plain);
    let ast::WithComments { ast, comments } =
        parsed.map_err(|error| syntax_error(&error, text, site))?;
    places.retain(|place| !comments.iter().any(|it| range(&it.span).contains(&place.start)));
    let finder = Finder {
        text,
        site,
        places: &places,
        flags,
        outer: Vec::new(),
        references: Vec::new(),
        edits: Vec::new(),
    };
    let Finder { references, edits, .. } = ast::visit(&ast, finder)?;

    let mut translator = hir::translate::TranslatorBuilder::new();
    translator
        .utf8(!grammar.bytes)
        .unicode(flags.unicode)
        .case_insensitive(flags.case == Case::Unicode);
    translator.dot_matches_new_line(flags.dot_matches_new_line).swap_greed(flags.swap_greed);
    translator.multi_line(flags.multi_line).crlf(flags.crlf);
    let hir = translator.build().translate(&plain, &ast);
    let mut hir = hir.map_err(|error| meaning_error(&error, text, site))?;
    if !edits.is_empty() {
        let folded = ascii_case::apply(&plain, &edits);
        let ast = ast::parse::ParserBuilder::new().nest_limit(u32::MAX).build().parse(&folded).ok();
        hir = ast.and_then(|ast| translator.build().translate(&folded, &ast).ok()).ok_or_else(
            || {
                let help = "write both cases of each letter, as in `[sS]`";
                Diagnostic::error(site, "`#[ignore_case(ascii)]` cannot fold this pattern", help)
            },
        )?;
    }
    if grammar.bytes && hir.properties().look_set().contains_word_unicode() {
        return Err(Diagnostic::error(
            site,
            "a Unicode word boundary needs `str` input",
            r#"write `(?-u:\b)`, or a `br"..."` pattern, for the ASCII word boundary"#,
        ));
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

/// The range of `text` that is nearest to `span` of the text that was parsed in its place.
fn range_in(text: &str, span: &ast::Span) -> Range<usize> {
    let is_boundary = |&at: &usize| text.is_char_boundary(at);
    let start = (0..=span.start.offset).rfind(is_boundary).unwrap_or(0);
    start..(span.end.offset..text.len()).find(is_boundary).unwrap_or(text.len())
}

/// Finds the references, and the edits that fold ASCII case.
struct Finder<'a> {
    text: &'a str,
    site: Site,
    places: &'a [Range<usize>],
    flags: Flags,
    /// The flags outside each open group.
    outer: Vec<Flags>,
    references: Vec<Reference>,
    edits: Vec<Edit>,
}

impl Finder<'_> {
    fn enter(
        &mut self,
        group: &ast::Group,
        reference: Option<Range<usize>>,
    ) -> Result<(), Diagnostic> {
        self.outer.push(self.flags);
        match (&group.kind, reference) {
            (ast::GroupKind::NonCapturing(flags), _) => self.flags.set(flags),
            (&ast::GroupKind::CaptureIndex(group), Some(place)) => {
                let name = self.text[place.start + 3..place.end - 1].to_owned();
                self.references.push(Reference { name, place, group, flags: self.flags });
            }
            (ast::GroupKind::CaptureName { name, .. }, _) if !is_variable(&name.name) => {
                let message = format!("the capture `{}` cannot be a variable", name.name);
                let error =
                    Diagnostic::error(self.site, message, "name it as you would a Rust variable");
                return Err(error.pointing_at(self.text, range_in(self.text, &name.span)));
            }
            _ => {}
        }
        Ok(())
    }
}

pub fn is_variable(name: &str) -> bool {
    let mut characters = name.chars();
    !RESERVED_NAMES.contains(&name)
        && characters.next().is_some_and(|first| first == '_' || unicode_ident::is_xid_start(first))
        && characters.all(unicode_ident::is_xid_continue)
}

impl ast::Visitor for Finder<'_> {
    type Output = Self;
    type Err = Diagnostic;

    fn finish(self) -> Result<Self, Diagnostic> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        let whole = range(ast.span());
        let next = self.places.partition_point(|place| place.start < whole.start);
        let inside = self.places.get(next).filter(|place| place.start < whole.end).cloned();
        match (ast, inside) {
            (Ast::Group(group), inside) => {
                self.enter(group, inside.filter(|place| *place == whole))?
            }
            (Ast::Flags(set), _) => self.flags.set(&set.flags),
            (Ast::ClassBracketed(_), Some(place)) => {
                let message = "a named pattern cannot be used inside `[...]`";
                let help = format!("use an alternation: `(?:{}|[...])`", &self.text[place.clone()]);
                return Err(
                    Diagnostic::error(self.site, message, help).pointing_at(self.text, place)
                );
            }
            _ if self.flags.case == Case::Ascii => {
                self.edits.extend(ascii_case::edit_for_node(ast, self.text))
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        if let Ast::Group(_) = ast {
            self.flags = self.outer.pop().unwrap_or(self.flags);
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<(), Diagnostic> {
        if self.flags.case == Case::Ascii {
            self.edits.extend(ascii_case::edit_for_item(item, self.text));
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
        Kind::GroupNameDuplicate { .. } => {
            r#"rename one; alternatives may share a name as patterns of their own, `r"..." | r"..."`"#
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

//! Parses one regex with `regex-syntax`, and adds `(?&name)` to its dialect.
//!
//! Each reference is overwritten by a plain group of the same length before parsing, so places in
//! errors stay right. The group is then found again by its offset.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir};

use super::ascii_case::{self, Edit, range};
use super::flags::Flags;
use super::misleading::{Context, Finding};
use super::regex_errors::{meaning_error, range_in, syntax_error};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Case, Grammar, Site};

/// Names that not even `r#` makes into variables.
const RESERVED_NAMES: [&str; 5] = ["_", "self", "Self", "super", "crate"];

pub struct Regex {
    pub hir: Hir,
    pub references: Vec<Reference>,
    /// Its misleading parts.
    pub findings: Vec<Finding>,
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
        bytes: grammar.bytes,
        findings: Vec::new(),
    };
    let Finder { references, edits, findings, .. } = ast::visit(&ast, finder)?;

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
        if let Some(angle) =
            findings.iter().find(|it| matches!(&text[it.place.clone()], r"\<" | r"\>"))
        {
            let help =
                r"leave the backslash out for the sign; the test needs `(?-u:...)` on byte input";
            return Err(Diagnostic::error(site, &angle.message, help)
                .pointing_at(text, angle.place.clone()));
        }
        return Err(Diagnostic::error(
            site,
            "a Unicode word boundary needs `str` input",
            r#"write `(?-u:\b)`, or a `br"..."` pattern, for the ASCII word boundary"#,
        ));
    }
    Ok(Regex { hir, references, findings })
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

/// Finds the references, the edits that fold ASCII case, and the misleading parts.
struct Finder<'a> {
    text: &'a str,
    site: Site,
    places: &'a [Range<usize>],
    flags: Flags,
    /// The flags outside each open group.
    outer: Vec<Flags>,
    references: Vec<Reference>,
    edits: Vec<Edit>,
    bytes: bool,
    findings: Vec<Finding>,
}

impl<'a> Finder<'a> {
    fn context(&self) -> Context<'a> {
        Context { text: self.text, flags: self.flags, bytes: self.bytes }
    }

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
        self.findings.extend(self.context().in_node(ast));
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
        self.findings.extend(self.context().in_class_item(item));
        Ok(())
    }

    fn visit_class_set_binary_op_pre(
        &mut self,
        operation: &ast::ClassSetBinaryOp,
    ) -> Result<(), Diagnostic> {
        self.findings.extend(self.context().in_operation(operation));
        Ok(())
    }
}

//! Writes a pattern of logos as one of lexgen that matches the same.

mod any_byte;
mod meaning;
mod priority;

use std::convert::Infallible;

use regex_syntax::ParserBuilder;
use regex_syntax::ast::{self, Ast, GroupKind};
use regex_syntax::hir::Hir;

use crate::from_logos::read::derive::{Case, Definition, Derive, Literal};
use crate::from_logos::remark::Remark;
use crate::logos_version::LogosVersion;
use crate::rust_text::{Edits, raw_string};

pub struct Pattern {
    /// As Rust.
    pub written: String,
    pub case: Case,
    pub priority: usize,
}

/// Names, each with the text that stands for `(?&name)`.
type Expansions = Vec<(String, String)>;

pub struct Patterns {
    version: LogosVersion,
    is_on_bytes: bool,
    /// Each subpattern's name, and its pattern as Rust.
    pub named: Vec<(String, String)>,
    /// logos puts a subpattern in as text, so the flags around it reach it.
    in_logos: Expansions,
    in_lexgen: Expansions,
}

impl Patterns {
    pub fn new(derive: &Derive<'_>, version: LogosVersion) -> Self {
        let (named, in_logos, in_lexgen) = Default::default();
        let is_on_bytes = derive.is_on_bytes(version);
        let mut this = Self { version, is_on_bytes, named, in_logos, in_lexgen };
        for (name, literal) in &derive.subpatterns {
            let (name, regex) = (name.to_string(), literal.regex());
            let flags = match (version, literal.is_bytes) {
                (LogosVersion::V16, true) => "-u",
                (LogosVersion::V16, false) => "u",
                _ => "",
            };
            let whole = expand(&regex, &this.in_logos);
            // One that cannot be named is written out where it is used.
            if let (Ok(hir), Ok(_)) = (
                parse(&whole, literal, literal.is_bytes, false),
                syn::parse_str::<syn::Ident>(&name),
            ) && let Some(text) =
                this.spell(&meaning::greedy(&hir), literal, literal.is_bytes, false)
            {
                let flags = if literal.is_bytes { "-umsxRU" } else { "u-msxRU" };
                let expansion = format!("(?{flags}:{})", expand(&text, &this.in_lexgen));
                this.in_lexgen.push((name.clone(), expansion));
                this.named.push((name.clone(), regex_literal(&text, literal.is_bytes)));
            }
            this.in_logos.push((name, format!("(?{flags}:{whole})")));
        }
        this
    }

    /// `None` if it can give no token.
    pub fn convert(
        &self,
        definition: &Definition<'_>,
        warnings: &mut Vec<Remark>,
    ) -> Result<Option<Pattern>, Remark> {
        let (literal, mut case) = (&definition.literal, definition.case);
        let mut warn = |message: &str| warnings.push(Remark::new(literal.place.clone(), message));
        if self.version == LogosVersion::V16
            && definition.variant.is_none()
            && case != Case::Matters
        {
            warn("logos 0.16 does not heed `ignore` on a `skip`, so this rule does not either");
            case = Case::Matters;
        }
        let (regex, folds) = (literal.regex(), case == Case::Ignored);
        let whole = match definition.is_regex {
            true => expand(&regex, &self.in_logos),
            false if literal.is_bytes => {
                literal.value.iter().map(|it| format!(r"\x{it:02X}")).collect()
            }
            false => regex_syntax::escape(&regex),
        };
        let hir = parse(&whole, literal, literal.is_bytes, folds)?;
        let priority = priority::of(definition, &whole, &hir, self.version);

        let greedy = meaning::greedy(&hir);
        if greedy != meaning::without_groups(&hir) {
            warn(
                "logos takes the longest match even of a lazy repetition, so this rule has a greedy one",
            );
        }
        let is_ascii_folded = case == Case::IgnoredInAscii && !literal.is_bytes;
        let folded = meaning::folded_after_negation(&greedy).filter(|_| is_ascii_folded);
        let as_text = folded.as_ref().unwrap_or(&greedy);
        let widened = self.is_on_bytes.then(|| any_byte::widen(as_text, self.version));
        let widened = widened.filter(|it| it != as_text);
        let wanted = meaning::non_empty(widened.as_ref().unwrap_or(as_text));
        if meaning::matches_nothing(&wanted) {
            warn("this pattern can give no token, and is left out");
            return Ok(None);
        } else if !definition.is_regex {
            return Ok(Some(Pattern { written: plain_literal(literal), case, priority }));
        }
        let as_bytes = literal.is_bytes || widened.is_some();
        let written =
            match self.spell(&wanted, literal, as_bytes, folds).filter(|_| folded.is_none()) {
                Some(text) => regex_literal(&text, as_bytes),
                None => {
                    case = if is_ascii_folded && folded.is_none() || literal.is_bytes {
                        case
                    } else {
                        Case::Matters
                    };
                    regex_literal(&visible(&wanted.to_string()), false)
                }
            };
        Ok(Some(Pattern { written, case, priority }))
    }

    /// The text nearest to `literal` that lexgen reads as `wanted`, in `br"..."` if `as_bytes`.
    fn spell(
        &self,
        wanted: &Hir,
        literal: &Literal,
        as_bytes: bool,
        folds: bool,
    ) -> Option<String> {
        let (regex, mut unnamed) = (&literal.regex(), self.in_logos.clone());
        unnamed.retain(|(name, _)| self.named.iter().all(|(known, _)| known != name));
        let starts = [&unnamed, &self.in_logos].map(|it| plain_syntax(&expand(regex, it)));
        let at_least_one = |text: &str| text.strip_suffix('*').map(|start| format!("{start}+"));
        let texts = starts.into_iter().flat_map(|text| [Some(text.clone()), at_least_one(&text)]);
        // Under `(?x)`, blanks are layout.
        let escaped = |text: &str| (!text.contains("(?x")).then(|| visible(text));
        let texts = texts
            .flatten()
            .flat_map(|text| [escaped(&text), Some(text.clone()), Some(visible(&text))]);
        texts.flatten().find(|text| {
            let read = parse(&expand(text, &self.in_lexgen), literal, as_bytes, folds);
            let fits_literal = !text.contains('\r') && (text.is_ascii() || !as_bytes);
            fits_literal && read.is_ok_and(|hir| meaning::are_alike(&hir, wanted))
        })
    }
}

fn parse(regex: &str, literal: &Literal, as_bytes: bool, folds: bool) -> Result<Hir, Remark> {
    let mut builder = ParserBuilder::new();
    builder.utf8(false).unicode(!as_bytes).case_insensitive(folds);
    builder.build().parse(regex).map_err(|error| {
        let cause = match &error {
            _ if regex.contains("(?&") => {
                "it names a subpattern that is not defined above".to_owned()
            }
            regex_syntax::Error::Parse(error) => error.kind().to_string(),
            regex_syntax::Error::Translate(error) => error.kind().to_string(),
            other => other.to_string(),
        };
        Remark::new(literal.place.clone(), format!("invalid regex: {cause}"))
    })
}

fn expand(regex: &str, expansions: &Expansions) -> String {
    let put_in =
        |text: String, (name, new): &(String, String)| text.replace(&format!("(?&{name})"), new);
    expansions.iter().fold(regex.to_owned(), put_in)
}

/// Without what logos passes over and lexgen would heed: the names of groups, and laziness.
fn plain_syntax(regex: &str) -> String {
    struct Changes(Edits);

    impl ast::Visitor for Changes {
        type Output = Edits;
        type Err = Infallible;

        fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
            match ast {
                Ast::Repetition(repeat) if !repeat.greedy => {
                    self.0.replace(repeat.op.span.end.offset - 1..repeat.op.span.end.offset, "");
                }
                Ast::Group(group) => {
                    if let GroupKind::CaptureName { name, .. } = &group.kind {
                        self.0.replace(group.span.start.offset + 1..name.span.end.offset + 1, "");
                    }
                }
                _ => {}
            }
            Ok(())
        }

        fn finish(self) -> Result<Edits, Infallible> {
            Ok(self.0)
        }
    }

    // Of the same length, and a regex.
    let Ok(ast) = ast::parse::Parser::new().parse(&regex.replace("(?&", "(?:")) else {
        return regex.to_owned();
    };
    let Ok(edits) = ast::visit(&ast, Changes(Edits::default()));
    edits.apply(regex, 0..regex.len())
}

/// With escapes for what cannot be seen in a raw string.
fn visible(regex: &str) -> String {
    let escaped = |c: char| match c {
        '\t' | '\n' | '\r' => c.escape_default().to_string(),
        ' '..='~' => c.to_string(),
        _ if c.is_ascii() => format!(r"\x{:02X}", u32::from(c)),
        _ => c.escape_debug().to_string(),
    };
    regex.chars().map(escaped).collect()
}

fn regex_literal(regex: &str, is_bytes: bool) -> String {
    format!("{}{}", if is_bytes { "b" } else { "" }, raw_string(regex))
}

/// Never raw, which would make it a regex.
fn plain_literal(literal: &Literal) -> String {
    match literal.is_bytes {
        true => proc_macro2::Literal::byte_string(&literal.value).to_string(),
        false => format!("{:?}", String::from_utf8_lossy(&literal.value)),
    }
}

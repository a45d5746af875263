//! `P | Q`: literals and regexes.

use lexgen_compiler::internal::{Diagnostic, Pattern, Source};
use proc_macro2::{Delimiter, TokenTree};
use syn::Lit;

use super::attributes::Switches;
use super::concat::Call;
use super::regex_like::looks_like_regex;
use super::tokens::{Tokens, flatten, literal, starts_with};
use super::{Definition, Reported};

const FORM: &str = r#"a pattern is a literal, like "let" or '+', or a regex, like r"[a-z]+""#;

impl Definition {
    pub(super) fn parse_patterns(
        &mut self,
        tokens: &mut Tokens<'_>,
        switches: Switches,
    ) -> Result<Vec<Pattern>, Reported> {
        let mut patterns = Vec::new();
        tokens.eat("|");
        loop {
            let place = tokens.here();
            let call = Call::at(tokens.rest());
            match (tokens.rest().first(), &call) {
                (_, Some(call)) => {
                    patterns.push(self.parse_call(call, &tokens.rest()[..call.len], switches)?)
                }
                (Some(TokenTree::Group(group)), _)
                    if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
                {
                    patterns.extend(self.parse_all_patterns(
                        &flatten(group.stream()),
                        place,
                        switches,
                    )?);
                }
                (Some(TokenTree::Literal(_)), _) if starts_with(&tokens.rest()[1..], "..") => {
                    return Err(self.error(
                        place,
                        "a range is not a pattern here",
                        r#"write a class, like r"[a-z]""#,
                    ));
                }
                (Some(TokenTree::Literal(_)), _) => {
                    patterns.push(self.parse_literal(place, switches)?)
                }
                (Some(TokenTree::Ident(name)), _) if name == "_" => {
                    return Err(self.error(
                        place,
                        "`_` cannot be combined with patterns",
                        r#"give `_` a rule of its own; in a pattern, r"(?s)." is any one character"#,
                    ));
                }
                (Some(TokenTree::Ident(name)), _) if name == "eof" => {
                    let help =
                        r#"give `eof` a rule of its own; in a pattern, r"\z" is the end of input"#;
                    return Err(self.error(place, "`eof` cannot be combined with patterns", help));
                }
                (Some(TokenTree::Ident(name)), _) if name != "if" => {
                    let help = format!(r#"to use a named pattern, write r"(?&{name})""#);
                    return Err(self.error(
                        place,
                        format!("expected a pattern, found `{name}`"),
                        help,
                    ));
                }
                _ => return Err(self.error(place, "expected a pattern", FORM)),
            }
            tokens.take(call.map_or(1, |call| call.len));
            if !tokens.eat("|") {
                return Ok(patterns);
            }
        }
    }

    /// The patterns that fill `inside`, the contents of the group at `place`.
    pub(super) fn parse_all_patterns(
        &mut self,
        inside: &[TokenTree],
        place: &[TokenTree],
        switches: Switches,
    ) -> Result<Vec<Pattern>, Reported> {
        if inside.is_empty() {
            return Err(self.error(place, "expected a pattern", FORM));
        }
        let mut inside = Tokens::new(inside);
        let patterns = self.parse_patterns(&mut inside, switches)?;
        if !inside.is_empty() {
            return Err(self.error(
                inside.here(),
                "expected `|` or `)`",
                "patterns are joined by `|`",
            ));
        }
        Ok(patterns)
    }

    fn parse_literal(
        &mut self,
        place: &[TokenTree],
        switches: Switches,
    ) -> Result<Pattern, Reported> {
        let written = place[0].to_string();
        let source = match literal(&place[0]).filter(|literal| literal.suffix().is_empty()) {
            Some(Lit::Str(text)) if written.starts_with('r') => {
                Source::Regex { text: text.value(), unicode: true }
            }
            Some(Lit::ByteStr(bytes)) if written.starts_with("br") => Source::Regex {
                text: String::from_utf8_lossy(&bytes.value()).into_owned(),
                unicode: false,
            },
            Some(Lit::Str(text)) => Source::Text(text.value()),
            Some(Lit::Char(c)) => Source::Text(c.value().to_string()),
            Some(Lit::ByteStr(bytes)) => Source::Bytes(bytes.value()),
            Some(Lit::Byte(byte)) => Source::Bytes(vec![byte.value()]),
            _ => return Err(self.error(place, "expected a pattern", FORM)),
        };
        Ok(self.pattern(place, source, &written, switches))
    }

    fn parse_call(
        &mut self,
        call: &Call<'_>,
        place: &[TokenTree],
        switches: Switches,
    ) -> Result<Pattern, Reported> {
        let source = self.expand_call(call)?;
        let written = match &source {
            Source::Regex { text, .. } => format!("r\"{text}\""),
            Source::Text(text) => format!("{text:?}"),
            Source::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
        };
        Ok(self.pattern(place, source, &written, switches))
    }

    fn pattern(
        &mut self,
        place: &[TokenTree],
        source: Source,
        written: &str,
        switches: Switches,
    ) -> Pattern {
        let (plain, prefix) = match &source {
            Source::Text(text) => (Some(text.as_str()), "r"),
            Source::Bytes(bytes) => (std::str::from_utf8(bytes).ok(), "br"),
            Source::Regex { .. } => (None, ""),
        };
        let site = self.site(place);
        if !switches.allow_regex_like
            && !switches.allow_warnings
            && plain.is_some_and(looks_like_regex)
        {
            let message = "this literal looks like a regex, but matches only these very characters";
            let help = format!(r#"write {prefix}"..." for a regex"#);
            self.diagnostics
                .push(Diagnostic::warning(site, message, help).or_allow("regex_like_literal"));
        }
        let allow_misleading = switches.allow_misleading || switches.allow_warnings;
        Pattern { allow_misleading, ..Pattern::new(site, source, written) }
    }
}

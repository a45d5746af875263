//! A lexer that is yet to be printed, and its layout.

use std::fmt::{self, Display};

use super::actions::Action;
use super::derive::Case;
use super::lifetimes::INPUT;
use super::remark::Remark;
use crate::rust_text::reindent;

const WIDTH: usize = 100;
const INDENT: &str = "    ";
/// The room for an action on a line of its own, before its comma.
pub const ACTION_WIDTH: usize = WIDTH - 2 * INDENT.len() - 1;

#[derive(Default)]
pub struct Draft {
    /// Lines of comment above it.
    pub comments: Vec<String>,
    /// The predicates of `cfg` on all of it.
    pub conditions: Vec<String>,
    /// With a blank after it, unless it is empty.
    pub visibility: String,
    pub enum_name: String,
    /// The first is `'s`.
    pub lifetimes: Vec<String>,
    /// The same with their bounds, as one list.
    pub generics: String,
    pub token_type: String,
    /// As `("Error", "MyError")`.
    pub types: Vec<(&'static str, String)>,
    pub named_patterns: Vec<(String, String)>,
    pub rules: Vec<Rule>,
    pub methods: Vec<String>,
    pub warnings: Vec<Remark>,
}

pub struct Rule {
    pub comments: Vec<String>,
    pub conditions: Vec<String>,
    pub allowed: Vec<&'static str>,
    pub case: Case,
    pub patterns: Vec<String>,
    pub action: Action,
}

impl Rule {
    pub fn new(pattern: String, case: Case, conditions: Vec<String>, action: Action) -> Self {
        Self {
            comments: Vec::new(),
            conditions,
            allowed: Vec::new(),
            case,
            patterns: vec![pattern],
            action,
        }
    }

    /// Its attributes, but for those of `cfg`.
    pub fn attributes(&self) -> Vec<String> {
        let case = match self.case {
            Case::Matters => None,
            Case::Ignored => Some("#[ignore_case]".to_owned()),
            Case::IgnoredInAscii => Some("#[ignore_case(ascii)]".to_owned()),
        };
        self.allowed.iter().map(|name| format!("#[allow({name})]")).chain(case).collect()
    }

    fn lines(&self) -> String {
        let Action { binds_text, code } = &self.action;
        let mut above: Vec<String> =
            self.comments.iter().map(|it| comment(it, WIDTH - INDENT.len())).collect();
        above.extend(self.conditions.iter().map(|it| format!("#[cfg({it})]\n")));
        let mut attributes = self.attributes();
        let case = attributes.pop_if(|_| self.case != Case::Matters).map(|it| it + " ");
        above.extend(attributes.into_iter().map(|it| it + "\n"));
        let start = case.unwrap_or_default() + if *binds_text { "text @ " } else { "" };
        let comma = if code.starts_with('{') && code.ends_with('}') { "" } else { "," };
        let fits = |line: &str| {
            let joint = line.rsplit('\n').next().unwrap_or_default().chars().count();
            INDENT.len()
                + joint
                + " => ".len()
                + code.lines().next().map_or(0, |it| it.chars().count())
                < WIDTH
        };
        let mut head = format!("{start}{}", self.patterns.join(" | "));
        if !fits(&head) {
            head = format!("{start}{}", self.patterns.join("\n| "));
        }
        let action = match fits(&head) || code.starts_with('{') && code.contains('\n') {
            true => format!(" {code}"),
            false => format!("\n{INDENT}{}", reindent(code, "", INDENT)),
        };
        format!("{}{head} =>{action}{comma}\n", above.concat())
    }
}

impl Draft {
    /// Joins neighbours that differ only in their patterns.
    pub fn merge_rules(&mut self) {
        self.rules.dedup_by(|later, earlier| {
            let is_plain =
                later.allowed.is_empty() && earlier.allowed.is_empty() && later.patterns != ["_"];
            let is_alike = (later.case, &later.conditions, &later.action)
                == (earlier.case, &earlier.conditions, &earlier.action);
            if is_plain && is_alike {
                earlier.patterns.append(&mut later.patterns);
            }
            is_plain && is_alike
        });
    }

    fn cfg(&self) -> String {
        self.conditions.iter().map(|predicate| format!("#[cfg({predicate})]\n")).collect()
    }

    fn definition(&self) -> String {
        let Self { visibility, enum_name, token_type, .. } = self;
        let mut text =
            format!("/// The lexer for [`{enum_name}`].\n{}#[wide_errors]\n", self.cfg());
        if !self.types.iter().any(|(name, _)| *name == "Input") {
            text += "#[keep_bom]\n";
        }
        // No callback of logos can emit, but the macro cannot see into a method.
        if !self.methods.is_empty() {
            text += "#[no_emit]\n";
        }
        text +=
            &format!("{visibility}struct {}<{}> -> {token_type};\n", self.name(), self.generics);
        text.extend(self.types.iter().map(|(name, value)| format!("type {name} = {value};\n")));
        let named =
            self.named_patterns.iter().map(|(name, pattern)| format!("let {name} = {pattern};\n"));
        let parts = [text, named.collect(), self.rules.iter().map(Rule::lines).collect()];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<String>>().join("\n")
    }

    fn name(&self) -> String {
        lexer_name(&self.enum_name)
    }
}

pub fn lexer_name(enum_name: &str) -> String {
    format!("{}Lexer", enum_name.trim_start_matches("r#"))
}

impl Display for Draft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let block = |head: &str, body: &str| {
            format!("{head} {{\n{INDENT}{}\n}}\n", reindent(body.trim_end(), "", INDENT))
        };
        self.comments.iter().try_for_each(|text| f.write_str(&comment(text, WIDTH)))?;
        f.write_str(&block("lexgen::lexer!", &self.definition()))?;
        if !self.methods.is_empty() {
            let (methods, lifetimes) = (self.methods.join("\n\n"), self.lifetimes.join(", "));
            let is_named = self.generics != INPUT
                || crate::rust_text::words(&methods).iter().any(|it| it == "s")
                    && methods.contains("'s");
            let head = match is_named {
                true => format!("impl<{}> {}<{lifetimes}>", self.generics, self.name()),
                false => format!("impl {}<'_>", self.name()),
            };
            write!(f, "\n{}{}", self.cfg(), block(&head, &methods))?;
        }
        Ok(())
    }
}

/// `text` in lines of comment no longer than `width`, where its words allow.
fn comment(text: &str, width: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + 1 + word.chars().count() <= width => {
                *line += &format!(" {word}")
            }
            _ => lines.push(format!("// {word}")),
        }
    }
    lines.join("\n") + "\n"
}

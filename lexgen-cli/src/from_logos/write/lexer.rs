//! The layout of a lexer.

use std::fmt::{self, Display};

use crate::from_logos::decide::draft::{Action, Draft, INDENT, INPUT, Rule, WIDTH};
use crate::from_logos::read::derive::Case;
use crate::rust_text::{reindent, words};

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
                || words(&methods).iter().any(|it| it == "s") && methods.contains("'s");
            let head = match is_named {
                true => format!("impl<{}> {}<{lifetimes}>", self.generics, self.name),
                false => format!("impl {}<'_>", self.name),
            };
            write!(f, "\n{}{}", self.cfg(), block(&head, &methods))?;
        }
        Ok(())
    }
}

impl Draft {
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
        // No callback of logos can emit, but the macro cannot see into a function.
        if self.lends_self {
            text += "#[no_emit]\n";
        }
        text += &format!("{visibility}struct {}<{}> -> {token_type};\n", self.name, self.generics);
        text.extend(self.types.iter().map(|(name, value)| format!("type {name} = {value};\n")));
        let named =
            self.named_patterns.iter().map(|(name, pattern)| format!("let {name} = {pattern};\n"));
        let parts = [text, named.collect(), self.rules.iter().map(Rule::lines).collect()];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<String>>().join("\n")
    }
}

impl Rule {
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

//! The rule lists in `grammars/`, and their source code for lexgen and for logos.

use serde::Deserialize;

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Rule {
    pub literal: Option<String>,
    pub regex: Option<String>,
    pub skip: bool,
    pub ignore_case: bool,
    /// The token carries its text.
    pub text: bool,
}

pub struct Spec(pub Vec<Rule>);

impl Spec {
    pub fn parse(json: &str) -> Self {
        Self(serde_json::from_str(json).expect("a grammar is a list of rules"))
    }

    /// The rules that give tokens, with their numbers.
    pub fn tokens(&self) -> impl Iterator<Item = (usize, &Rule)> {
        self.0.iter().enumerate().filter(|(_, rule)| !rule.skip)
    }

    pub fn token_type(&self) -> &'static str {
        if self.0.iter().any(|rule| rule.text) { "Token<'s>" } else { "Token" }
    }

    /// The token enum. With `logos`, it is also that lexer.
    pub fn token_enum(&self, logos: bool) -> String {
        let attribute = |index: usize, rule: &Rule| {
            let pattern =
                rule.literal.as_ref().or(rule.regex.as_ref()).expect("a rule has a pattern");
            let options = match rule.literal {
                Some(_) if rule.ignore_case => ", ignore(case)",
                Some(_) => "",
                None => ", allow_greedy = true",
            };
            let arguments = format!("{pattern:?}, priority = {}{options}", self.0.len() - index);
            match rule.literal {
                _ if !logos => String::new(),
                _ if rule.skip => format!("#[logos(skip({arguments}))]\n"),
                Some(_) => format!("#[token({arguments})] "),
                None => format!("#[regex({arguments})] "),
            }
        };
        let skips = self.0.iter().enumerate().filter(|(_, rule)| rule.skip);
        let skips: String = skips.map(|(index, rule)| attribute(index, rule)).collect();
        let variant = |(index, rule): (usize, &Rule)| {
            format!(
                "    {}R{index}{},\n",
                attribute(index, rule),
                if rule.text { "(&'s str)" } else { "" }
            )
        };
        let (derive, variants) = (
            if logos { ", logos::Logos" } else { "" },
            self.tokens().map(variant).collect::<String>(),
        );
        format!(
            "#[derive(Clone, Copy{derive})]\n{skips}pub enum {} {{\n{variants}}}\n",
            self.token_type()
        )
    }

    pub fn lexgen(&self) -> String {
        let line = |(index, rule): (usize, &Rule)| {
            let pattern = rule.regex.as_ref().map(|regex| format!("r##\"{regex}\"##"));
            let pattern = pattern
                .or(rule.literal.as_ref().map(|literal| format!("{literal:?}")))
                .unwrap_or_default();
            let case = if rule.ignore_case { "#[ignore_case] " } else { "" };
            match rule {
                Rule { skip: true, .. } => format!("    {pattern} => continue,\n"),
                Rule { text: true, .. } => {
                    format!("    text @ {pattern} => Token::R{index}(text),\n")
                }
                _ => format!("    {case}{pattern} => Token::R{index},\n"),
            }
        };
        let rules: String = self.0.iter().enumerate().map(line).collect();
        format!(
            "lexgen::lexer! {{\n    pub struct Lexer<'s> -> {};\n{rules}}}\n",
            self.token_type()
        )
    }
}

//! A rule list, and its source code for lexgen and for logos.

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
    #[serde(skip)]
    pub action: Action,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Action {
    #[default]
    None,
    BumpComment,
    BumpString,
    /// The token carries its value.
    Number,
    /// Some of its matches are the token `Type`.
    Guard,
    /// The token carries the capture `part`. For logos, this function finds it in the match.
    Capture(&'static str),
}

pub struct Spec(pub Vec<Rule>);

impl Spec {
    pub fn parse(json: &str) -> Self {
        Self(serde_json::from_str(json).expect("a grammar is a list of rules"))
    }

    /// The rules that give tokens, with their numbers.
    fn tokens(&self) -> impl Iterator<Item = (usize, &Rule)> {
        self.0.iter().enumerate().filter(|(_, rule)| !rule.skip)
    }

    pub fn token_type(&self) -> &'static str {
        if self.0.iter().any(|rule| rule.text) { "Token<'s>" } else { "Token" }
    }

    /// The token enum. With `logos`, it is also that lexer.
    pub fn token_enum(&self, logos: bool) -> String {
        let attribute = |index: usize, rule: &Rule| {
            if logos { logos_attribute(index, self.0.len() - index, rule) } else { String::new() }
        };
        let skips = self.0.iter().enumerate().filter(|(_, rule)| rule.skip);
        let skips: String = skips.map(|(index, rule)| attribute(index, rule)).collect();
        let variant = |(index, rule): (usize, &Rule)| {
            let payload = match rule.action {
                Action::Number => "(f64)",
                Action::Guard if !logos => "(&'s str), Type",
                _ if rule.text => "(&'s str)",
                _ => "",
            };
            format!("    {}R{index}{payload},\n", attribute(index, rule))
        };
        let derive = if logos { ", logos::Logos" } else { "" };
        let (name, variants) = (self.token_type(), self.tokens().map(variant).collect::<String>());
        format!("#[derive(Clone, Copy{derive})]\n{skips}pub enum {name} {{\n{variants}}}\n")
    }

    /// Its errors cover what logos's do.
    pub fn lexgen(&self) -> String {
        let rules: String = self.0.iter().enumerate().map(lexgen_rule).collect();
        let token = self.token_type();
        format!("lexgen::lexer! {{ #[wide_errors] pub struct Lexer<'s> -> {token};\n{rules}}}\n")
    }

    /// The token enum, the lexer and its [`Grammar`](crate::lexer::Grammar).
    pub fn lexgen_grammar(&self) -> String {
        let (token, lexer) = (self.token_enum(false), self.lexgen());
        format!("{token}{lexer}jobs::lexgen_grammar!({});\n", self.token_type())
    }

    /// The same for logos.
    pub fn logos_grammar(&self) -> String {
        format!("{}jobs::logos_grammar!({});\n", self.token_enum(true), self.token_type())
    }

    /// Implements [`Token`](crate::consume::Token) for the enum.
    pub fn token_impl(&self) -> String {
        let (mut numbers, mut roles) = (String::new(), String::new());
        for (index, rule) in self.tokens() {
            let role = match rule.literal.as_deref() {
                Some("(" | "[" | "{") => "Open",
                Some(")" | "]" | "}") => "Close",
                Some("," | ";") => "Separator",
                Some(word) if word.starts_with(char::is_alphabetic) => "Keyword",
                Some(_) => "Operator",
                None if index % 2 == 0 => "Name",
                None => "Value",
            };
            let (pattern, payload) = match rule.action {
                Action::Number => ("(_value)", " + _value.to_bits() as u32 as usize"),
                _ if rule.text => ("(_text)", " + _text.len()"),
                _ => ("", ""),
            };
            numbers += &format!("Token::R{index}{pattern} => {index}{payload},\n");
            roles += &format!("Token::R{index}{pattern} => jobs::consume::Role::{role},\n");
            if rule.action == Action::Guard {
                numbers += "Token::Type => 1000,\n";
                roles += "Token::Type => jobs::consume::Role::Keyword,\n";
            }
        }
        let token = self.token_type().replace("'s", "'_");
        format!(
            "impl jobs::consume::Token for {token} {{
                #[inline(always)] fn number(self) -> usize {{ match self {{ {numbers} }} }}
                #[inline(always)] fn role(self) -> jobs::consume::Role {{ match self {{ {roles} }} }}
            }}\n"
        )
    }
}

fn logos_attribute(index: usize, priority: usize, rule: &Rule) -> String {
    let pattern = rule.literal.as_ref().or(rule.regex.as_ref()).expect("a rule has a pattern");
    let callback = match rule.action {
        Action::None => String::new(),
        Action::BumpComment => {
            ", |lex| lex.bump(jobs::grammars::rest_of_comment(lex.remainder()))".into()
        }
        Action::BumpString => {
            ", |lex| lex.bump(jobs::grammars::rest_of_string(lex.remainder()))".into()
        }
        Action::Number => ", |lex| lex.slice().parse::<f64>().unwrap_or(0.0)".into(),
        Action::Capture(function) => format!(", |lex| jobs::grammars::{function}(lex.slice())"),
        Action::Guard => format!(
            ", |lex| if jobs::grammars::is_type(lex.slice()) {{ Token::Type }} else {{ Token::R{index}(lex.slice()) }}"
        ),
    };
    let options = match rule.literal {
        Some(_) if rule.ignore_case => ", ignore(case)",
        Some(_) => "",
        None => ", allow_greedy = true",
    };
    let arguments = format!("{pattern:?}{callback}, priority = {priority}{options}");
    match rule.literal {
        _ if rule.skip => format!("#[logos(skip({arguments}))]\n"),
        // Only a variant without a field lets its callback choose the token.
        _ if rule.action == Action::Guard => format!("#[regex({arguments})] Type, "),
        Some(_) => format!("#[token({arguments})] "),
        None => format!("#[regex({arguments})] "),
    }
}

fn lexgen_rule((index, rule): (usize, &Rule)) -> String {
    let pattern = rule.regex.as_ref().map(|regex| format!("r##\"{regex}\"##"));
    let pattern = pattern.or(rule.literal.as_ref().map(|it| format!("{it:?}"))).unwrap_or_default();
    let bump = |rest: &str| {
        format!(
            "{pattern} => {{ self.bump(jobs::grammars::{rest}(self.remainder())); Token::R{index} }}\n"
        )
    };
    let with_text = format!("text @ {pattern} => Token::R{index}(text),\n");
    match rule.action {
        Action::BumpComment => bump("rest_of_comment"),
        Action::BumpString => bump("rest_of_string"),
        Action::Number => {
            format!("text @ {pattern} => Token::R{index}(text.parse().unwrap_or(0.0)),\n")
        }
        Action::Guard => {
            format!(
                "text @ {pattern} if jobs::grammars::is_type(text) => Token::Type,\n{with_text}"
            )
        }
        Action::Capture(_) => format!("{pattern} => Token::R{index}(part),\n"),
        Action::None if rule.skip => format!("{pattern} => continue,\n"),
        Action::None if rule.text => with_text,
        Action::None if rule.ignore_case => {
            format!("#[ignore_case] {pattern} => Token::R{index},\n")
        }
        Action::None => format!("{pattern} => Token::R{index},\n"),
    }
}

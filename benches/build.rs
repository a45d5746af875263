//! Writes a module for each grammar, with the same rules and the same token type for every peer.

#[path = "src/spec.rs"]
mod spec;

use std::path::Path;
use std::{env, fs};

use regex_syntax::hir::{Class, Hir, HirKind};
use spec::{Rule, Spec};

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    let mut code = String::new();
    for name in ["rust", "json", "c", "sql", "csv", "prose"] {
        let spec = Spec::parse(
            &fs::read_to_string(format!("grammars/{name}.json")).expect("the grammar is there"),
        );
        let parts =
            [spec.token_enum(true), spec.lexgen(), namesake(&spec), classify(&spec)].concat();
        code += &format!("pub mod {name} {{\n{parts}contenders!();\n}}\n");
    }
    let out = env::var_os("OUT_DIR").expect("cargo sets it");
    fs::write(Path::new(&out).join("grammars.rs"), code).expect("the output is writable");
}

fn classify(spec: &Spec) -> String {
    let (mut numbers, mut roles) = (String::new(), String::new());
    for (index, rule) in spec.tokens() {
        let role = match rule.literal.as_deref() {
            Some("(" | "[" | "{") => "Open",
            Some(")" | "]" | "}") => "Close",
            Some("," | ";") => "Separator",
            Some(word) if word.starts_with(char::is_alphabetic) => "Keyword",
            Some(_) => "Operator",
            None if index % 2 == 0 => "Name",
            None => "Value",
        };
        let (pattern, len) = if rule.text { ("(_text)", " + _text.len()") } else { ("", "") };
        numbers += &format!("Token::R{index}{pattern} => {index}{len},\n");
        roles += &format!("Token::R{index}{pattern} => crate::consume::Role::{role},\n");
    }
    let token = spec.token_type().replace("'s", "'_");
    format!(
        "impl crate::consume::Token for {token} {{
            #[inline(always)] fn number(self) -> usize {{ match self {{ {numbers} }} }}
            #[inline(always)] fn role(self) -> crate::consume::Role {{ match self {{ {roles} }} }}
        }}\n"
    )
}

/// The lexer for the other crate named lexgen, which has a regex syntax of its own.
fn namesake(spec: &Spec) -> String {
    let line = |(index, rule): (usize, &Rule)| {
        let regex = rule
            .regex
            .clone()
            .or(rule.literal.as_deref().map(regex_syntax::escape))
            .unwrap_or_default();
        let hir = regex_syntax::ParserBuilder::new()
            .case_insensitive(rule.ignore_case)
            .build()
            .parse(&regex);
        let pattern = translate(&hir.expect("the regex is valid"));
        match rule {
            Rule { skip: true, .. } => format!("{pattern},\n"),
            Rule { text: true, .. } => {
                format!("{pattern} => |lexer| lexer.return_(Token::R{index}(lexer.match_())),\n")
            }
            _ => format!("{pattern} = Token::R{index},\n"),
        }
    };
    let rules: String = spec.0.iter().enumerate().map(line).collect();
    format!(
        "namesake::lexer! {{ pub Namesake -> {};\n{rules}}}\n",
        spec.token_type().replace("'s", "'input")
    )
}

fn translate(hir: &Hir) -> String {
    let join = |parts: &[Hir], joint: &str| {
        format!("({})", parts.iter().map(translate).collect::<Vec<_>>().join(joint))
    };
    match hir.kind() {
        HirKind::Literal(literal) => format!("{:?}", String::from_utf8_lossy(&literal.0)),
        HirKind::Class(Class::Unicode(class)) => {
            format!(
                "[{}]",
                class
                    .iter()
                    .map(|range| format!("{:?}-{:?} ", range.start(), range.end()))
                    .collect::<String>()
            )
        }
        HirKind::Repetition(repeat) => match (repeat.min, repeat.max) {
            (0, None) => format!("({}*)", translate(&repeat.sub)),
            (1, None) => format!("({}+)", translate(&repeat.sub)),
            (0, Some(1)) => format!("({}?)", translate(&repeat.sub)),
            (min, max) if Some(min) == max => join(&vec![(*repeat.sub).clone(); min as usize], " "),
            _ => panic!("no benchmark grammar has a range of counts"),
        },
        HirKind::Capture(capture) => translate(&capture.sub),
        HirKind::Concat(parts) => join(parts, " "),
        HirKind::Alternation(parts) => join(parts, " | "),
        other => panic!("no benchmark grammar has {other:?}"),
    }
}

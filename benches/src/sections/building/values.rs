//! The size of the lexer value, which each `peek`, `clone` and move copies.

use anyhow::Result;
use jobs::grammars::spec;

use super::program::{LEXGEN, LOGOS, Program};

const COMMON_RULES: &str = r##"
    r"/\*([^*]|\*+[^*/])*\*+/" => continue,
    r#""([^"\\]|\\.)*""# => 1,
    r"\s+" => continue,
    r"[a-z]+" => 2,
    r"[/*]" => 3,
"##;

pub fn run() -> Result<()> {
    let mut lexers: Vec<(String, String)> = Vec::new();
    for (language, grammar) in [("JSON", "json"), ("C", "c"), ("Rust", "rust"), ("SQL", "sql")] {
        let spec = spec(grammar);
        lexers.push((language.into(), spec.token_enum(false) + &spec.lexgen()));
    }
    let helper = "impl Lexer<'_> { fn help(&mut self) -> u8 { self.text().len() as u8 } }";
    lexers.extend([
        ("Comments and strings".into(), lexer("")),
        ("The same with a helper method".into(), lexer("'@' => self.help(),") + helper),
        ("The same with `emit`".into(), lexer("'@' => { self.emit(4); 5 }")),
        ("The same with four modes".into(), lexer(&modes(4))),
        ("The same with 40 special comments".into(), lexer(&special_comments(40))),
    ]);

    let (mut modules, mut rows) = (String::new(), String::new());
    for (index, (name, items)) in lexers.iter().enumerate() {
        modules += &format!("mod grammar_{index} {{ {items} }}\n");
        rows += &format!("({name:?}, size_of::<grammar_{index}::Lexer<'_>>()),");
    }
    let print =
        |rows: &str| format!(r#"[{rows}].map(|(name, size)| println!("| {{name}} | {{size}} |"))"#);
    let ours = Program::new("lexgen-values", LEXGEN, &modules, &print(&rows))?;
    let row = r#"("logos, for any grammar", size_of::<logos::Lexer<'_, Token>>())"#;
    let theirs = Program::new("logos-values", LOGOS, &spec("json").token_enum(true), &print(row))?;
    println!("\n## The lexer value, with no state\n\n| Grammar | Bytes |\n|---|--:|");
    print!("{}{}", ours.output()?, theirs.output()?);
    Ok(())
}

fn lexer(rules: &str) -> String {
    format!("lexgen::lexer! {{ pub struct Lexer<'s> -> u8; {rules}{COMMON_RULES} }}")
}

/// `Main`, and modes that are pushed from it.
fn modes(count: u8) -> String {
    let mode = |number: u8| {
        format!(
            "'{number}' => {{ self.push(Mode::Inner{number}); 4 }}
             mode Inner{number} {{ ')' => {{ self.pop(); 5 }} {COMMON_RULES} }}"
        )
    };
    (1..count).map(mode).collect()
}

/// Each adds states in which a scan can fail.
fn special_comments(count: u8) -> String {
    (0..count).map(|number| format!("\"/*lint {number} allow_unused_signals*/\" => 4,")).collect()
}

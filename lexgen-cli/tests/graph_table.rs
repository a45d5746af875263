//! `lexgen graph --format table`, and a variant's name as a label.

#[allow(dead_code)]
mod support;

use support::{assert_has, folder, lexgen};

lexgen::lexer! {
    struct Lexer -> Token;
    enum Token { Number = r"[0-9]+" if !followed_by(r"\.\p{Greek}"), Word = r"\w+\b" }
    mode Other: Main { '"' => continue }
}

/// The command finds the lexer above in this very file.
fn on_this_file(line: &str, input: &str) -> support::Output {
    let files = folder(&[("lexer.rs", include_bytes!("graph_table.rs"))]);
    lexgen(&files, line, input)
}

#[test]
fn the_table_is_that_of_the_macro() {
    let whole = on_this_file("graph lexer.rs --format table", "");
    assert_eq!(whole.out, Lexer::TABLES.to_string());
    let main = on_this_file("graph lexer.rs --format table --mode Main", "");
    assert_eq!(main.out, Lexer::TABLES.in_mode(LexerMode::Main as usize).to_string());
}

#[test]
fn only_the_minimal_dfa_has_a_table() {
    let refusal = on_this_file("graph lexer.rs --format table --stage nfa", "");
    assert_has(&refusal.err, &["only the minimal DFA"]);
}

#[test]
fn a_variant_names_its_rule() {
    assert_has(&on_this_file("run lexer.rs --format jsonl", "7").out, &[r#""label":"Number""#]);
}

//! Writes logos's lexer for each grammar.

#[path = "../generate.rs"]
mod generate;

fn main() {
    generate::write_grammars(|spec| {
        format!("{} jobs::logos_grammar!({});", spec.token_enum(true), spec.token_type())
    });
}

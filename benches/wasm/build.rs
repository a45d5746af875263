//! Writes lexgen's lexer for each grammar.

mod generate;

fn main() {
    generate::write_grammars(|spec| {
        let (token, lexer) = (spec.token_enum(false), spec.lexgen());
        format!("{token}{lexer} jobs::lexgen_grammar!({});", spec.token_type())
    });
}

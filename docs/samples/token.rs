use logos::{Lexer, Logos};

#[derive(Logos)]
#[logos(skip r"\s+")]
pub enum Token<'a> {
    #[regex("[a-z]+")]
    Name(&'a str),
    #[token("let")]
    Let,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Int(u64),
    #[token("/*", comment)]
    Comment,
}

fn comment<'a>(lex: &mut Lexer<'a, Token<'a>>) -> bool {
    lex.remainder().find("*/").map(|len| lex.bump(len + 2)).is_some()
}

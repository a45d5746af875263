use logos::{FilterResult, Lexer, Logos};

#[derive(Debug, PartialEq, Logos)]
enum Token {
    #[regex("[0-9]+", number)]
    Byte(u8),
    #[error]
    #[token(" ", logos::skip)]
    Error,
}

fn number(lex: &mut Lexer<Token>) -> FilterResult<u8> {
    match lex.slice().parse() {
        Ok(0) => FilterResult::Skip,
        Ok(byte) => FilterResult::Emit(byte),
        Err(_) => FilterResult::Error,
    }
}

#[test]
fn items_are_bare_tokens() {
    let mut lexer = Token::lexer("7 0 300?");
    assert_eq!((lexer.next(), lexer.slice()), (Some(Token::Byte(7)), "7"));
    assert!(lexer.spanned().eq([(Token::Error, 4..7), (Token::Error, 7..8)]));
}

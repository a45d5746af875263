lexgen::lexer! {
    struct Tiny -> Token;
    r"[ \r\n]+" => continue,
    "if" => Token::If,
    r"[a-z]+" => Token::Name,
    r"0b[01]+" | r"[01]+" => Token::Bits,
}

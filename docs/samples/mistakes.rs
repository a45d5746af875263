lexgen::lexer! {
    struct Lexer -> Token;
    r"[a-z]+" => Token::Name,
    "while" => Token::While,
    r"[0-9]+(?!\.)" => Token::Int,
}

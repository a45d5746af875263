//! The tokens of RFC 8259.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    OpenObject,
    CloseObject,
    OpenArray,
    CloseArray,
    Colon,
    Comma,
    Constant,
    Number,
    String,
}

lexgen::lexer! {
    // Decoding has dropped the file's mark, and a second one is a mistake.
    #[keep_bom]
    pub struct Lexer -> Token;

    let escape = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#;

    r"[ \t\r\n]+" => continue,
    '{' => Token::OpenObject,
    '}' => Token::CloseObject,
    '[' => Token::OpenArray,
    ']' => Token::CloseArray,
    ':' => Token::Colon,
    ',' => Token::Comma,
    "true" | "false" | "null" => Token::Constant,
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => Token::Number,
    r#""([^"\\\x00-\x1F]|(?&escape))*""# => Token::String,
}

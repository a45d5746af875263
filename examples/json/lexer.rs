//! The tokens of RFC 8259.

lexgen::lexer! {
    // Decoding has dropped the file's mark, and a second one is a mistake.
    #[keep_bom]
    pub struct Lexer -> Token;

    let escape = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#;

    r"[ \t\r\n]+" => continue,

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token {
        OpenObject = '{',
        CloseObject = '}',
        OpenArray = '[',
        CloseArray = ']',
        Colon = ':',
        Comma = ',',
        True = "true",
        False = "false",
        Null = "null",
        #[label("a number")]
        #[matches("0", "-2.5e3")]
        #[rejects("01", "1.", "+1")]
        Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        #[label("a string")]
        String = r#""([^"\\\x00-\x1F]|(?&escape))*""#,
    }
}

lexgen::lexer! {
    struct Lexer<'s> -> Token<'s>;

    #[derive(Debug)]
    enum Token<'s> {
        Pair(&'s str, Result<u8, u8>) = r"[a-z]=[0-9]",
        NoComma = "a"
        Range = 'b'..='c',
        Action = "d" => 4,
        Nothing =,
        "e",
        #[ignore_case]
        Plain,
        #[label]
        #[label("one")]
        #[label("two")]
        Labelled = "f",
        Broken = r"(",
        Loser = "f",
    }
    #[label("g")]
    "g" => Token::Plain
    enum Second { Other }
}

mod early {
    lexgen::lexer! {
        pub enum Token { Early = "a" }
        pub struct Lexer -> Token;
    }
}

mod unconverted {
    lexgen::lexer! {
        struct Lexer -> Token;
        enum Token { Word(Word) = r"[a-z]+" }
    }

    struct Word;
}

// Whatever their mistakes, the enums are declared.
fn main() {
    let _ = [Token::Pair("", Ok(0)), Token::Range, Token::Nothing].map(|token| token.label());
    let _ = (Second::Other, early::Token::Early.label());
}

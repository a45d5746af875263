use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[logos(subpattern digit = "[0-9]", subpattern hex = "(?&digit)|[a-f]")]
pub enum Token {
    #[regex("[a-zA-Z_]+", priority = 1)]
    Name,
    #[token("if")]
    #[token("else")]
    Keyword,
    #[token("select", ignore(case))]
    Select,
    #[regex("(?P<sign>[a-c])[a-z]*", priority = 3)]
    Early,
    #[token("while", priority = 0)]
    NeverWins,
    #[regex("(?&digit)+")]
    Number,
    #[regex("#(?i:(?&hex))*")]
    Colour,
    // These two change places in 0.14.
    #[regex("[%&][%&][%&]?")]
    Classes,
    #[regex("%[%&]*", priority = 3)]
    Percent,
    #[token(r"[0-9]+")]
    #[token(r"\")]
    LooksLikeRegex,
    #[cfg(feature = "arrows")]
    #[token(">")]
    Arrow,
    #[cfg(feature = "braces")]
    #[token("{")]
    Brace,
    #[cfg_attr(feature = "arrows", token("<"))]
    #[cfg_attr(feature = "braces", token("}"))]
    #[token("|")]
    Mixed,
}

// The lexers go here.

#[test]
fn items_are_equal() {
    let pieces = ["if", "else", "SELECT", "while", "a", "F", "z", "1", "#", "%", "&", "[0-9]+", "\\", ">", "{", "<", "}", " "];
    // Before 0.16, logos does not always go back to the last match.
    let is_unsafe = |input: &String| crate::VERSION < 16 && (input.replace("[0-9]+", "").contains('[') || !input.is_ascii());
    for input in crate::support::inputs(&pieces).filter(|input| !is_unsafe(input)) {
        assert_same_items!(Token::lexer(&input), TokenLexer::new(&input), input);
    }
}

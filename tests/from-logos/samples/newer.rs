use logos::{Lexer, Logos};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stray(String);

impl Stray {
    fn at(lex: &mut Lexer<Token>) -> Self {
        Self(lex.slice().to_owned())
    }
}

#[derive(Logos, Debug, PartialEq)]
#[logos(extras = usize, error(Stray, Stray::at))]
#[logos(skip("\n", |lex| lex.extras += 1))]
#[logos(skip(" +", priority = 5))]
pub enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
    #[regex("[a-z]+", |lex| lex.slice().len() < 3)]
    Short,
}

// The lexers go here.

#[test]
fn errors_come_from_their_callback() {
    for input in crate::support::inputs(&["\n", " ", "7", "99", "a", "?", "é"]) {
        let (mut theirs, mut ours) = (Token::lexer(&input), TokenLexer::new(&input));
        assert_same_items!(theirs, ours, input);
        assert_eq!(ours.state, theirs.extras);
    }
}

// Callbacks whose syntax does not show what they give.
use logos::Filter::Emit;
use logos::{Lexer, Logos, Skip as Ignore};

// It is not logos's.
#[derive(Debug, PartialEq)]
pub enum Filter {
    Skip,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mistake(u8);

impl From<u8> for Mistake {
    fn from(code: u8) -> Self {
        Self(code)
    }
}

type Checked<T> = Result<T, u8>;

/// Its methods have the names of some that give an `Option` or a plain value.
struct Table(usize);

impl Table {
    fn get(&self) -> usize {
        self.0
    }

    fn count(&self) -> Option<usize> {
        self.0.checked_sub(1)
    }
}

fn newline(lex: &mut Lexer<Token>) -> Ignore {
    lex.extras += 1;
    Ignore
}

fn checked(lex: &mut Lexer<Token>) -> Checked<usize> {
    lex.extras.checked_sub(1).ok_or(1)
}

fn sometimes(lex: &mut Lexer<Token>) -> logos::Filter<Token> {
    use logos::Filter;
    let result = if lex.extras == 0 { Filter::Skip } else { Filter::Emit(Token::A) };
    lex.extras += 1;
    result
}

impl Token {
    const DEFAULT: Option<()> = None;
}

#[derive(Logos, Debug, PartialEq)]
#[logos(extras = usize, error = Mistake)]
#[logos(skip(" ", |lex| if lex.extras < 2 { Ok(()) } else { Err(2_u8) }))]
pub enum Token {
    #[token("\n", |lex| { let result = newline(lex); lex.extras += 1; result })]
    #[token("\r", |lex| if lex.extras == 0 { Ok(newline(lex)) } else { Err(3_u8) })]
    Newline,
    #[token("a")]
    A,
    #[token("b", sometimes)]
    #[token("c", |_| Token::DEFAULT)]
    #[token("d", |lex| { let token = if lex.extras == 0 { Token::A } else { Token::B }; token })]
    B,
    #[token("e", checked)]
    #[token("f", |lex| Table(lex.extras).get())]
    #[token("g", |lex| Table(lex.extras).count())]
    #[token("h", |lex| if lex.extras == 0 { Emit(0) } else { logos::Filter::Skip })]
    // logos reads no further than the bracket.
    #[token("i", |lex| (lex.extras + 1) * 2)]
    Count(usize),
    #[token("j", |_| Filter::Skip)]
    Own(Filter),
    #[token("k", |lex| lex.extras.checked_sub(1))]
    Maybe(Option<usize>),
}

#[derive(Logos, Debug, PartialEq)]
pub enum Failing {
    #[token("a", |_| false)]
    A,
}

#[derive(Logos, Debug, PartialEq)]
pub enum Plain {
    #[token("a")]
    A,
}

// The lexers go here.

#[test]
fn items_and_extras_are_equal() {
    assert!(TokenLexer::new("a\na").flatten().eq([Token::A, Token::A]));
    for input in crate::support::short_texts("\n \r a b c d e f g h i j k") {
        let (mut theirs, mut ours) = (Token::lexer(&input), TokenLexer::new(&input));
        assert_same_items!(theirs, ours, input);
        assert_eq!(ours.state, theirs.extras, "{input:?}");
    }
}

#[test]
fn lexers_share_an_error_type_as_in_logos() {
    let theirs = [Failing::lexer("?").find_map(Result::err), Plain::lexer("?").find_map(Result::err)];
    let ours = [FailingLexer::new("?").find_map(Result::err), PlainLexer::new("?").find_map(Result::err)];
    assert_eq!(ours.map(|it| it.is_some()), theirs.map(|it| it.is_some()));
}

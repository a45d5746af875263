use logos::{Filter, FilterResult, Lexer, Logos};

// It must not be taken for the prelude's.
#[allow(dead_code)]
type Result<T> = std::result::Result<T, String>;

fn string(lex: &mut Lexer<Token>) -> bool {
    lex.remainder().find('"').map(|len| lex.bump(len + 1)).is_some()
}

fn even(lex: &mut Lexer<Token>) -> FilterResult<usize> {
    match lex.slice().len() {
        1 => FilterResult::Skip,
        len if len % 2 == 0 => FilterResult::Emit(len),
        _ => FilterResult::Error,
    }
}

#[derive(Logos, Debug, PartialEq)]
#[logos(extras = usize)]
pub enum Token {
    #[error]
    #[regex(r"[ \t]+", logos::skip)]
    Error,
    #[token("\n", |lex| lex.extras += 1)]
    Line,
    #[token("select", ignore(ascii_case))]
    Select,
    #[regex("[a-zA-Z_][a-zA-Z_]*", |lex| lex.slice().to_string())]
    Name(String),
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Byte(u8),
    #[regex("[+-]", |lex| char::from_u32(lex.span().start as u32 + 0xD7F0))]
    Sign(char),
    #[token("\"", string)]
    String,
    #[regex("=+", even)]
    Bars(usize),
    #[regex("!+", |lex| if lex.slice().len() > 1 { Filter::Emit(()) } else { Filter::Skip })]
    Bangs,
    #[regex(r"\*+", |lex| std::num::NonZeroUsize::new(lex.slice().len() - 1))]
    Stars(std::num::NonZeroUsize),
}

#[derive(Logos, Debug, PartialEq)]
pub enum Byte {
    #[error]
    #[token(b"\xFF")]
    Error,
    #[regex("#[^\n]")]
    Tagged,
}

// The lexers go here.

#[test]
fn a_negated_class_takes_any_byte() {
    let input = b"#\xE9#\xC3\xA9";
    assert_eq!(Byte::lexer(input).collect::<Vec<_>>(), [Byte::Tagged, Byte::Tagged, Byte::Error]);
    assert!(ByteLexer::new(input).flatten().eq(Byte::lexer(input)));
}

const PIECES: &[&str] = &[" ", "\n", "select", "SeLect", "ſ", "a", "7", "99", "+", "\"", "=", "!", "*", "é"];

#[test]
fn tokens_are_equal() {
    for input in crate::support::inputs(PIECES) {
        let (mut theirs, mut ours) = (Token::lexer(&input), TokenLexer::new(&input));
        while let Some(token) = theirs.next() {
            assert_eq!((ours.next(), ours.span()), (Some(Ok(token)), theirs.span()), "{input:?}");
        }
        assert_eq!((ours.next(), ours.state), (None, theirs.extras), "{input:?}");
    }
}

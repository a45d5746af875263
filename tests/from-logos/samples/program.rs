mod token {
    use logos::{Lexer, Logos};

    use super::callbacks::{self, string};

    pub type TokenStream<'s> = Lexer<'s, Token<'s>>;

    #[derive(Clone, Debug, Default, PartialEq)]
    pub enum Oops {
        #[default]
        Unknown,
        Stray(usize),
        TooLarge,
    }

    impl Oops {
        fn stray<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Self {
            Self::at(lex, 0)
        }

        fn at<'s>(lex: &Lexer<'s, Token<'s>>, ahead: usize) -> Self {
            Self::Stray(lex.span().start + ahead)
        }
    }

    #[derive(Clone, Debug, PartialEq, Logos)]
    #[logos(skip " +", extras = Vec<usize>, error(Oops, Oops::stray))]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        #[token("#", callbacks::comment)]
        Word(&'s str),
        #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| Oops::TooLarge))]
        Byte(u8),
        #[token("\"", string)]
        String(Vec<&'s str>),
        #[token("@", |lex| matches!(lex.next(), Some(Ok(Token::Word(_)))))]
        Tag,
        #[token("?", |lex| {
            let lex = Piece::lexer(lex.remainder()).count();
            lex
        })]
        Pieces(usize),
        #[token("\n", |lex| { lex.extras.push(lex.span().end); logos::Skip })]
        LineEnd,
    }

    #[derive(Debug, PartialEq, Logos)]
    #[logos(extras = Vec<usize>)]
    pub enum Piece {
        #[regex(r#"[^",]+"#)]
        Text,
        #[token(",", logos::skip)]
        #[allow(dead_code, reason = "no action makes a variant that is only skipped")]
        Comma,
        #[token("\"")]
        Quote,
    }
}

mod callbacks {
    use logos::internal::LexerInternal;
    use logos::{Filter, Lexer};

    use super::token::{Piece, Token};

    const BEFORE_END: fn(char) -> bool = |c| c != '\n';

    pub fn comment<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Filter<&'s str> {
        let rest = lex.remainder();
        lex.bump_unchecked(rest.len() - rest.trim_start_matches(BEFORE_END).len());
        if lex.slice().starts_with("#!") { Filter::Emit(lex.slice()) } else { Filter::Skip }
    }

    pub fn string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<Vec<&'s str>> {
        let (mut pieces, mut inner) = (Vec::new(), lex.clone().morph::<Piece>());
        while inner.next()? != Ok(Piece::Quote) {
            pieces.push(inner.slice());
        }
        *lex = inner.morph();
        Some(pieces)
    }
}

use logos::{Lexer, Logos, Span, SpannedIter};
use token::{Oops, Token, TokenStream};

struct Parser<'s> {
    tokens: TokenStream<'s>,
}

impl Parser<'_> {
    fn sum(mut self) -> Result<(u8, Vec<usize>), Oops> {
        let mut sum = 0;
        while let Some(Token::Byte(byte)) = self.tokens.next().transpose()? {
            self.tokens.extras.push(self.tokens.slice().len());
            sum += byte;
        }
        Ok((sum, self.tokens.extras))
    }
}

fn rest<'s>(items: SpannedIter<'s, Token<'s>>) -> Vec<(Result<Token<'s>, Oops>, Span)> {
    items.collect()
}

#[test]
fn a_parser_gets_the_enums_own_errors_and_the_extras() {
    let sum = |text| Parser { tokens: Token::lexer_with_extras(text, vec![9]) }.sum();
    assert_eq!(sum("1 # one\n20"), Ok((21, vec![9, 1, 8, 2])));
    assert_eq!([sum("1 300"), sum("1 $")], [Err(Oops::TooLarge), Err(Oops::Stray(2))]);
}

#[test]
fn callbacks_in_another_module_move_the_lexer() {
    let expected = [
        (Ok(Token::String(vec!["a", "b"])), 4..5),
        (Ok(Token::Word("#!c")), 6..9),
        (Ok(Token::Tag), 11..12),
        (Ok(Token::Pieces(1)), 12..13),
        (Err(Oops::Stray(13)), 13..14),
    ];
    assert_eq!(rest(Token::lexer("\"a,b\" #!c\n@d?\"").spanned()), expected);
}

#[test]
fn the_span_is_empty_after_the_end() {
    let mut lexer: Lexer<Token> = Lexer::new("a b  ");
    lexer.next();
    lexer.bump(lexer.remainder().len() - 2);
    assert_eq!(lexer.slice(), "a b");
    assert_eq!((lexer.next(), lexer.span(), lexer.slice()), (None, 5..5, ""));
}

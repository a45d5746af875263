//! A user's crate at its strictest: no `std`, no `unsafe`, pedantic lints, a renamed dependency.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, clippy::pedantic)]

/// A token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'s> {
    /// Letters.
    Name(&'s str),
    /// Digits.
    Number(u8),
    /// One of the marks that a number stands for.
    Mark,
}

scanner::lexer! {
    /// Uses most of the language.
    pub struct Lexer<'s> -> Token<'s>;
    type Error = core::num::ParseIntError;
    type State = bool;

    r"\s+" | r"(?s)/\*.*?\*/" => continue,
    name @ r"\p{Letter}+" if !self.state => Token::Name(name),
    digits @ r"[0-9]+" if !followed_by('.') => Token::Number(digits.parse()?),
    '#' => {
        self.push(Mode::Marks);
        continue;
    }

    mode Marks: Main {
        digits @ r"[0-9]+" => {
            for _ in 0..digits.parse::<u8>()? {
                self.emit(Token::Mark);
            }
            self.pop();
            continue;
        }
    }
}

scanner::lexer! { struct Private -> u8; type Input = [u8]; b'a' => 1 }

/// Counts the leading letters `a`.
#[must_use]
pub fn count(bytes: &[u8]) -> u8 {
    Private::new(bytes).map_while(Result::ok).sum()
}

#[test]
fn it_lexes() {
    let expected = [Token::Name("größe"), Token::Mark, Token::Mark, Token::Number(7)];
    assert!(Lexer::new("größe /* */ #2 7").map(Result::unwrap).eq(expected));
    assert_eq!(count(b"aab"), 2);

    let last = Lexer::new("#40").last().unwrap().map_err(scanner::Error::into_kind);
    let expected = if cfg!(feature = "std") { Ok(Token::Mark) } else { Err(scanner::ErrorKind::TooManyEmitted) };
    assert_eq!(last, expected);
}

#[test]
fn a_parser_can_peek_go_back_and_change_lexers() {
    use scanner::prelude::*;

    scanner::lexer! { struct Rest -> usize; type State = u8; rest @ r"(?s).+" => rest.len() }

    let mut lexer = Lexer::from_input("a\n#2 b");
    lexer.next();
    let checkpoint = lexer.checkpoint().unwrap();
    lexer.next();
    assert_eq!(lexer.peek_spanned(), Some(Ok((Token::Mark, 3..4))));
    assert_eq!((lexer.end_position().line, lexer.span_of(lexer.text())), (2, Some(3..4)));
    lexer.rewind(checkpoint);
    assert_eq!(lexer.morph::<Rest<'_>>().next(), Some(Ok(5)));
}

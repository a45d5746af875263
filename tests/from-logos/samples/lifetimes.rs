use logos::{Lexer, Logos};

fn shorten<'text: 'name, 'name>(lex: &mut Lexer<'text, Bounded<'text, 'name>>) -> &'name str {
    lex.slice()
}

#[derive(Logos, Debug, PartialEq)]
#[logos(lifetime = 's)]
pub enum Bounded<'s: 'a, 'a> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("[0-9]+", shorten)]
    Other(&'a str),
}

fn look_up<'t, 'n>(lex: &mut Lexer<'t, Swapped<'n, 't>>) -> Option<&'n str> {
    (lex.extras == lex.slice()).then_some(lex.extras)
}

// Its `'s` is not the input's.
#[derive(Logos, Debug, PartialEq)]
#[logos(lifetime = 'text, extras = &'s str)]
pub enum Swapped<'s, 'text> {
    #[regex("[a-z]+", look_up)]
    Known(&'s str),
    #[regex("[0-9]+", |lex| { let digits: &'text str = lex.slice(); digits })]
    Digits(&'text str),
}

#[derive(Logos, Debug, PartialEq)]
#[logos(lifetime = none, extras = &'s str)]
pub enum Detached<'s> {
    #[token("a", |lex| lex.extras)]
    Name(&'s str),
}

// The lexers go here.

#[test]
fn items_are_equal() {
    for input in crate::support::short_texts("a b 1") {
        assert_same_items!(Bounded::lexer(&input), BoundedLexer::new(&input), input);
        assert_same_items!(Swapped::lexer_with_extras(&input, "a"), SwappedLexer::with_state(&input, "a"), input);
        assert_same_items!(Detached::lexer_with_extras(&input, "b"), DetachedLexer::with_state(&input, "b"), input);
    }
}

#[test]
fn a_token_that_does_not_borrow_the_input_outlives_it() {
    let token = DetachedLexer::with_state(&String::from("a"), "b").next();
    assert_eq!(token, Some(Ok(Detached::Name("b"))));
}

use logos::{Lexer, Logos};

#[derive(Clone, Debug, PartialEq, Logos)]
#[logos(extras = usize)]
enum Outer<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[token("\"", string)]
    String(Vec<&'s str>),
    #[token("?", |lex| lex.clone().morph::<Inner>().take(3).count())]
    Ahead(usize),
    #[token("!", |lex| {
        let mut inner: logos::Lexer<Inner> = lex.clone().morph();
        inner.next();
        let escapes = inner.extras;
        *lex = inner.morph();
        escapes
    })]
    Escapes(usize),
}

#[derive(Debug, PartialEq, Logos)]
#[logos(extras = usize)]
enum Inner {
    #[regex(r#"[^"\\]+"#)]
    Text,
    #[token("\\", |lex| lex.extras += 1)]
    Escape,
    #[token("\"")]
    Quote,
}

fn string<'s>(lex: &mut Lexer<'s, Outer<'s>>) -> Option<Vec<&'s str>> {
    let mut inner = lex.clone().morph::<Inner>();
    let mut pieces = Vec::new();
    while inner.next()?.ok()? != Inner::Quote {
        pieces.push(inner.slice());
    }
    *lex = inner.morph();
    Some(pieces)
}

// The lexers go here.

#[test]
fn items_are_equal() {
    for pieces in crate::support::random(&["a", "\"", "\\", "?", "!", " "]) {
        let input = pieces.concat();
        assert_same_items!(Outer::lexer(&input), OuterLexer::new(&input), input);
    }
}

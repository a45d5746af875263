mod tables {
    pub const QUOTE: char = '\'';
}

mod syntax {
    #[derive(Debug, PartialEq, logos::Logos)]
    #[logos(type S = &str)]
    pub(super) enum Piece<S> {
        #[regex(r"[a-z]+")]
        Word(S),
        #[token("'", callbacks::quoted)]
        Quoted(usize),
        #[token(" ", super::syntax::callbacks::width)]
        Blank(usize),
    }

    mod callbacks {
        use std::cmp::min as least;

        use super::super::tables::QUOTE;
        use super::Piece;

        pub const MOST: usize = 3;

        pub fn quoted<'s>(lex: &mut logos::Lexer<'s, Piece<&'s str>>) -> Option<usize> {
            let len = lex.remainder().find(QUOTE)?;
            lex.bump(len + 1);
            Some(least(width(lex), MOST))
        }

        pub fn width<'s>(lex: &mut logos::Lexer<'s, Piece<&'s str>>) -> usize {
            lex.slice().chars().count()
        }
    }

    // The lexers go here.
}

#[test]
fn items_are_equal() {
    use logos::Logos;
    for input in crate::support::inputs(&["a", "'", " ", "é"]) {
        assert_same_items!(syntax::Piece::lexer(&input), syntax::PieceLexer::new(&input), input);
    }
}

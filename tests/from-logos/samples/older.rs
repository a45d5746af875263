use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
pub enum Byte<'a> {
    #[token(b"\xCA\xFE")]
    Magic,
    #[regex(b"[\x80-\xBF]+")]
    High(&'a [u8]),
    #[regex(b"[a-c]+", ignore(case))]
    Letters,
    #[token("é")]
    Text,
}

#[derive(Logos, Debug, PartialEq)]
pub enum Word {
    #[token("sk", ignore(ascii_case))]
    Keyword,
    #[regex("[0-9]*")]
    MayBeEmpty,
    #[regex("-[^a]", ignore(ascii_case))]
    Negated,
    #[regex("[a-zA-Z]")]
    Letter,
    #[token("-")]
    Dash,
}

#[derive(Logos, Debug, PartialEq)]
pub enum Early {
    #[regex("[0-9]+", |lex| {
        if lex.slice().starts_with('0') {
            return None;
        }
        let number: u8 = lex.slice().parse().ok()?;
        if number == 7 {
            return Some(0);
        }
        Some(number / 2)
    })]
    Half(u8),
}

// The lexers go here.

#[test]
fn bytes_are_equal() {
    for input in crate::support::random::<[u8]>(&[b"\xCA\xFE", b"\x80", b"a", b"B", b"\xC3\xA9", b"\xFF"]) {
        let input = input.concat();
        assert_same_items!(Byte::lexer(&input), ByteLexer::new(&input), input);
    }
}

#[test]
fn items_are_equal() {
    for input in crate::support::random(&["sk", "S", "K", "a", "A", "-", "0", "7", "30"]) {
        let input = input.concat();
        assert_same_items!(Word::lexer(&input), WordLexer::new(&input), input);
        assert_same_items!(Early::lexer(&input), EarlyLexer::new(&input), input);
    }
}

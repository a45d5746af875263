// Classes that logos reads a byte at a time, in each place of a pattern.
use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(subpattern other = "[^;]")]
pub enum Token {
    #[token(b"\xFF")]
    End,
    #[regex("#[^\n]*")]
    Star,
    #[regex("1[^;]+")]
    Plus,
    #[regex("2[^;]?")]
    Optional,
    #[regex("3[^;]")]
    Single,
    #[regex(r"4([^;\\]|\\;)*é?;")]
    Alternative,
    #[regex("5(a[^;])*")]
    Sequence,
    #[regex(r"6(a[^\x00-;])*")]
    OneRangeInSequence,
    #[regex("7.{1,2}")]
    Counted,
    #[regex("8(?&other)*")]
    Named,
    #[regex("9[^é;]*")]
    NotOnlyAscii,
    #[regex("x[^;]*", ignore(case))]
    Folded,
}

// The lexers go here.

#[test]
fn the_first_token_is_equal() {
    assert!(TokenLexer::new(b"# caf\xE9 not code").map(Result::ok).eq([Some(Token::Star)]));
    // No piece begins a character and leaves it open: old versions do not go back from there.
    let ends = crate::support::short(&[&b"a"[..], b";", b"\n", b"\x80", b"\xFF", b"\xC3\xB6"]);
    for (start, end) in b"#123456789X".iter().flat_map(|it| ends.iter().map(move |end| (it, end))) {
        let input = [&[*start], &end[..]].concat();
        let (mut theirs, mut ours) = (Token::lexer(&input), TokenLexer::new(&input));
        // Nor do they from a sequence that fails.
        let Some(Ok(token)) = theirs.next() else {
            assert!(b"56".contains(start) || ours.next().unwrap().is_err(), "{input:?}");
            continue;
        };
        assert_eq!((ours.next(), ours.span()), (Some(Ok(token)), theirs.span()), "{input:?}");
    }
}

use logos::{Filter, Lexer, Logos};

fn keyword(lex: &mut Lexer<Code>) -> Result<Code, ()> {
    match lex.slice() {
        "fn" => Ok(Code::Keyword),
        "bad" => Err(()),
        _ => Ok(Code::Name),
    }
}

#[derive(Logos, Debug, PartialEq)]
#[logos(skip r"[ \n]+", skip(r"//[^\n]*", allow_greedy = true))]
#[logos(subpattern any = ".", subpattern digits = "[0-9][0-9_]*", subpattern type = "[iu]8")]
pub enum Code {
    Keyword,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*", keyword)]
    Name,
    #[regex(r"(?&digits)(?&type)?")]
    Int,
    #[regex(r"(?&digits)\.(?&digits)(e[+-]?(?&digits))?")]
    Float,
    // The flag reaches into the subpattern.
    #[regex(r#"(?s)"([^"\\]|\\(?&any))*""#)]
    String,
    #[regex(r"(?x) ' ( [^'\\] | \\ . ) '  # a character
    ")]
    Character,
    #[regex(r"<[a-z<>]*?>")]
    Lazy,
    #[regex(r"![a-z]+$")]
    AtEnd,
    #[token("...")]
    #[token("=>", |_| Code::Keyword)]
    #[token("::", |lex| if lex.span().start % 2 != 1 { Filter::Emit(Code::Int) } else { Filter::Skip })]
    Mark,
}

#[derive(Logos, Debug, PartialEq)]
#[logos(utf8 = false)]
pub enum Byte<'a> {
    #[regex(r"\w+")]
    Word(&'a [u8]),
    #[regex(b"\xFF[^\x00]*\x00")]
    #[token(b"\xFE\xFE", ignore(case))]
    Block,
}

#[derive(Logos, Debug, PartialEq)]
#[logos(lifetime = 'text, extras = &'names [&'names str])]
pub enum Known<'names, 'text> {
    #[regex("[a-z]+", |lex| lex.extras.iter().copied().find(|name| *name == lex.slice()))]
    Name(&'names str),
    #[regex("[^a-z]")]
    Other(&'text str),
}

// The lexers go here.

#[test]
fn items_are_equal() {
    let pieces = "fn bad a é € 1 _ . .. e - u8 \" \\ ' // < > ! => :: \n \u{feff}";
    for input in crate::support::inputs(&pieces.split(' ').chain([" "]).collect::<Vec<_>>()) {
        assert_same_items!(Code::lexer(&input), CodeLexer::new(&input), input);
        let names = ["fn", "a"];
        assert_same_items!(Known::lexer_with_extras(&input, &names), KnownLexer::with_state(&input, &names), input);
    }
}

#[test]
fn bytes_are_equal() {
    for input in crate::support::random::<[u8]>(&[b"\xFF", b"\x00", b"\xFE", b"a", b"\xC3", b"\xA9", b"\xE2\x82", b"\xAC"]) {
        let input = input.concat();
        assert_same_items!(Byte::lexer(&input), ByteLexer::new(&input), input);
    }
}

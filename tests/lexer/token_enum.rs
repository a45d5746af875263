//! An `enum` inside `lexer!`.

use std::borrow::Cow;

use lexgen::lexer;

lexer! {
    struct Lexer<'s> -> Token<'s>;
    type Error = std::num::ParseIntError;
    type State = bool;

    "early" => Token::Int(0),
    r"\s+" => { continue }

    /// A comment.
    #[derive(Clone, Debug, Default, PartialEq)]
    enum Token<'s> {
        #[ignore_case]
        While = "while",
        Arrow = "->" | '→',
        Await = "await" if self.state,
        Call(String) = r"[a-z]+" if followed_by('('),
        Short { text: Cow<'s, str> } = text @ r"[A-Z]+" if text.len() < 3 && Pair::<u8, u8>::ok(),
        Twice(&'s str) = r"#(?<left>[a-z])(?<right>[a-z])" if left == right,
        #[label("a name")]
        #[matches("whiles", "x")]
        Name(&'s str) = r"[a-z]+",
        Open() = r"\(+" | "[",
        LineEnd = ";" | "\\\n",
        Int(u64),
        HTMLTag(u8, u8),
        Unknown(&'s str) = _,
        #[default]
        EndOfInput = eof,
    }

    digits @ r"[0-9]+" => Token::Int(digits.parse()?),
}

struct Pair<A, B>(A, B);

impl<A, B> Pair<A, B> {
    fn ok() -> bool {
        true
    }
}

fn tokens(lexer: Lexer<'_>) -> Vec<Token<'_>> {
    lexer.map(Result::unwrap).collect()
}

#[test]
fn a_variant_is_a_rule_at_its_place_in_the_order() {
    use Token::*;
    assert_eq!(
        tokens(Lexer::new("early WHILE whiles -> → f( 12")),
        [
            Int(0),
            While,
            Name("whiles"),
            Arrow,
            Arrow,
            Call("f".into()),
            Open(),
            Int(12),
            EndOfInput
        ]
    );
}

#[test]
fn a_variant_takes_a_guard_that_sees_the_state_a_binding_and_captures() {
    use Token::*;
    assert_eq!(tokens(Lexer::new("await"))[0], Name("await"));
    assert_eq!(tokens(Lexer::with_state("await", true))[0], Await);
    assert_eq!(
        tokens(Lexer::new("ABC"))[..2],
        [Short { text: "AB".into() }, Short { text: "C".into() }]
    );
    assert_eq!(tokens(Lexer::new("#aa#ab"))[..3], [Twice("#aa"), Unknown("#"), Name("ab")]);
}

#[test]
fn a_label_is_given_or_a_literal_or_the_name() {
    const LABEL: &str = Token::While.label();
    use Token::*;
    let others = [Arrow, Name(""), Open(), Int(0), HTMLTag(0, 0), EndOfInput];
    assert_eq!(LABEL, "`while`");
    assert_eq!(
        others.map(|token| token.label()),
        ["`->`", "a name", "`[`", "int", "html tag", "end of input"]
    );
}

#[test]
fn only_a_variant_of_literals_has_a_literal() {
    const LITERAL: Option<&str> = Token::Arrow.literal();
    assert_eq!((LITERAL, Token::LineEnd.literal()), (Some("->"), Some(";")));
    for token in [Token::Open(), Token::Name("a"), Token::Int(0), Token::EndOfInput] {
        assert_eq!(token.literal(), None);
    }
}

#[test]
fn anything_but_a_pattern_is_a_discriminant() {
    const BASE: u8 = 3;
    lexer! {
        struct L -> Kind;
        #[derive(Debug, PartialEq)]
        #[repr(u8)]
        enum Kind {
            Shifted = 1 << 4,
            Next = b'n',
            Named = BASE,
            Cast = 97_u32 as u8,
            Sum = b'a' + 1,
            Flag = b'a' | 0x80,
        }
    }
    let numbers = [Kind::Shifted, Kind::Next, Kind::Named, Kind::Cast, Kind::Sum, Kind::Flag];
    assert_eq!(numbers.map(|kind| kind as u8), [16, 17, 3, 97, 98, 0xE1]);
    assert_eq!(L::new("n").next(), Some(Ok(Kind::Next)));
}

#[test]
fn its_rules_belong_to_the_mode_that_holds_it() {
    lexer! {
        struct L -> Word;
        '<' => { self.push(Mode::Tag); Word::Open }
        #[ignore_case]
        mode Tag {
            #[derive(Debug, PartialEq)]
            enum Word { Open, Bold = "b" }
        }
    }
    assert!(L::new("b<B").map(Result::ok).eq([None, Some(Word::Open), Some(Word::Bold)]));
}

#[test]
fn on_byte_input_fields_and_literals_are_bytes() {
    lexer! {
        struct L<'s> -> Chunk<'s>;
        type Input = [u8];
        #[derive(Debug, PartialEq)]
        enum Chunk<'s> { Mark = b"\xFF\xD8", Feed = '\n', Data(&'s [u8]) = br"[a-z]+", Owned(Vec<u8>) = br"\x00+" }
    }
    let chunks = [Chunk::Mark, Chunk::Data(b"ab"), Chunk::Owned(vec![0])];
    assert!(L::new(b"\xFF\xD8ab\0").flatten().eq(chunks));
    assert_eq!((Chunk::Mark.label(), Chunk::Feed.label()), (r"`\xff\xd8`", r"`\n`"));
    assert_eq!(Chunk::Mark.literal(), Some(&b"\xFF\xD8"[..]));
}

#[test]
fn cfg_drops_a_variant_with_its_rule_or_a_whole_enum() {
    lexer! {
        struct L -> Kind;
        #[cfg(not(test))]
        pub(crate) enum Kind { Other = "a" }
        #[cfg(test)]
        #[cfg_attr(test, derive(Debug, PartialEq))]
        enum Kind {
            #[cfg(not(test))]
            Gone(NoSuchType) = "a",
            #[cfg(test)]
            Kept = "a",
        }
    }
    lexer! {
        #[cfg(not(test))]
        struct L -> Kind;
        enum Kind { Other = "a" }
    }
    assert_eq!(L::new("a").next(), Some(Ok(Kind::Kept)));
}

#[test]
fn macro_rules_can_supply_every_part() {
    macro_rules! language {
        ($(#[$meta:meta])* $vis:vis $name:ident, $text:ty, $first:expr; $($word:ident $label:literal)*; $signs:expr) => {
            lexer! {
                struct L<'s> -> $name;
                ' ' => { continue }
                $(#[$meta])*
                #[repr(u8)]
                $vis enum $name {
                    First = $first * 2,
                    $(#[label($label)] #[matches(stringify!($word))] $word = stringify!($word),)*
                    Sign($text) = $signs,
                }
            }
        };
    }
    language!(#[derive(Debug, PartialEq)] pub(crate) Kind, Box<str>, 1 + 2; If "a test" Do "a loop"; "+" | "-");
    assert!(L::new("Do - If").flatten().eq([Kind::Do, Kind::Sign("-".into()), Kind::If]));
    assert_eq!((Kind::Do.label(), Kind::Do.literal()), ("a loop", Some("Do")));
    assert_eq!(Kind::First.label(), "first");
}

#[test]
fn it_may_be_generic_and_have_deprecated_variants() {
    lexer! {
        struct L<'s> -> Piece<&'s str>;
        #[derive(PartialEq)]
        enum Piece<T: Copy = (), const N: usize = { 1 + 1 }> where T: PartialEq {
            #[deprecated]
            Old = '!',
            Word(T) = r"\w+",
        }
    }
    assert!(L::new("ab!").flatten().map(|piece| piece.label()).eq(["word", "`!`"]));
}

#[test]
fn it_streams() {
    let mut stream = Lexer::stream(&b"while x"[..]);
    let mut labels: Vec<&str> = Vec::new();
    while let Some(token) = stream.next_token() {
        labels.push(token.unwrap().label());
    }
    assert_eq!(labels, ["`while`", "a name", "end of input"]);
}

#[test]
fn it_may_be_called_mode() {
    lexer! {
        struct Steered -> Mode;
        #[derive(Debug, PartialEq)]
        enum Mode { Main = "m", Other = "o" }
        '<' => { self.push(Mode::Inner); continue }
        mode Inner: Main { '>' => { self.pop(); continue } }
    }
    assert!(Steered::new("m<o>").flatten().eq([Mode::Main, Mode::Other]));
}

#[test]
fn it_may_come_as_an_item_of_a_macro() {
    macro_rules! with_blanks {
        ($tokens:item) => {
            lexer! { struct L -> Sign; $tokens ' ' => continue }
        };
    }
    with_blanks! {
        #[derive(Debug, PartialEq)]
        enum Sign { Plus = "+", Minus = "-" | "−" }
    }
    assert!(L::new("+ −").flatten().eq([Sign::Plus, Sign::Minus]));
}

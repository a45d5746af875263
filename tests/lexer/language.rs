//! Patterns, actions and the rules of matching.

use std::num::{IntErrorKind, ParseIntError};

use lexgen::{ErrorKind, lexer};

#[test]
fn the_longest_match_wins_and_the_earlier_rule_breaks_a_tie() {
    lexer! {
        struct L -> &'static str;
        ' ' => continue,
        "if" => "if",
        r"[a-z]+" => "name",
        r"1|12" => "number",
        "." | "..." => "dots",
    }
    assert_eq!(
        lexed!(L::new("if iff i 121 ....")),
        "if:if name:iff name:i number:12 number:1 dots:... dots:."
    );
}

#[test]
fn nothing_in_a_literal_is_special_and_a_name_is_a_tree() {
    lexer! {
        struct L -> &'static str;
        let either = "a" | r"b|c";
        "(*)" => "literal",
        r"(?&either)x" => "once",
        r"(?&either){2}" => "twice",
    }
    assert_eq!(lexed!(L::new("(*)axcxab")), "literal:(*) once:ax once:cx twice:ab");
}

#[test]
fn an_action_gives_a_token_drops_the_match_or_fails() {
    lexer! {
        struct L<'s> -> (&'s str, u8);
        type Error = ParseIntError;
        ' ' => { continue; }
        text @ (r"[0-9]+" | "?") => match text.parse()? {
            0 => continue,
            number => (text, number),
        },
        '!' => return Err("".parse::<u8>().unwrap_err()),
    }
    let items = L::new("07 0 256 ! 1").map(|item| {
        item.map_err(|error| match error.kind() {
            ErrorKind::Action(cause) => (cause.kind().to_owned(), error.span()),
            other => panic!("{other}"),
        })
    });
    let expected = [
        Ok(("07", 7)),
        Err((IntErrorKind::PosOverflow, 5..8)),
        Err((IntErrorKind::Empty, 9..10)),
        Ok(("1", 1)),
    ];
    assert_eq!(items.collect::<Vec<_>>(), expected);
}

#[test]
fn commas_and_arrows_inside_an_action_do_not_end_it() {
    fn pick<A, B>() -> usize {
        size_of::<(A, B)>()
    }
    lexer! {
        struct L -> usize;
        'a' => pick::<u8, u8>(),
        'b' => if self.span().start > 0 { 1 } else { 0 }
        'c' => match self.text() { "c" => 3, _ => 0 }
        'd' => [1, 2].iter().fold(1, |sum, n| sum + n)
    }
    assert_eq!(L::new("abcd").flatten().collect::<Vec<_>>(), [2, 1, 3, 4]);
}

#[test]
fn an_error_covers_one_character_and_none_is_final() {
    lexer! { struct L -> &'static str; "abc" => "abc", '\0' => "nul" }
    let mut lexer = L::new("ab🦀abc\0");
    assert_eq!(lexed!(lexer.clone()), "!:a !:b !:🦀 abc:abc nul:\0");
    assert_eq!(lexer.by_ref().count(), 5);
    assert_eq!((lexer.next(), lexer.next(), lexer.span()), (None, None, 10..10));
    assert_eq!(L::new("").next(), None);
}

#[test]
fn case_is_ignored_by_simple_folding() {
    lexer! {
        struct Rule -> &'static str;
        ' ' => continue,
        #[ignore_case] "ask" | "größe" | "select" => "keyword",
        r"\w+" => "name",
    }
    let expected = "keyword:ASK keyword:aſ\u{212A} keyword:GRÖẞE name:GRÖSSE keyword:sElEcT";
    assert_eq!(lexed!(Rule::new("ASK aſ\u{212A} GRÖẞE GRÖSSE sElEcT")), expected);

    lexer! { #[ignore_case] struct Whole -> &'static str; let x = "x"; r"a(?&x)(?-i)b" => "hit" }
    assert_eq!(lexed!(Whole::new("AXbaxB")), "hit:AXb !:a !:x !:B");
}

#[test]
fn one_byte_order_mark_is_stepped_over() {
    lexer! { struct Skips -> &'static str; r"\Aa" => "first", r"(?s)." => "any" }
    let spans: Vec<_> = Skips::new("\u{FEFF}aa").spanned().flatten().collect();
    assert_eq!(spans, [("first", 3..4), ("any", 4..5)]);
    assert_eq!(lexed!(Skips::new("\u{FEFF}\u{FEFF}")), "any:\u{FEFF}");

    lexer! { #[keep_bom] struct Keeps -> &'static str; r"\Aa" => "first", r"(?s)." => "any" }
    assert_eq!(lexed!(Keeps::new("\u{FEFF}a")), "any:\u{FEFF} any:a");
}

#[test]
fn byte_input_takes_any_bytes() {
    lexer! {
        struct L<'s> -> (u8, &'s [u8]);
        type Input = [u8];
        text @ b"\xFF\xFE" | b'\0' => (0, text),
        text @ r"\p{Greek}+" => (1, text),
        text @ br"[\x80-\xBF]+" => (2, text),
    }
    let items: Vec<_> = L::new(b"\xFF\xFE\0\xCE\xB1\x80\xB1\xCE")
        .map(|item| item.map_err(|error| error.span()))
        .collect();
    let expected: [Result<(u8, &[u8]), _>; 5] = [
        Ok((0, b"\xFF\xFE")),
        Ok((0, b"\0")),
        Ok((1, "α".as_bytes())),
        Ok((2, b"\x80\xB1")),
        Err(7..8),
    ];
    assert_eq!(items, expected);
}

#[test]
fn state_may_borrow_and_need_not_have_a_default() {
    struct Names<'s, 'v, T>(&'v mut Vec<&'s str>, T);
    lexer! {
        struct L<'s, 'v, T: Copy> -> T;
        type State = Names<'s, 'v, T>;
        ' ' => continue,
        name @ r"\w+" => { self.state.0.push(name); self.state.1 }
    }
    let mut names = Vec::new();
    assert_eq!(L::with_state("a bc", Names(&mut names, 7)).flatten().sum::<u8>(), 14);
    assert_eq!(names, ["a", "bc"]);
}

#[test]
fn keywords_stay_small_and_fold_beyond_ascii() {
    macro_rules! make {
        ($names:literal: $($word:literal)*) => {{
            lexer! {
                struct L -> &'static str;
                ' ' => continue,
                $(#[ignore_case] concat!($word, "ask") | concat!("sk", $word, "s") => $word,)*
                $names => "name",
            }
            assert!(L::TABLES.size_in_bytes() < 30_000, "{}", L::TABLES.size_in_bytes());
            for items in by_each_walk!(L::new("THREEask foura\u{17F}\u{212A} \u{17F}kninEs fouras fourasé")) {
                let tokens: Vec<_> = items.into_iter().take(4).map(|item| item.0.unwrap()).collect();
                assert_eq!(tokens, ["three", "four", "nine", "name"]);
            }
        }};
        ($names:literal) => { make!($names: "one" "two" "three" "four" "five" "six" "seven" "eight" "nine" "ten") };
    }
    make!(r"\p{XID_Start}\p{XID_Continue}*");
    make!(r"[a-zA-Z]+");
    make!(r"[^ ]+");
}

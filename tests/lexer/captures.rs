//! Named groups. That they equal the `regex` crate's is a property test.

use lexgen::lexer;

lexer! {
    struct Style<'s> -> (&'s str, Option<&'s str>);
    let key = r"(?<key>[a-zé]+)";
    r"\s+" => continue,
    r#""(?<body>[^"]*)""# => (body, None),
    r"#(?<rgb>[0-9a-f]{6})(?<alpha>[0-9a-f]{2})?" => (rgb, alpha),
    r"(?&key)=(?<value>[0-9]+)" | r"(?&key)!" => (key, value),
    r"<(?<type>[a-z]+?)(?<rest>[a-z]*)>" if r#type != "x" => (r#type, Some(rest)),
    r"\((?:(?<last>[a-z]),?)+\)" => (last, None),
    '-' => { self.more(); continue }
}

#[test]
fn a_capture_is_an_option_only_if_it_may_take_no_part() {
    let text = r#""a é" #a0b1c2 #a0b1c2ff clé=12 k! <abc> (a,b,c) --"held""#;
    let expected = [
        ("a é", None),
        ("a0b1c2", None),
        ("a0b1c2", Some("ff")),
        ("clé", Some("12")),
        ("k", None),
        ("a", Some("bc")),
        ("c", None),
        ("held", None),
    ];
    assert_eq!(Style::new(text).map(Result::unwrap).collect::<Vec<_>>(), expected);
    assert!(Style::new("<xy>").next().unwrap().is_err());

    let (mut chunks, mut expected) = (Style::chunks(), expected.into_iter());
    for byte in text.bytes() {
        chunks.feed([byte]);
        while let Some(token) = chunks.next_token() {
            assert_eq!(token.ok(), expected.next());
        }
    }
    assert_eq!(expected.next(), None);
}

#[test]
fn captures_work_on_bytes_and_beside_a_lookahead() {
    lexer! {
        struct L<'s> -> (&'s [u8], &'s [u8]);
        type Input = [u8];
        br"(?<high>[\x80-\xFF]*)(?<low>[a-z]+)" if followed_by("z") => (high, low),
        'z' => continue,
    }
    assert_eq!(L::new(b"\xFF\xFEabzz").next(), Some(Ok((&b"\xFF\xFE"[..], &b"abz"[..]))));
}

#[test]
fn a_stream_waits_for_the_character_that_decides_a_capture() {
    lexer! {
        struct L -> bool;
        r"(?<alone>x)\b" | "x" => alone.is_some(),
        'y' | ' ' => continue,
    }
    for (rest, expected) in [("y", false), (" ", true)] {
        let mut chunks = L::chunks();
        chunks.feed("x");
        assert_eq!(chunks.next_token(), None);
        chunks.feed(rest);
        assert_eq!(chunks.next_token(), Some(Ok(expected)));
    }
}

#[test]
fn a_pattern_and_its_action_may_come_from_different_macros() {
    macro_rules! make {
        ($pattern:literal, $action:expr) => {
            lexer! {
                struct L -> String;
                $pattern => inner.to_owned(),
                r"\[(?<outer>\w+)\]" => $action,
            }
        };
    }
    make!(r"<(?<inner>\w+)>", format!("{outer}!"));
    assert_eq!(L::new("<a>[b]").flatten().collect::<Vec<_>>(), ["a", "b!"]);
}

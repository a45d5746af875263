//! `_`, `#[wide_errors]`, `if let`, `#[cfg]`, `concat!` and `#[ignore_case(ascii)]`.

use lexgen::lexer;

#[test]
fn a_wildcard_takes_what_an_error_would_cover() {
    lexer! {
        struct L -> &'static str;
        "abc" => "abc",
        '(' => { self.push(Mode::Inner); "open" }
        other @ _ if other == "é" => "accent",
        _ if self.text() != "!" => "other",
        mode Inner: Main { _ if self.text() == " " => continue }
    }
    assert_eq!(
        lexed!(L::new("abé! ( é?")),
        "other:a other:b accent:é !:! other:  open:( accent:é other:?"
    );
}

#[test]
fn a_wide_error_covers_what_a_rule_could_have_gone_on_from() {
    lexer! { #[wide_errors] struct L -> &'static str; "abc" | r#""[^"]*""# => "token" }
    assert_eq!(lexed!(L::new("ab?éabc\"a b")), "!:ab !:? !:é token:abc !:\"a b");
    lexer! { #[wide_errors] struct Wild -> &'static str; "abc" => "token", _ => "other" }
    assert_eq!(lexed!(Wild::new("ababc?")), "other:ab token:abc other:?");
}

#[test]
fn the_bindings_of_if_let_reach_the_action() {
    lexer! {
        struct L -> String;
        type State = Vec<String>;
        ' ' => continue,
        '-' => { self.more(); continue }
        text @ r"[0-9]+" if let Ok(small @ 0..=99) = text.parse::<u8>() && small != 7 && !followed_by('!') => {
            format!("{small} in {text}")
        }
        text @ r"[a-z]+" if let Some(text) = text.strip_prefix('x') && let Some(c) = text.chars().last() => {
            self.state.push(text.to_owned());
            c.into()
        }
        r"[A-Z]" if let Some(known) = self.state.first() && let "Q" = self.text() => format!("{known}{}", self.text()),
        r"." => "?".to_owned(),
    }
    let tokens: Vec<_> = L::new("42 7 123 -5 1! xab -Q").flatten().collect();
    assert_eq!(tokens, ["42 in 42", "?", "12 in 12", "3 in 3", "5 in -5", "?", "?", "b", "ab-Q"]);
}

#[test]
fn cfg_keeps_or_drops_rules_modes_and_names() {
    lexer! {
        struct L -> &'static str;
        #[cfg(test)] let letter = 'x';
        #[cfg(not(test))] let letter = 'y';
        #[cfg(any())] 'a' => missing(),
        #[cfg(all(test, not(any(windows, unix)), any()))] 'a' => self.push(Mode::Gone),
        #[cfg(test)] #[cfg(any(unix, not(unix)))] 'a' => { self.push(Mode::Kept); "a" }
        #[cfg(target_pointer_width = "16")] 'b' => "narrow",
        'b' => "b",
        #[cfg(any())] mode Gone { 'c' => missing() }
        #[cfg(test)] mode Kept: Main { r"(?&letter)" => "letter" }
    }
    assert_eq!(lexed!(L::new("baxy")), "b:b a:a letter:x !:y");
    assert_eq!(L::TABLES.longest_match("b").map(|found| found.rule), Some(1));
}

#[test]
fn concat_is_a_regex_only_if_a_piece_is_raw() {
    macro_rules! make {
        ($($word:ident)*, $sigil:literal) => {
            lexer! {
                struct L<'s> -> &'s str;
                ' ' => { continue }
                $(stringify!($word) | concat!("@", stringify!($word)) => { stringify!($word) })*
                concat!(r"(?x)", $sigil, " ", r"(?<number> [0-9]+)") => number,
                core::concat!(".*", 1, '+', true) => "literal",
            }
        };
    }
    make!(import export, "$");
    let tokens: Vec<_> = L::new("import @export $ 12 .*1+true").map(Result::unwrap).collect();
    assert_eq!(tokens, ["import", "export", "12", "literal"]);
}

#[test]
fn ascii_case_folds_only_a_to_z() {
    lexer! {
        #[ignore_case(ascii)]
        struct L -> &'static str;
        let unit = r"px|[j-k]g";
        ' ' => continue,
        "ask" | "é" => "word",
        r"[0-9](?&unit)" => "size",
        r"<[^a-c\P{Lu}]>" => "class",
        r"#[[:^lower:]](?-i)x" => "mixed",
        r"\S" => continue,
    }
    let text = "ASk aſk as\u{212A} é É 1PX 2Kg 3\u{212A}g <d> <D> <a> <A> <É> <é> #1x #Ax #1X";
    let expected =
        "word:ASk word:é size:1PX size:2Kg class:<d> class:<D> class:<É> word:é mixed:#1x";
    assert_eq!(lexed!(L::new(text)), expected);
}

#[test]
fn an_action_gives_the_type_of_its_guards_let() {
    lexgen::lexer! {
        struct L -> Result<u8, usize>;
        text @ r" +" if let 1 = text.len() => continue,
        text @ r"[0-9]+" if let Ok(number) = text.parse() => Ok(number),
        text @ r"[0-9]+| +" => Err(text.len()),
    }
    let tokens: Vec<_> = L::new("7 256  8").map(Result::unwrap).collect();
    assert_eq!(tokens, [Ok(7), Err(3), Err(2), Ok(8)]);
}

#[test]
fn a_guard_with_let_may_fail_as_an_action_does() {
    lexgen::lexer! {
        struct L -> u8;
        type Error = std::num::ParseIntError;
        text @ r"[0-9]+" if let Some(less) = text.parse::<u8>()?.checked_sub(1) => less,
    }
    assert_eq!(L::new("3").next(), Some(Ok(2)));
    let error = L::new("256").next().unwrap().unwrap_err();
    assert!(matches!(error.kind(), lexgen::ErrorKind::Action(_)) && error.span() == (0..3));
}

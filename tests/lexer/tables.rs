//! Examples on rules, and what `TABLES` tells.

use lexgen::{LineIndex, Match, lexer};

lexer! {
    struct Lexer -> ();

    #[matches("if")]
    #[rejects("iffy", "", "i")]
    "if" | 'é' if true => (),
    #[matches("iffy", 'i', r"abc", b"abc", concat!("a", r"b"))]
    #[rejects("if", "a1")]
    r"[a-z]+" => (),
    #[matches("12")]
    r"[0-9]+" if !followed_by('.') => (),
    #[matches("?", "α")]
    #[rejects("??", "a")]
    _ => (),

    mode Line {
        #[matches("#")]
        #[rejects("if")]
        r"(?m)^#$" => (),
        #[matches("")]
        eof => (),
    }
}

const LINE: lexgen::Tables = Lexer::TABLES.in_mode(LexerMode::Line as usize);
const _: () = assert!(matches!(LINE.longest_match("#\n"), Some(Match { rule: 4, len: 1 })));
const _: () = assert!(LINE.longest_match("if").is_none());
const _: () = assert!(LINE.in_mode(0).longest_match("if").is_some());

lexer! {
    #[wide_errors]
    struct Bytes -> ();
    type Input = [u8];

    #[matches(b"\xFF\xFF\xFF")]
    br"\xFF{3}" => (),
    #[matches(b"\xFF\xFF", b'a')]
    _ => (),
    mode Text { br"(?x) [^\x00-\x7F]
        " => () }
}

#[test]
fn a_pattern_is_given_whole_and_as_written() {
    lexer! {
        struct Long -> ();
        r#"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"z"# => (),
    }
    const PATTERNS: [&str; 3] = [LINE.pattern(0), LINE.pattern(3), LINE.pattern(5)];
    assert_eq!(PATTERNS, [r#""if" | 'é'"#, "_", "eof"]);
    assert!(Long::TABLES.pattern(0).ends_with("aa\"z\"#"));
}

#[test]
#[should_panic = "no mode with this number"]
fn a_mode_that_is_not_there_is_refused() {
    let _ = Lexer::TABLES.in_mode(256);
}

#[test]
fn the_table_is_the_textbook_one() {
    lexer! { struct Abb -> (); r"(a|b)*abb" => () }
    let table = r#"
      [!]   a   b
->  1   -   2   1  Main
    2   -   2   3
    3   -   2   4
  * 4   -   2   1  rule 0: r"(a|b)*abb"
[!] = \x00-` c-\x7F U+0080-U+10FFFF
"#;
    assert_eq!(Abb::TABLES.to_string(), table[1..]);
}

#[test]
fn the_table_shows_modes_conditions_and_contexts() {
    let table = r##"
       [!]  \n  \r   #   . [0] [a]   f   i #10
->   1   -   -   -   -   -   4   5   5   6   7  Main
->   2   -   -   -   8   -   -   -   -   -   -  Line after the edge of input or \n
->   3   -   -   -   -   9   -   -   -   -   -  lookahead 1
  *  4   -   -   -   -   -   4   -   -   -   -  rule 2: r"[0-9]+" unless lookahead 1
  *  5   -   -   -   -   -   -   5   5   5   -  rule 1: r"[a-z]+"
  *  6   -   -   -   -   -   -   5  10   5   -  rule 1: r"[a-z]+"
  *  7   -   -   -   -   -   -   -   -   -   -  rule 0: "if" | 'é' if its guard holds
  *  8   -   -   -   -   -   -   -   -   -   -  rule 4: r"(?m)^#$" before the edge of input or \n
  *  9   -   -   -   -   -   -   -   -   -   -  a lookahead matches
  * 10   -   -   -   -   -   -   5   5   5   -  rule 0: "if" | 'é' if its guard holds; rule 1: r"[a-z]+"
[!] = \x00-\t \x0B \x0C \x0E-" $-- / :-` {-\x7F U+0080-U+00E8 U+00EA-U+10FFFF
[0] = 0-9
[a] = a-e g h j-z
#10 = U+00E9
"##;
    assert_eq!(Lexer::TABLES.to_string(), table[1..]);
}

#[test]
fn the_table_of_a_mode_has_only_its_states() {
    assert_eq!(LINE.to_string().lines().filter(|line| !line.contains(" = ")).count(), 3);
    let table = r#"
      [!]  #2  #3
->  1   -   -   2  Main
    2   -   -   3
    3   -   -   4
  * 4   -   -   -  rule 0: br"\xFF{3}"
[!] = \x00-\x7F
#2 = \x80-\xFE
#3 = \xFF
"#;
    assert_eq!(Bytes::TABLES.in_mode(0).to_string(), table[1..]);
}

#[test]
fn a_row_stays_on_one_line() {
    assert!(Bytes::TABLES.to_string().contains(r#"\x7F]\n        ""#));
}

#[test]
fn a_tab_goes_on_to_the_next_stop() {
    let text = "\u{FEFF}\té\t\tx\r\nabcd\ty\r\t".to_owned() + &"a\t".repeat(300);
    let index = LineIndex::new(&text);
    let at = |offset: usize, width: usize| index.tab_position(offset, width).to_string();
    assert_eq!(
        [0, 3, 4, 5, 6, 7, 8].map(|offset| at(offset, 4)),
        ["1:1", "1:1", "1:5", "1:5", "1:6", "1:9", "1:13"]
    );
    assert_eq!(
        [at(11, 4), at(16, 4), at(19, 8), at(usize::MAX, 2)],
        ["2:1", "2:9", "3:9", "3:603"]
    );
    assert_eq!(index.tab_position(8, usize::MAX).column, usize::MAX);
    for offset in 0..text.len() {
        assert_eq!(
            [0, 1].map(|width| index.tab_position(offset, width)),
            [index.position(offset); 2]
        );
    }
}

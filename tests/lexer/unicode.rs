//! Which characters a pattern holds.

use lexgen::lexer;

/// When `regex-syntax` moves on, this fails: name the new version here and in the reference.
#[test]
fn the_version_of_unicode_is_the_one_that_the_reference_names() {
    lexer! {
        struct Ages -> &'static str;
        r"\p{Age=15.1}" => "older",
        r"\p{Age=16.0}" => "16.0",
        #[allow(unreachable_patterns)]
        r"\p{Assigned}" => "newer",
    }
    assert!(include_str!("../../docs/reference.md").contains("Unicode 16.0"));
    let all: String = ('\0'..=char::MAX).collect();
    let count = |age: &str| Ages::new(&all).filter(|item| *item == Ok(age)).count();
    assert_eq!((count("16.0"), count("newer")), (5_185, 0));
}

#[test]
fn alternatives_that_become_a_class_keep_their_rank() {
    lexer! {
        struct L<'s> -> &'s str;
        let letter = 'é' | r"[a-c]" | "ab" | 'ü' | 'd';
        r"<(?<first>(?&letter))[a-z]*" => first,
        r">(?<first>x|ab|a|y)[a-z]*" => first,
        text @ r"!(?:x|ab|a|y)z*?" => text,
    }
    assert!(L::new("<ab<üb<d>ab!ab").map(Result::unwrap).eq(["a", "ü", "d", "ab", "!ab"]));
}

#[test]
fn on_byte_input_a_byte_joins_no_class_of_characters() {
    lexer! {
        struct L -> usize;
        type Input = [u8];
        let unit = 'é' | 'a' | b'\xE9' | b'\xFF' | r"[ü-ý]";
        r"(?&unit)" => self.span().len(),
    }
    let lengths = L::new(b"\xC3\xA9a\xE9\xFF\xC3\xBD\xC3\xBF").map(Result::ok);
    assert!(lengths.eq([Some(2), Some(1), Some(1), Some(1), Some(2), None, None]));
}

//! `LexExt`, `FromInput` and the prelude.

use std::rc::Rc;

use lexgen::prelude::*;
use lexgen::{CheckpointOf, ErrorKind, lexer};

lexer! {
    #[limits(mode_depth = 1)]
    struct Outer -> &'static str;
    type State = u8;
    r"\s+" => continue,
    r"[a-zé]+" => { self.state += 1; "name" }
    r"'[^']*'" => "string",
    '(' => { self.push(Mode::Inner); "open" }
    ">>>" => { self.emit_part("first", 0..1); self.emit_part("second", 1..2); "all" }
    '-' => { self.more(); continue }
    '+' => { self.more(); "plus" }
    '.' => break,
    eof => "end",
    mode Inner: Main { ')' => { self.pop(); "close" } }
}

lexer! {
    struct Chars -> &'static str;
    type State = u32;
    r"\A." => "first",
    r"(?s)." => "char",
}

#[test]
fn peek_spanned_sees_blanks_held_text_parts_and_errors() {
    let mut lexer = Outer::new(" é --a >>> ?");
    let mut seen = Vec::new();
    while let Some(item) = lexer.peek_spanned() {
        seen.push(item.unwrap_or_else(|error| ("!", error.span())));
        lexer.next();
    }
    let parts = [("first", 8..9), ("second", 9..10), ("all", 8..11)];
    assert_eq!(seen[..2], [("name", 1..3), ("name", 4..7)]);
    assert_eq!(seen[2..5], parts);
    assert_eq!((&seen[5..], lexer.state), (&[("!", 12..13), ("end", 13..13)][..], 2));
}

#[test]
fn end_position_follows_the_match_in_memory_and_in_a_stream() {
    let text = "\u{FEFF}é 'a\r\nbé'\n-a>>>";
    let expected = ["1:2", "2:4", "3:3", "3:4", "3:5", "3:6", "3:6"];
    let mut lexer = Outer::new(text);
    assert_eq!(lexer.end_position().to_string(), "1:1");
    assert!(
        std::iter::from_fn(|| lexer.next().map(|_| lexer.end_position().to_string())).eq(expected)
    );

    let (mut chunks, mut ends) = (Outer::chunks(), Vec::new());
    for byte in text.bytes().map(Some).chain([None]) {
        match byte {
            Some(byte) => chunks.feed([byte]),
            None => chunks.finish(),
        }
        while chunks.next_token().is_some() {
            ends.push(chunks.end_position().to_string());
        }
    }
    assert_eq!(ends, expected);
}

#[test]
fn span_of_knows_slices_from_equal_texts() {
    let whole = String::from("<ab ab>");
    let lexer = Outer::new(&whole[1..6]);
    assert_eq!(lexer.span_of(&whole[4..6]), Some(3..5));
    assert_eq!(lexer.span_of(&whole[6..6]), Some(5..5));
    for other in ["ab", &whole[..3], &whole[4..], &whole[7..]] {
        assert_eq!(lexer.span_of(other), None);
    }
}

#[test]
fn actions_and_guards_may_ask_also_on_bytes_and_in_a_stream() {
    lexer! {
        struct L -> (Option<std::ops::Range<usize>>, usize);
        type Input = [u8];
        b' ' => continue,
        br"\xFF+=(?<value>[0-9]*);" if self.end_position().line == 1 => (self.span_of(value), self.end_position().column),
    }
    let text = b"\xFF=12; \xFF\xFF=;".repeat(2);
    let expected = [(Some(2..4), 6), (Some(9..9), 11), (Some(12..14), 16), (Some(19..19), 21)];
    assert!(L::new(&text).map(Result::unwrap).eq(expected.clone()));

    let (mut chunks, mut items) = (L::chunks(), Vec::new());
    for &byte in &text {
        chunks.feed([byte]);
        items.extend(chunks.next_token().map(Result::unwrap));
    }
    assert_eq!(items, expected);
}

#[test]
fn rewind_restores_modes_and_state_and_drops_all_that_came_since() {
    let text = "a (\nb +>>> ( c.";
    let rest = "name:b plus:+ first:+ second:> all:+>>> open:( !:( name:c";
    for taken in 0..10 {
        let mut lexer = Outer::new(text);
        lexer.nth(1);
        let checkpoint = lexer.checkpoint().unwrap();
        lexer.nth(taken);
        _ = (lexer.position(), lexer.pop());
        lexer.rewind(checkpoint);
        assert_eq!((lexer.span(), lexer.state, lexer.mode()), (3..3, 1, OuterMode::Inner));
        assert_eq!(lexer.position().to_string(), "1:4");
        assert_eq!(lexed!(lexer), rest);
    }
}

#[test]
#[should_panic(expected = "`rewind(1)` passes the end of input or splits a character")]
fn rewind_refuses_to_split_a_character() {
    let mut lexer = Outer::new("a b");
    lexer.next();
    Outer::new("é").rewind(lexer.checkpoint().unwrap());
}

#[test]
#[should_panic(expected = "`rewind(9)` passes the end of input or splits a character")]
fn rewind_refuses_to_leave_the_input() {
    let mut lexer = Outer::new("a");
    lexer.rewind(lexer.checkpoint().unwrap().at(9));
}

lexer! {
    struct Asking -> &'static str;
    ' ' => continue,
    r"[a-z]+" => "name",
    '?' => self.try_ahead(),
    '=' => if self.peek_spanned().is_some_and(|it| it == Ok(("name", 1..2))) { "tight" } else { "loose" },
    '#' => self.take_two(),
    '!' => { self.less(1); let here = self.checkpoint().unwrap(); self.emit("lost"); self.rewind(here); "bang" }
}

lexer! { struct Any -> (); r"(?s)." => () }

impl Asking<'_> {
    fn try_ahead(&mut self) -> &'static str {
        let here: CheckpointOf<Asking<'static>> = self.checkpoint().unwrap();
        let is_followed = self.next().is_some();
        self.rewind(here);
        if is_followed { "followed" } else { "last" }
    }

    fn take_two(&mut self) -> &'static str {
        let mut any = self.clone().morph::<Any<'_>>();
        any.nth(1);
        *self = any.morph();
        "two"
    }
}

#[test]
fn actions_may_peek_rewind_and_morph() {
    assert_eq!(
        lexed!(Asking::new("=a= ?b#?é c!?")),
        "tight:= name:a loose:= followed: name:b two:é name:c bang: last:"
    );
}

#[test]
fn a_stream_ends_if_an_action_peeks_rewinds_or_morphs() {
    for text in ["a =a", "a !a", "a #aa"] {
        let mut stream = Asking::stream(text.as_bytes());
        let last = std::iter::from_fn(|| stream.next_token()).last().unwrap();
        assert_eq!(last.unwrap_err().kind(), &ErrorKind::NeedsWholeInput);
    }
}

#[test]
fn morph_keeps_the_span_the_lines_and_the_state() {
    let mut outer = Outer::new("a (\n é)x");
    outer.nth(2);
    let chars = outer.morph::<Chars<'_>>();
    assert_eq!((chars.text(), chars.state, chars.depth()), ("é", 2_u32, 0));
    assert_eq!(chars.position().to_string(), "2:2");
    assert_eq!(lexed!(chars), "char:) char:x");

    let mut outer = Outer::new("(a)");
    outer.next();
    assert_eq!(lexed!(outer.morph::<Outer<'_>>()), "name:a !:) end:");
}

#[test]
fn morph_goes_on_from_the_span_whatever_was_under_way() {
    for (text, taken, rest) in [
        (">>>", 1, "char:> char:>"),
        ("+a", 1, "char:a"),
        (".a", 1, "char:a"),
        ("((a", 2, "char:a"),
        ("a", 3, ""),
    ] {
        let mut outer = Outer::new(text);
        outer.nth(taken - 1);
        assert_eq!(lexed!(outer.morph::<Chars<'_>>()), rest, "{text}");
    }
}

#[test]
fn morph_leaves_a_byte_order_mark_to_the_lexer_that_meets_it() {
    lexer! { #[keep_bom] struct Keeping -> &'static str; type State = u32; r"(?s)." => "kept" }
    let text = "\u{FEFF}a";
    assert_eq!(lexed!(Keeping::new(text).morph::<Chars<'_>>()), "first:a");
    assert_eq!(lexed!(Outer::new(text).morph::<Chars<'_>>()), "first:a");
    assert_eq!(lexed!(Chars::new(text).morph::<Keeping<'_>>()), "kept:a");

    let mut keeping = Keeping::new(text);
    keeping.next();
    let chars = keeping.morph::<Chars<'_>>();
    assert_eq!((chars.span(), chars.position().column), (0..3, 1));
    assert_eq!(lexed!(chars), "char:a");
}

#[test]
fn morph_moves_the_state_and_drops_the_tokens_that_wait() {
    lexer! {
        #[no_stream]
        struct First<'s, T> -> Rc<T>;
        type State = Rc<T>;
        'a' => { self.emit(self.state.clone()); self.state.clone() }
    }
    impl<T> Drop for First<'_, T> {
        fn drop(&mut self) {}
    }
    lexer! { struct Second<'s, T> -> (); type State = Option<Rc<T>>; 'b' => () }

    let shared = Rc::new(7);
    let mut first = First::with_state("ab", shared.clone());
    first.next();
    assert_eq!(Rc::strong_count(&shared), 3);
    let mut second: Second<'_, i32> = first.morph();
    assert_eq!((Rc::strong_count(&shared), second.next()), (2, Some(Ok(()))));
    drop(second);
    assert_eq!(Rc::strong_count(&shared), 1);
}

#[test]
fn a_generic_parser_has_it_all() {
    fn second<'s, L, Other, T, E>(text: &'s str) -> (usize, &'s str)
    where
        L: FromInput<'s, Input = str, Item = Result<T, lexgen::Error<E>>> + Peek + CloneState<'s>,
        Other: MorphFrom<'s, L, Input = str>,
    {
        let mut lexer = L::from_input(text);
        let start = lexer.checkpoint().unwrap();
        lexer.next();
        let Some(Ok((_, span))) = lexer.peek_spanned() else { panic!("no second token") };
        lexer.rewind(start);
        let mut other = lexer.morph::<Other>();
        other.nth(1);
        (span.start, other.text())
    }
    assert_eq!(second::<Outer<'_>, Chars<'_>, _, _>("ab cd"), (3, "b"));
}

/// It has imported `Lex`, but not `LexExt`.
mod own_names {
    use lexgen::Lex;

    trait Own {
        fn rewind(&mut self) -> u8;
        fn end_position(&self) -> u8;
        fn from_input(number: u8) -> u8;
    }

    lexgen::lexer! {
        struct L -> u8;
        'a' => self.rewind() + self.end_position() + Self::from_input(4) + self.morph() + self.span_of(),
    }

    impl Own for L<'_> {
        fn rewind(&mut self) -> u8 {
            Lex::seek(self, 2);
            1
        }

        fn end_position(&self) -> u8 {
            2
        }

        fn from_input(number: u8) -> u8 {
            number
        }
    }

    impl L<'_> {
        fn morph(&self) -> u8 {
            8
        }

        fn span_of(&mut self) -> u8 {
            16
        }
    }

    #[test]
    fn stay_the_users() {
        assert!(L::new("aa").eq([Ok(31)]));
    }
}

//! A stream of bytes that need not be UTF-8, with a token limit that may be met.

use std::io::{self, Read};

use lexgen::ErrorKind;
use proptest::collection::vec;
use proptest::prelude::*;

lexgen::lexer! {
    struct Runs<'s> -> &'s str;
    run @ r"a+|[^a]" => run,
}

lexgen::lexer! {
    struct Signs -> u8;
    r"\s+" => continue,
    "<=" if !followed_by("==") => 0,
    "<=<" => 1,
    '<' if followed_by(r"[^>]*>") => 2,
    r"a+" if followed_by(r"\s*=") => 3,
    r"[<=>]|a+" => 4,
}

/// Gives the bytes in pieces of these lengths, over and over.
struct Cut<'a>(&'a [u8], std::iter::Cycle<std::slice::Iter<'a, usize>>);

impl Read for Cut<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(*self.1.next().unwrap());
        self.0.read(&mut buffer[..len])
    }
}

fn items(bytes: &[u8], cuts: &[usize], limit: usize) -> Vec<Result<String, lexgen::Error>> {
    let mut stream = Runs::stream(Cut(bytes, cuts.iter().cycle())).with_token_limit(limit);
    std::iter::from_fn(|| Some(stream.next_token()?.map(str::to_owned))).collect()
}

fn signs(text: &str, cuts: &[usize], limit: usize) -> Vec<Result<u8, lexgen::Error>> {
    let mut stream =
        Signs::stream(Cut(text.as_bytes(), cuts.iter().cycle())).with_token_limit(limit);
    std::iter::from_fn(|| stream.next_token()).collect()
}

#[test]
fn a_lookahead_that_a_longer_match_beats_holds_no_token_back() {
    let mut chunks = Signs::chunks();
    let text = "<= a".bytes().position(|byte| {
        chunks.feed([byte]);
        chunks.next_token() == Some(Ok(0))
    });
    assert_eq!(text, Some(2));
}

fn damaged_text() -> impl Strategy<Value = Vec<u8>> {
    let damage = vec((any::<prop::sample::Index>(), 0x7F..=0xFF_u8), 0..3);
    ("(a{1,6}|\r\n|[é€🦀\u{D7FF}\u{10FFFF}]){1,400}", damage).prop_map(|(text, damage)| {
        let mut bytes = text.into_bytes();
        for (place, byte) in damage {
            *place.get_mut(&mut bytes) = byte;
        }
        bytes
    })
}

fn cuts() -> impl Strategy<Value = Vec<usize>> {
    prop_oneof![vec(1..5_usize, 1..9), vec(1..900_usize, 1..9)]
}

proptest! {
    #![proptest_config(super::config())]

    #[test]
    fn the_valid_text_is_lexed_and_then_the_bad_bytes_are_named(bytes in damaged_text(), cuts in cuts()) {
        let (first, mut items) = (bytes.utf8_chunks().next().unwrap(), items(&bytes, &cuts, usize::MAX));
        if !first.invalid().is_empty() {
            let (error, at) = (items.pop().unwrap().unwrap_err(), first.valid().len());
            prop_assert_eq!((error.kind(), error.span()), (&ErrorKind::InvalidUtf8, at..at + first.invalid().len()));
        }
        prop_assert_eq!(items, Runs::new(first.valid()).map(|item| item.map(str::to_owned)).collect::<Vec<_>>());
    }

    #[test]
    fn so_it_does_with_lookaheads_and_skips(text in "\u{FEFF}?(<|<=|=|>|a{1,9}| {1,15}|\u{A0}){1,60}", cuts in cuts(), limit in 0..40_usize) {
        prop_assert_eq!(signs(&text, &cuts, limit), signs(&text, &[usize::MAX], limit));
    }

    #[test]
    fn the_token_limit_falls_alike_however_the_input_is_cut(bytes in damaged_text(), cuts in cuts(), limit in 0..24_usize) {
        prop_assert_eq!(items(&bytes, &cuts, limit), items(&bytes, &[usize::MAX], limit));
    }
}

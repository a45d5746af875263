//! Tokens that cross the reads of a stream.

use crate::case::{Case, case, job, number};
use crate::common::{Delimited, code, repeated};

/// What one TCP segment holds.
const PIECE_BYTES: usize = 1_460;

fn fed(text: &str) -> usize {
    let (mut chunks, mut sum) = (Delimited::chunks(), 0);
    for piece in text.as_bytes().chunks(PIECE_BYTES).map(Some).chain([None]) {
        match piece {
            Some(piece) => chunks.feed(piece),
            None => chunks.finish(),
        }
        while let Some(item) = chunks.next_token() {
            sum += number(item);
        }
    }
    sum
}

fn read(text: &str) -> usize {
    let mut stream = Delimited::stream(text.as_bytes());
    std::iter::from_fn(|| stream.next_token().map(number)).sum()
}

pub fn cases() -> Vec<Case> {
    let strings = |length: usize| repeated(&format!("\"{}\", ", "x".repeat(length)));
    let escaped = |count: usize| repeated(&format!("\"{}\", ", r#"\"id\":1,"#.repeat(count)));
    let comments = |lines: usize| repeated(&format!("/*{}*/ x", " * Some words.\n".repeat(lines)));
    let unclosed = |name, start: &str, run: fn(&str) -> usize| {
        case(name, job(&format!("{start} {}", code()), run), "No opener", job(&code(), run))
    };
    vec![
        case(
            "Long strings in a stream",
            job(&strings(100_000), fed),
            "Short ones",
            job(&strings(20), fed),
        ),
        case(
            "Long comments in a stream",
            job(&comments(5_000), fed),
            "Short ones",
            job(&comments(2), fed),
        ),
        case(
            "Long strings full of escapes in a stream",
            job(&escaped(5_000), fed),
            "Short ones",
            job(&escaped(2), fed),
        ),
        unclosed("An unclosed string in a stream", "\"", fed),
        unclosed("Two unclosed comments in a stream", "x/* y/*", fed),
        unclosed("An unclosed comment in a stream from a reader", "/*", read),
    ]
}

//! Strings and comments: full of what could end them, left unclosed, or across a stream's reads.

use std::hint::black_box;

use super::job::Job;
use super::language::code;
use super::sample::Sample;
use super::{Case, case};

language!(Delimited {
    "let" => b'K',
    r"/\*([^*]|\*+[^*/])*\*+/" => b'C',
    r#""([^"\\]|\\.)*""# => b'Q',
});

/// What one TCP segment holds.
const PIECE_BYTES: usize = 1_460;

fn plain(sample: Sample) -> Job {
    whole!(Delimited, sample)
}

fn peeking(sample: Sample) -> Job {
    job!(sample, |text, take| {
        let mut lexer = Delimited::new(text);
        while let (_, Some(item)) = (black_box(lexer.peek()), lexer.next()) {
            take(item, lexer.span());
        }
    })
}

fn streamed(sample: Sample) -> Job {
    job!(sample, |text, take| {
        let mut chunks = Delimited::chunks();
        for piece in text.as_bytes().chunks(PIECE_BYTES).map(Some).chain([None]) {
            match piece {
                Some(piece) => chunks.feed(piece),
                None => chunks.finish(),
            }
            while let Some(item) = chunks.next_token() {
                take(item, chunks.span());
            }
        }
    })
}

/// Comments of several lines, with `margin` at the start of each.
fn documented(margin: char) -> Sample {
    Sample::repeated(&[
        ["/*", "C--"],
        [&format!(" {margin} Scales a row to the height of its tallest cell."), &"-".repeat(51)],
        [&format!(" {margin}"), "---"],
        [&format!(" {margin} Gives the new height."), &"-".repeat(25)],
        [" */", "---"],
        ["scale(row);", "N----SN--SS"],
    ])
}

fn strings(bytes: usize) -> Sample {
    let string = format!("\"{}\"", "x".repeat(bytes));
    Sample::repeated(&[[&string, &format!("Q{}", "-".repeat(bytes + 1))]])
}

pub fn cases() -> Vec<Case> {
    const NO_OPENER: &str = "No opener";
    let open_string = || code().after(["\"", "!"]);
    let open_comment = || code().after(["/*", "SS"]);
    let escaped = Sample::repeated(&[[
        r#"log("Cannot read \"main.c\":\n\tno such file.\n");"#,
        r#"N--SQ-------------------------------------------SS"#,
    ]]);
    let unescaped = Sample::repeated(&[[
        r#"log("Cannot read the main.c, for it is not here");"#,
        r#"N--SQ-------------------------------------------SS"#,
    ]]);
    vec![
        case("Strings with escapes", plain(escaped), "No escapes", plain(unescaped)),
        case(
            "Comments with `*` on each line",
            plain(documented('*')),
            "With `-`",
            plain(documented('-')),
        ),
        case("An unclosed string", plain(open_string()), NO_OPENER, plain(code())),
        case("An unclosed comment", plain(open_comment()), NO_OPENER, plain(code())),
        case(
            "`peek` after an unclosed comment",
            peeking(open_comment()),
            NO_OPENER,
            peeking(code()),
        ),
        case(
            "An unclosed comment in a stream",
            streamed(open_comment()),
            NO_OPENER,
            streamed(code()),
        ),
        case(
            "Long strings in a stream",
            streamed(strings(100_000)),
            "Short ones",
            streamed(strings(20)),
        ),
    ]
}

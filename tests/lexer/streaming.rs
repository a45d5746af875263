//! What is special to streams. That they give the same items is a property test.

use std::io::{self, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::ErrorKind;

lexgen::lexer! {
    struct Words<'s> -> &'s str;
    type State = usize;
    r"\s+" => continue,
    ';' => ";",
    word @ r"\w+" => { self.state += 1; word }
}

/// Gives each of its pieces in one call.
struct Script(Vec<io::Result<&'static [u8]>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.is_empty() { Ok(0) } else { self.0.remove(0)?.read(buffer) }
    }
}

fn drain<R: Read>(stream: &mut lexgen::Stream<Words<'static>, R>) -> String {
    let mut items = Vec::new();
    while let Some(item) = stream.next_token() {
        items.push(
            item.map_or_else(
                |error| format!("{:?}@{:?}", error.kind(), error.span()),
                str::to_owned,
            ),
        );
    }
    assert!(stream.is_ended() && stream.next_token().is_none());
    items.join(" ")
}

#[test]
fn an_interruption_is_retried_and_an_action_runs_once() {
    let interrupted = || Err(io::ErrorKind::Interrupted.into());
    let mut stream = Words::stream(Script(vec![
        interrupted(),
        Ok(b"gr\xC3"),
        interrupted(),
        Ok(b"\xB6b a"),
        Ok(b"b"),
    ]));
    assert_eq!((drain(&mut stream).as_str(), *stream.state()), ("gröb ab", 2));
}

#[test]
fn a_failed_read_comes_after_the_tokens_before_it() {
    let mut stream =
        Words::stream(Script(vec![Ok(b"a b "), Err(io::Error::other("unplugged")), Ok(b"c")]));
    assert_eq!(drain(&mut stream), "a b Io(Other)@4..4");
    assert_eq!(stream.io_error().unwrap().to_string(), "unplugged");
}

#[test]
fn invalid_utf8_is_an_error_with_its_offset() {
    assert_eq!(drain(&mut Words::stream(&b"a bc\xFFd"[..])), "a bc InvalidUtf8@4..5");
    assert_eq!(drain(&mut Words::stream(&b"a \xE2\x82"[..])), "a InvalidUtf8@2..4");
    assert_eq!(
        drain(&mut Words::stream(Script(vec![Ok(b"a \xE2"), Ok(b"b")]))),
        "a InvalidUtf8@2..3"
    );
}

#[test]
fn a_token_past_the_limit_is_an_error_even_if_it_never_ends() {
    let endless = b"short ".chain(io::repeat(b'a'));
    assert_eq!(
        drain(&mut Words::stream(endless).with_token_limit(100)),
        "short TokenTooLong@6..107"
    );
    assert_eq!(drain(&mut Words::stream(&b"abc abc abc"[..]).with_token_limit(3)), "abc abc abc");
    assert_eq!(
        drain(&mut Words::stream(&b"abcd\x80"[..]).with_token_limit(3)),
        "TokenTooLong@0..4"
    );
    let kind: ErrorKind = ErrorKind::TokenTooLong;
    assert_eq!(kind.to_string(), "a token is longer than the stream's token limit");
}

#[test]
fn a_token_that_cannot_go_on_does_not_wait_for_more_input() {
    let mut chunks = Words::chunks();
    chunks.feed("a;");
    assert_eq!(chunks.next_token(), Some(Ok("a")));
    assert_eq!(chunks.next_token(), Some(Ok(";")));
    assert_eq!((chunks.next_token().is_none(), chunks.is_ended()), (true, false));
}

#[test]
fn offsets_and_lines_hold_over_many_buffers() {
    let text = "größe 12;\r\n".repeat(30_000);
    let (mut stream, mut whole) = (Words::stream(text.as_bytes()), Words::new(&text));
    for count in 0.. {
        let expected = whole.next();
        assert_eq!(stream.next_token(), expected);
        if count % 7_001 == 0 || expected.is_none() {
            assert_eq!((stream.span(), stream.position()), (whole.span(), whole.position()));
        }
        if expected.is_none() {
            break;
        }
    }
}

#[test]
fn emitted_and_joined_tokens_stream_a_byte_at_a_time() {
    lexgen::lexer! {
        struct L<'s> -> &'s [u8];
        type Input = [u8];
        b'-' => { self.more(); continue }
        text @ br"\xFF+" => { self.emit_part(&text[..1], 0..1); text }
    }
    let input = b"--\xFF\xFF-\xFF";
    let (mut chunks, mut tokens) = (L::chunks(), Vec::new());
    for end in 0..=input.len() {
        match input.get(end) {
            Some(&byte) => chunks.feed([byte]),
            None => chunks.finish(),
        }
        while let Some(token) = chunks.next_token() {
            tokens.push((token.unwrap().to_vec(), chunks.span()));
        }
    }
    let whole: Vec<_> =
        L::new(input).spanned().flatten().map(|(token, span)| (token.to_vec(), span)).collect();
    assert_eq!((tokens.len(), tokens), (4, whole));
}

#[test]
fn feeding_keeps_the_emitted_tokens_that_are_still_to_come() {
    lexgen::lexer! {
        struct L<'s> -> &'s str;
        text @ "abc" => { self.emit(&text[..1]); self.emit(&text[1..2]); &text[2..] }
    }
    let mut chunks = L::chunks();
    chunks.feed("abc");
    assert_eq!(chunks.next_token(), Some(Ok("a")));
    chunks.feed("abc".repeat(10_000));
    chunks.finish();
    let mut rest = String::new();
    while let Some(token) = chunks.next_token() {
        rest += token.unwrap();
    }
    assert_eq!(rest, "abc".repeat(10_001)[1..]);
}

struct ReadWith<F>(F);

impl<F: FnMut(&mut [u8]) -> usize> Read for ReadWith<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.0(buffer))
    }
}

#[test]
fn reads_grow_up_to_a_bound_while_the_reader_fills_them() {
    let mut asked = Vec::new();
    let reader = ReadWith(|buffer: &mut [u8]| {
        asked.push(buffer.len() >> 10);
        buffer.fill(b';');
        match asked.len() {
            2 => 1,
            9 => 0,
            _ => buffer.len(),
        }
    });
    drain(&mut Words::stream(reader));
    assert_eq!(asked, [8, 16, 16, 32, 64, 128, 256, 256, 256]);
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches a panic")]
fn a_reader_that_claims_too_much_leaves_the_stream_broken() {
    let mut stream = Words::stream(ReadWith(|buffer: &mut [u8]| buffer.len() + 1));
    let mut message = || {
        let panic = catch_unwind(AssertUnwindSafe(|| stream.next_token().is_some())).unwrap_err();
        let text = panic.downcast_ref::<&str>().copied().map(str::to_owned);
        text.or_else(|| panic.downcast_ref().cloned()).unwrap()
    };
    assert_eq!(message(), "the reader claims more bytes than it had room for");
    assert_eq!(message(), "the stream was left broken by a panic");
}

lexgen::lexer! {
    struct Undecided -> &'static str;
    ' ' => continue,
    r"[0-9]+" => "number",
    r#""[^"]*""# => "string",
    r"x$" | r"y\b" => "edge",
    'f' if !followed_by("()") => "no call",
    '-' => { self.more(); continue }
    r"[a-z(]" => "other",
}

#[test]
fn only_decided_tokens_come_before_a_failure() {
    let items = |reader: Script| {
        let mut stream = Undecided::stream(reader);
        let items =
            std::iter::from_fn(|| Some(stream.next_token()?.map_err(|error| *error.kind())));
        items.collect::<Vec<_>>()
    };
    for text in ["7 12", "7 \"a b", "7 x", "7 y", "7 f", "7 f(", "7 --"] {
        let failing = Script(vec![Ok(text.as_bytes()), Err(io::ErrorKind::TimedOut.into())]);
        assert_eq!(
            items(failing),
            [Ok("number"), Err(ErrorKind::Io(io::ErrorKind::TimedOut))],
            "{text}"
        );

        // No number can go on into a byte that is not UTF-8.
        let mut expected = vec![Ok("number"); if text == "7 12" { 2 } else { 1 }];
        expected.push(Err(ErrorKind::InvalidUtf8));
        assert_eq!(items(Script(vec![Ok(text.as_bytes()), Ok(b"\xFF")])), expected, "{text}");
    }
}

#[test]
fn a_helper_may_stream_until_it_looks_outside_its_match() {
    struct Doc(usize);
    fn helper(lexer: &mut L<'_>) -> Doc {
        match lexer.text() {
            "r" => _ = lexer.remainder(),
            "b" => lexer.bump(9),
            "s" => _ = lexer.source(),
            "p" => _ = lexer.peek(),
            "c" => _ = lexer.clone(),
            "n" => _ = lexer.next(),
            "k" => lexgen::Lex::seek(lexer, 0),
            _ => {}
        }
        lexer.emit(0);
        Doc(lexer.span().start)
    }
    lexgen::lexer! {
        struct L -> usize;
        'g' if L::remainder(self).is_empty() => 0,
        r"[a-z]" => helper(self).0,
    }
    for letter in "rbspcnkg".chars() {
        let text = format!("aa{letter}a");
        let mut stream = L::stream(text.as_bytes());
        let items =
            std::iter::from_fn(|| Some(stream.next_token()?.map_err(|it| (*it.kind(), it.span()))));
        let expected = [Ok(0), Ok(0), Ok(0), Ok(1), Err((ErrorKind::NeedsWholeInput, 2..3))];
        assert_eq!(items.collect::<Vec<_>>(), expected, "{letter}");
    }
}

#[test]
fn lexers_and_streams_can_be_held_across_an_await() {
    fn spawn(_: impl Future + Send + 'static) {}
    fn share(_: &impl Sync) {}
    lexgen::lexer! { struct Emits<'s> -> &'s str; text @ r"a+b" => { self.emit(text); text } }
    spawn(async {
        let (mut chunks, mut stream, lexer) =
            (Emits::chunks(), Words::stream(io::empty()), Emits::new(""));
        let (item, shared) = (stream.next_token(), &lexer);
        async {}.await;
        chunks.feed(shared.source());
        assert_eq!(item, None);
        share(&(chunks, stream));
    });
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "it starts threads")]
fn threads_can_share_a_lexer() {
    let text = "ab\n".repeat(2_000);
    let mut lexer = Words::new(&text);
    lexer.nth(1_999);
    let line = || lexgen::HasPosition::position(&lexer).line;
    assert_eq!(
        std::thread::scope(
            |scope| [scope.spawn(line), scope.spawn(line)].map(|it| it.join().unwrap())
        ),
        [2_000; 2]
    );
}

#[test]
#[cfg(target_pointer_width = "32")]
fn a_stream_past_4_gib_ends_with_an_error_that_says_so() {
    lexgen::lexer! { struct Lines -> (); type Input = [u8]; br"[^;]*;" => () }
    let mut stream = Lines::stream(ReadWith(|buffer: &mut [u8]| {
        buffer[buffer.len() - 1] = b';';
        buffer.len()
    }));
    let mut end = 0;
    let error = loop {
        match stream.next_token().unwrap() {
            Ok(()) => {
                assert_eq!(std::mem::replace(&mut end, stream.span().end), stream.span().start)
            }
            Err(error) => break error,
        }
    };
    assert_eq!((*error.kind(), error.span().start), (ErrorKind::InputTooLong, end));
    assert!(end > usize::MAX - (1 << 20) && error.to_string().contains("4 GiB"));
    assert_eq!(stream.next_token(), None);
}

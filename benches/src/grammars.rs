//! The lexers that `build.rs` writes, behind one interface.

// The other lexgen's output is not ours to tidy.
#![allow(clippy::all, dead_code)]

/// Lexes each text with a new lexer, and gives the consumer's checksum.
pub type Run = fn(&[&str]) -> usize;

/// One lexer under each consumer.
#[derive(Clone, Copy)]
pub struct Runs {
    pub sum: Run,
    pub branch: Run,
    pub exact: Run,
}

#[derive(Clone, Copy)]
pub struct Contenders {
    pub lexgen: Runs,
    pub logos: Runs,
    pub namesake: Runs,
    /// lexgen's stream, under the summing consumer.
    pub stream: fn(&mut dyn std::io::Read) -> Streamed,
}

pub struct Streamed {
    pub checksum: usize,
    pub end: usize,
}

macro_rules! runs {
    (|$text:ident, $consumer:ident| $body:block) => {{
        #[inline(never)]
        fn run<C: Consumer>(texts: &[&str]) -> usize {
            let mut $consumer = C::default();
            for &$text in texts $body
            $consumer.checksum()
        }
        Runs { sum: run::<Sum>, branch: run::<Branch>, exact: run::<Exact> }
    }};
}

// Each grammar ends in a rule for any character, so no lexer should meet an error.
macro_rules! contenders {
    () => {
        use super::{Contenders, Runs, Streamed};
        use crate::consume::{Branch, Consumer, Exact, Sum};

        pub const CONTENDERS: Contenders = Contenders {
            lexgen: runs!(|text, consumer| {
                let mut lexer = Lexer::new(text);
                while let Some(Ok(token)) = lexer.next() {
                    consumer.take(token, lexer.span());
                }
            }),
            logos: runs!(|text, consumer| {
                let mut lexer = <Token as logos::Logos>::lexer(text);
                while let Some(Ok(token)) = lexer.next() {
                    consumer.take(token, lexer.span());
                }
            }),
            namesake: runs!(|text, consumer| {
                let mut lexer = Namesake::new(text);
                while let Some(Ok((start, token, end))) = lexer.next() {
                    consumer.take(token, start.byte_idx..end.byte_idx);
                }
            }),
            stream,
        };

        // A function of its own, as the other runs are, so that its sums stay in registers.
        #[inline(never)]
        fn stream(reader: &mut dyn std::io::Read) -> Streamed {
            let (mut stream, mut checksum) = (Lexer::stream(reader), 0_usize);
            while let Some(Ok(token)) = stream.next_token() {
                let (number, span) = (crate::consume::Token::number(token), stream.span());
                checksum = checksum.wrapping_add(number + span.start + span.end);
            }
            Streamed { checksum, end: stream.span().end }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

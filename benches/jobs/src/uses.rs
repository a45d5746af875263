//! The ways in which parsers drive a lexer.

use crate::consume::{Consumer, Token};
use crate::lexer::{Job, Lexer};

/// A tight loop.
pub struct Whole;

impl Job for Whole {
    #[inline(always)]
    fn run(mut lexer: impl Lexer, consumer: &mut impl Consumer) {
        while let Some(item) = lexer.next() {
            match item {
                Ok(token) => consumer.take(token, lexer.span()),
                Err(()) => consumer.error(lexer.span()),
            }
        }
    }
}

/// Looks at each token before it takes it.
pub struct Peek;

impl Job for Peek {
    #[inline(always)]
    fn run(mut lexer: impl Lexer, consumer: &mut impl Consumer) {
        while let Some(Ok(ahead)) = lexer.peek() {
            consumer.note(ahead.number());
            let Some(Ok(token)) = lexer.next() else { break };
            consumer.take(token, lexer.span());
        }
    }
}

/// The same through `Peekable`, which lexes each token once.
pub struct Peekable;

impl Job for Peekable {
    #[inline(always)]
    fn run(lexer: impl Lexer, consumer: &mut impl Consumer) {
        let mut tokens = lexer.spanned().peekable();
        while let Some(&Ok((ahead, _))) = tokens.peek() {
            consumer.note(ahead.number());
            let Some(Ok((token, span))) = tokens.next() else { break };
            consumer.take(token, span);
        }
    }
}

/// At one token in eight, tries the next two and goes back.
pub struct Backtrack;

impl Job for Backtrack {
    #[inline(always)]
    fn run(mut lexer: impl Lexer, consumer: &mut impl Consumer) {
        let mut count = 0_usize;
        while let Some(Ok(token)) = lexer.next() {
            consumer.take(token, lexer.span());
            count += 1;
            if count % 8 == 0 {
                let saved = lexer.clone();
                for _ in 0..2 {
                    let Some(Ok(tried)) = lexer.next() else { break };
                    consumer.note(tried.number());
                }
                lexer = saved;
            }
        }
    }
}

/// Collects the tokens and spans, and then goes through them.
pub struct Collect;

impl Job for Collect {
    #[inline(always)]
    fn run(lexer: impl Lexer, consumer: &mut impl Consumer) {
        let tokens: Result<Vec<_>, _> = lexer.spanned().collect();
        for (token, span) in tokens.unwrap_or_default() {
            consumer.take(token, span);
        }
    }
}

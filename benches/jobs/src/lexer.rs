//! One interface over lexgen's lexers and logos's.

use std::ops::Range;

use crate::consume::{Branch, Consumer, Exact, Sum, Tally, Token};

/// An error item is `Err(())`.
pub trait Lexer: Clone {
    type Token: Token;

    fn next(&mut self) -> Option<Result<Self::Token, ()>>;
    fn span(&self) -> Range<usize>;
    /// The next item, with the lexer left as it is.
    fn peek(&self) -> Option<Result<Self::Token, ()>>;
    /// By the lexer's own adaptor.
    fn spanned(self) -> impl Iterator<Item = Result<(Self::Token, Range<usize>), impl Sized>>;
}

pub trait Grammar {
    fn lexer(text: &str) -> impl Lexer;
}

pub trait Job {
    fn run(lexer: impl Lexer, consumer: &mut impl Consumer);
}

/// Lexes each text with a new lexer, and gives the consumer's checksum.
pub type Run = fn(&[&str]) -> usize;

/// One job with one lexer, under each consumer.
#[derive(Clone, Copy)]
pub struct Runs {
    pub sum: Run,
    pub branch: Run,
    pub exact: fn(&[&str]) -> Tally,
}

impl Runs {
    pub const fn of<G: Grammar, J: Job>() -> Self {
        Self { sum: run::<G, J, Sum>, branch: run::<G, J, Branch>, exact: run::<G, J, Exact> }
    }
}

#[inline(never)]
fn run<G: Grammar, J: Job, C: Consumer>(texts: &[&str]) -> C::Checksum {
    let mut consumer = C::default();
    for text in texts {
        J::run(G::lexer(text), &mut consumer);
    }
    consumer.checksum()
}

/// Declares `Grammar` for the logos enum given.
#[macro_export]
macro_rules! logos_grammar {
    ($token:ty) => {
        $crate::grammar! {
            logos::Lexer<'s, $token>, $token, |text| logos::Logos::lexer(text),
            peek: |lexer| lexer.clone().next(),
            spanned: |lexer| lexer.spanned().map(|(item, span)| item.map(|token| (token, span)))
        }
    };
}

/// Declares `Grammar` for the lexgen struct `Lexer`, whose tokens are given.
#[macro_export]
macro_rules! lexgen_grammar {
    ($token:ty) => {
        $crate::grammar! {
            Lexer<'s>, $token, |text| Lexer::new(text),
            peek: |lexer| lexer.peek(),
            spanned: |lexer| lexer.spanned()
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! grammar {
    ($lexer:ty, $token:ty, |$text:ident| $new:expr,
     peek: |$peeked:ident| $peek:expr, spanned: |$taken:ident| $spanned:expr) => {
        pub struct Grammar;

        #[derive(Clone)]
        struct Wrapped<'s>($lexer);

        impl $crate::lexer::Grammar for Grammar {
            #[inline(always)]
            fn lexer($text: &str) -> impl $crate::lexer::Lexer {
                Wrapped($new)
            }
        }

        impl<'s> $crate::lexer::Lexer for Wrapped<'s> {
            type Token = $token;

            #[inline(always)]
            fn next(&mut self) -> Option<Result<$token, ()>> {
                match self.0.next() {
                    Some(Ok(token)) => Some(Ok(token)),
                    Some(Err(_)) => Some(Err(())),
                    None => None,
                }
            }

            #[inline(always)]
            fn span(&self) -> std::ops::Range<usize> {
                self.0.span()
            }

            #[inline(always)]
            fn peek(&self) -> Option<Result<$token, ()>> {
                let $peeked = &self.0;
                Some($peek?.map_err(drop))
            }

            #[inline(always)]
            fn spanned(
                self,
            ) -> impl Iterator<Item = Result<($token, std::ops::Range<usize>), impl Sized>> {
                let $taken = self.0;
                $spanned
            }
        }
    };
}

//! The ways in which published crates drive their lexers. Their tokens may own text, so each item is
//! shown to `black_box` and only the spans are summed.

use std::fmt::Debug;
use std::hint::black_box;
use std::ops::Range;

/// A lexer whose error item is `Err(())`.
pub trait Driven<'s>: Clone {
    type Token: Debug;

    fn next(&mut self) -> Option<Result<Self::Token, ()>>;
    fn span(&self) -> Range<usize>;
    fn text(&self) -> &'s [u8];
}

pub trait Language {
    fn lexer(text: &str) -> impl Driven<'_>;
}

/// Lexes one file, and gives a checksum.
pub type Drive = fn(&str) -> usize;

/// An item as `Debug` writes it, and its span.
pub type Described = (String, Range<usize>);

/// One lexer, driven in each way.
pub struct Drives {
    pub bare: Drive,
    /// Behind an iterator, filling a `Vec`, and looking ahead.
    pub wrapped: [Drive; 3],
    /// Each item, written out: the check that two lexers agree. It is not timed.
    pub items: fn(&str) -> Vec<Described>,
}

impl Drives {
    pub const fn of<L: Language>() -> Self {
        let wrapped = [iterate::<L>, fill::<L>, look_ahead::<L>];
        Self { bare: bare::<L>, wrapped, items: items::<L> }
    }
}

#[inline(never)]
fn bare<L: Language>(text: &str) -> usize {
    let (mut lexer, mut sum) = (L::lexer(text), 0_usize);
    while let Some(item) = lexer.next() {
        black_box(&item);
        sum = sum.wrapping_add(lexer.span().start + lexer.span().end);
    }
    sum
}

struct Lexeme<'s, T> {
    item: Result<T, ()>,
    text: &'s [u8],
    span: Range<usize>,
}

/// Stands for the `next` of a crate's own iterator, which its parser calls from many places.
#[inline(never)]
fn next_lexeme<'s, D: Driven<'s>>(lexer: &mut D) -> Option<Lexeme<'s, D::Token>> {
    Some(Lexeme { item: lexer.next()?, text: lexer.text(), span: lexer.span() })
}

#[inline(never)]
fn iterate<L: Language>(text: &str) -> usize {
    let (mut lexer, mut sum) = (L::lexer(text), 0_usize);
    while let Some(lexeme) = next_lexeme(&mut lexer) {
        black_box(&lexeme);
        sum = sum.wrapping_add(lexeme.text.len() + lexeme.span.end);
    }
    sum
}

#[inline(never)]
fn fill<L: Language>(text: &str) -> usize {
    let (mut lexer, mut all) = (L::lexer(text), Vec::new());
    while let Some(item) = lexer.next() {
        all.push((item, lexer.span()));
    }
    black_box(&all).len()
}

#[inline(never)]
fn look_ahead<L: Language>(text: &str) -> usize {
    let (mut lexer, mut sum) = (L::lexer(text), 0_usize);
    while let Some(ahead) = lexer.clone().next() {
        black_box(&ahead);
        black_box(&lexer.next());
        sum = sum.wrapping_add(lexer.span().end);
    }
    sum
}

fn items<L: Language>(file: &str) -> Vec<Described> {
    let mut lexer = L::lexer(file);
    let describe = |Lexeme { item, text, span }| {
        assert_eq!(text, &file.as_bytes()[span.clone()]);
        (format!("{item:?}"), span)
    };
    std::iter::from_fn(|| next_lexeme(&mut lexer)).map(describe).collect()
}

/// The length of the rest of a Python string, after the quote that ends `opener`.
#[inline(never)]
pub fn rest_of_python_string(opener: &str, remainder: &str) -> usize {
    let (quote, rest) = (opener.as_bytes()[opener.len() - 1], remainder.as_bytes());
    let closer = &[quote; 3][..if rest.starts_with(&[quote; 2]) { 3 } else { 1 }];
    let mut at = closer.len() - 1;
    while let Some(&byte) = rest.get(at) {
        if byte == quote && rest[at..].starts_with(closer) {
            return at + closer.len();
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    rest.len()
}

/// Declares `DRIVES` for a lexer. `finish` sees each token, for what a crate does outside its rules.
#[macro_export]
macro_rules! drives {
    ($lexer:ty, $token:ty, new: $new:expr, text: $text:ident, result: $result:expr,
     finish: |$finished:ident, $seen:ident| $finish:expr) => {
        pub const DRIVES: $crate::wrappers::Drives = $crate::wrappers::Drives::of::<Language>();

        struct Language;

        #[derive(Clone)]
        struct Driven<'s>($lexer);

        impl $crate::wrappers::Language for Language {
            #[inline(always)]
            fn lexer(text: &str) -> impl $crate::wrappers::Driven<'_> {
                Driven($new(text.as_ref()))
            }
        }

        impl<'s> $crate::wrappers::Driven<'s> for Driven<'s> {
            type Token = $token;

            #[inline(always)]
            fn next(&mut self) -> Option<core::result::Result<$token, ()>> {
                match $result(self.0.next()?) {
                    Ok(token) => {
                        let ($finished, $seen) = (&mut self.0, &token);
                        $finish;
                        Some(Ok(token))
                    }
                    Err(_) => Some(Err(())),
                }
            }

            #[inline(always)]
            fn span(&self) -> core::ops::Range<usize> {
                self.0.span()
            }

            #[inline(always)]
            fn text(&self) -> &'s [u8] {
                self.0.$text().as_ref()
            }
        }
    };
}

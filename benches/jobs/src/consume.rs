//! What is done with the tokens. Each consumer gives a checksum, which must be the same for all.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::ops::Range;

/// What a parser might make of a token.
pub enum Role {
    Open,
    Close,
    Separator,
    Keyword,
    Operator,
    Name,
    Value,
}

pub trait Token: Copy {
    fn number(self) -> usize;
    fn role(self) -> Role;
}

pub trait Consumer: Default {
    type Checksum;

    fn take(&mut self, token: impl Token, span: Range<usize>);
    /// For what is seen but not taken, such as a token ahead.
    fn note(&mut self, number: usize);
    fn checksum(self) -> Self::Checksum;

    #[inline(always)]
    fn error(&mut self, span: Range<usize>) {
        self.note(span.end);
    }
}

/// Only adds up tokens and spans.
#[derive(Default)]
pub struct Sum(usize);

impl Consumer for Sum {
    type Checksum = usize;

    #[inline(always)]
    fn take(&mut self, token: impl Token, span: Range<usize>) {
        self.0 = self.0.wrapping_add(token.number() + span.start + span.end);
    }

    #[inline(always)]
    fn note(&mut self, number: usize) {
        self.0 = self.0.wrapping_add(number);
    }

    fn checksum(self) -> usize {
        self.0
    }
}

/// Branches on each token, as a parser does. `black_box` keeps the branches real.
#[derive(Default)]
pub struct Branch {
    depth: usize,
    sum: usize,
}

impl Consumer for Branch {
    type Checksum = usize;

    #[inline(always)]
    fn take(&mut self, token: impl Token, span: Range<usize>) {
        match token.role() {
            Role::Open => self.depth = black_box(self.depth.wrapping_add(1)),
            Role::Close => self.depth = black_box(self.depth).wrapping_sub(1),
            Role::Separator => self.sum = self.sum.wrapping_add(black_box(self.depth)),
            Role::Keyword => self.sum ^= black_box(span.start),
            Role::Operator => self.sum = black_box(self.sum).rotate_left(1),
            Role::Name => self.sum = self.sum.wrapping_add(black_box(span.len())),
            Role::Value => self.sum = self.sum.wrapping_sub(black_box(span.end)),
        }
    }

    #[inline(always)]
    fn note(&mut self, number: usize) {
        self.sum = self.sum.wrapping_add(black_box(number));
    }

    fn checksum(self) -> usize {
        self.sum ^ self.depth
    }
}

/// Hashes every token and span in order: the check that two lexers agree. It is not timed.
#[derive(Default)]
pub struct Exact {
    hasher: DefaultHasher,
    tally: Tally,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Tally {
    hash: u64,
    /// Tokens and errors.
    pub items: usize,
    pub errors: usize,
}

impl Exact {
    /// Not inlined, which keeps the benchmark's build short.
    #[inline(never)]
    fn add(&mut self, number: usize, span: Range<usize>) {
        (number, span).hash(&mut self.hasher);
    }
}

impl Consumer for Exact {
    type Checksum = Tally;

    fn take(&mut self, token: impl Token, span: Range<usize>) {
        self.add(token.number(), span);
        self.tally.items += 1;
    }

    fn note(&mut self, number: usize) {
        self.add(number, 0..0);
    }

    fn error(&mut self, span: Range<usize>) {
        self.add(usize::MAX, span);
        self.tally.items += 1;
        self.tally.errors += 1;
    }

    fn checksum(self) -> Tally {
        Tally { hash: self.hasher.finish(), ..self.tally }
    }
}

/// The tokens of HTML.
#[derive(Clone, Copy)]
pub enum Html {
    Text,
    Entity,
    Comment,
    OpenTag,
    OpenEndTag,
    CloseTag,
    Name,
    Equals,
    Value,
    Other,
}

impl Token for Html {
    #[inline(always)]
    fn number(self) -> usize {
        self as usize
    }

    #[inline(always)]
    fn role(self) -> Role {
        match self {
            Self::OpenTag | Self::OpenEndTag => Role::Open,
            Self::CloseTag => Role::Close,
            Self::Name => Role::Name,
            Self::Equals | Self::Other => Role::Operator,
            Self::Text | Self::Entity | Self::Comment | Self::Value => Role::Value,
        }
    }
}

//! What is done with the tokens. Each consumer gives a checksum, which must be the same for all.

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
    fn take(&mut self, token: impl Token, span: Range<usize>);
    fn checksum(self) -> usize;
}

/// Only adds up tokens and spans.
#[derive(Default)]
pub struct Sum(usize);

impl Consumer for Sum {
    #[inline(always)]
    fn take(&mut self, token: impl Token, span: Range<usize>) {
        self.0 = self.0.wrapping_add(token.number() + span.start + span.end);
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

    fn checksum(self) -> usize {
        self.sum ^ self.depth
    }
}

/// Hashes every token and span in order: the check that two lexers agree. It is not timed.
#[derive(Default)]
pub struct Exact(std::hash::DefaultHasher);

impl Consumer for Exact {
    fn take(&mut self, token: impl Token, span: Range<usize>) {
        std::hash::Hash::hash(&(token.number(), span), &mut self.0);
    }

    fn checksum(self) -> usize {
        std::hash::Hasher::finish(&self.0) as usize
    }
}

//! What actions have in scope in place of [`Lex`]: a trait for each method, so that one can be left
//! out where the user has a method of that name.
//!
//! `Less` and `Seek` are for `&mut` lexer, so Rust finds them only after the user's own methods that
//! take `&mut self`, also those of a trait.
#![allow(missing_docs)]

use crate::api::lex::Lex;

pub trait Less {
    fn less(&mut self, len: usize);
}

impl<'s, L: Lex<'s>> Less for &mut L {
    #[inline]
    #[track_caller]
    fn less(&mut self, len: usize) {
        Lex::less(*self, len);
    }
}

pub trait Seek {
    fn seek(&mut self, offset: usize);
}

impl<'s, L: Lex<'s>> Seek for &mut L {
    #[inline]
    #[track_caller]
    fn seek(&mut self, offset: usize) {
        Lex::seek(*self, offset);
    }
}

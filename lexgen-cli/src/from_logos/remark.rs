//! What the user is told about a place in the file.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    pub place: Range<usize>,
    pub message: String,
}

impl Remark {
    pub fn new(place: Range<usize>, message: impl Into<String>) -> Self {
        Self { place, message: message.into() }
    }
}

impl From<syn::Error> for Remark {
    fn from(error: syn::Error) -> Self {
        Self::new(error.span().byte_range(), error.to_string())
    }
}

pub const GENERIC_OVER_TOKEN: &str = "this is generic over a token: make it generic over \
    `L: lexgen::FromInput`, and write `L::from_input(text)` for `lexer(text)`";
pub const IN_MACRO: &str = "an enum inside a macro is not converted: write it out first";

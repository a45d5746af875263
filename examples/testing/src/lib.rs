//! A lexer that is tested in each of the ways that `docs/testing.md` describes.

#![no_std]
#![forbid(unsafe_code)]
#![warn(clippy::pedantic, missing_docs)]

use lexgen::Match;

/// Makes a lexer of settings, such as `port = 80`, that knows some keywords.
#[macro_export]
macro_rules! settings {
    ($($keyword:ident = $text:literal),*) => {
        lexgen::lexer! {
            /// Cuts settings into tokens.
            pub struct Lexer<'s> -> Token<'s>;

            /// A piece of a setting.
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub enum Token<'s> {
                $(#[doc = $text] $keyword = $text,)*
                /// What is set.
                #[matches("port", "online")]
                Name(&'s str) = r"[a-z]+",
                /// A whole number.
                #[matches("0", "80")]
                #[rejects("080", "-1")]
                Number(&'s str) = r"0|[1-9][0-9]*",
                /// The sign between a name and its value.
                Equals = '=',
            }

            ' ' => continue,
        }
    };
}

settings!(On = "on");

// `online` is one name, and not a keyword and then a name.
const _: () =
    assert!(matches!(Lexer::TABLES.longest_match("online=1"), Some(Match { len: 6, .. })));
const _: () = assert!(Lexer::TABLES.longest_match("-1").is_none());
const _: () = assert!(Lexer::TABLES.states() <= 10);

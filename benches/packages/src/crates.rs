//! The published crates, and what each lexer needs to compile without the rest of its crate.

use crate::{BEANCOUNT, Input, SPARQL, STEP};

pub struct Crate {
    pub name: &'static str,
    pub language: &'static str,
    pub input: Input,
    /// Most of its tokens have several parts, as decimals, dates and prefixed names do.
    pub has_several_parts: bool,
    /// The minor version of logos that it depends on.
    pub logos: u8,
    /// Imports are taken from the first alone.
    pub files: &'static [&'static str],
    /// The enum that is raced.
    pub token: &'static str,
    /// Lexers that its callbacks run, with their token types.
    pub inner_tokens: &'static [&'static str],
    /// The further items that it needs. Functions that take a lexer are always kept.
    pub keep: &'static [&'static str],
    /// In place of what it imports from elsewhere.
    pub stand_ins: &'static str,
    /// Tokens that only open a Python string. The crate finishes those outside its rules.
    pub string_openers: Option<&'static str>,
    /// logos before 0.16 may take a keyword for a name when a longer match fails after it. Where one
    /// of these characters follows a keyword, only the spans are compared.
    pub misread_before: &'static [char],
}

const PLAIN: Crate = Crate {
    name: "",
    language: "",
    input: Input::crates(&[], ""),
    has_several_parts: false,
    logos: 16,
    files: &["src/lexer.rs"],
    token: "Token",
    inner_tokens: &[],
    keep: &[],
    stand_ins: "",
    string_openers: None,
    misread_before: &[],
};

pub const CRATES: &[Crate] = &[
    Crate {
        name: "beancount-parser-lima",
        language: "Beancount",
        input: BEANCOUNT,
        has_several_parts: true,
        token: "Token<'s>",
        keep: &[
            "LexerError",
            "impl LexerError",
            "parse_date",
            "parse_number",
            "parse_time",
            "unescape_string_literal",
        ],
        stand_ins: r#"
            #[derive(Clone, Debug, PartialEq, Eq)]
            pub enum Flag { Exclamation, Ampersand, Question, Percent, Letter(FlagLetter) }
            #[derive(Clone, Debug, PartialEq, Eq)]
            pub struct FlagLetter(char);
            impl TryFrom<char> for FlagLetter {
                type Error = LexerError;
                fn try_from(letter: char) -> Result<Self, LexerError> { Ok(Self(letter)) }
            }
            impl Default for LexerError { fn default() -> Self { Self::new("no match") } }"#,
        ..PLAIN
    },
    Crate {
        name: "cynic-parser",
        language: "GraphQL",
        input: Input::crates(&["cynic-github-schema"], ".graphql"),
        logos: 14,
        files: &["src/lexer/tokens.rs"],
        token: "Token<'s>",
        inner_tokens: &["StringToken", "BlockStringToken"],
        keep: &["TokenExtras"],
        ..PLAIN
    },
    Crate {
        name: "databend-common-ast",
        language: "SQL",
        input: Input::crates(&["sqruff-lib-dialects"], ".sql"),
        logos: 12,
        files: &["src/parser/token.rs"],
        token: "TokenKind",
        keep: &["is_ident_continue", "is_ident_start"],
        ..PLAIN
    },
    Crate {
        name: "ll-sparql-parser",
        language: "SPARQL",
        input: SPARQL,
        has_several_parts: true,
        files: &["src/syntax_kind/generated.rs"],
        token: "SyntaxKind",
        ..PLAIN
    },
    Crate {
        name: "protox-parse",
        language: "Protocol Buffers",
        input: Input::crates(&["protobuf-src"], ".proto"),
        files: &["src/lex/mod.rs", "src/error.rs"],
        token: "Token<'s>",
        inner_tokens: &["StringComponent<'s>", "BlockCommentComponent"],
        keep: &[
            "EqFloat",
            "impl EqFloat",
            "TokenExtras",
            "ParseErrorKind",
            "cow_push_str",
            "cow_push_bytes",
            "normalize_newlines",
        ],
        stand_ins: "type Span = std::ops::Range<usize>; const MAX_MESSAGE_FIELD_NUMBER: i32 = 0;",
        ..PLAIN
    },
    Crate {
        name: "starlark_syntax",
        language: "Starlark",
        input: Input::crates(&["starlark_syntax"], ".star"),
        logos: 15,
        keep: &["FStringQuote"],
        stand_ins: "type TokenInt = i64;",
        string_openers: Some("Token::RawSingleQuote | Token::RawDoubleQuote"),
        ..PLAIN
    },
    Crate {
        name: "step-io",
        language: "STEP",
        input: STEP,
        has_several_parts: true,
        files: &["src/parser/lexer.rs"],
        token: "TokenKind",
        ..PLAIN
    },
    Crate {
        name: "taplo",
        language: "TOML",
        input: Input::crates(&[], "Cargo.toml.orig"),
        logos: 12,
        files: &["src/syntax.rs"],
        token: "SyntaxKind",
        ..PLAIN
    },
    Crate {
        name: "wac-parser",
        language: "WIT",
        input: Input::crates(&["wasip2", "wasip3", "wit-parser"], ".wit"),
        logos: 14,
        keep: &["Error", "helpers", "block_comment_length"],
        misread_before: &[':'],
        stand_ins: "use helpers::*; impl From<()> for Error { fn from((): ()) -> Self { Self::default() } }",
        ..PLAIN
    },
];

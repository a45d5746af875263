//! The tokens of Rust, cut as rustc's own lexer cuts them: keywords are identifiers, and each
//! punctuation character stands alone.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    Unclosed(&'static str),
    RawStringWithoutQuote,
}

lexgen::lexer! {
    pub struct Lexer -> Token;
    type Error = Error;
    // How deep the current comment is, or how many hashes close the current raw string.
    type State = usize;

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token {
        Shebang, Whitespace,
        LineComment, OuterLineDoc, InnerLineDoc,
        BlockComment, OuterBlockDoc, InnerBlockDoc,
        Ident, RawIdent, Lifetime, RawLifetime,
        /// Reserved since the 2021 and 2024 editions: the `k` of `k"..."` or `'k#`, and `#"` or `##`.
        UnknownPrefix, UnknownPrefixLifetime, GuardedStrPrefix = "#\"" | "##",
        Int, Float, Char, Byte, Str, ByteStr, CStr, RawStr, RawByteStr, RawCStr,
        Semi = ';', Comma = ',', Dot = '.', Colon = ':',
        OpenParen = '(', OpenBrace = '{', OpenBracket = '[',
        CloseParen = ')', CloseBrace = '}', CloseBracket = ']',
        At = '@', Pound = '#', Tilde = '~', Question = '?', Dollar = '$',
        Eq = '=', Bang = '!', Lt = '<', Gt = '>', And = '&', Or = '|',
        Plus = '+', Minus = '-', Star = '*', Slash = '/', Caret = '^', Percent = '%',
    }

    let ident = r"[_\p{XID_Start}]\p{XID_Continue}*";
    let suffix = r"(?&ident)?";
    let blank = r"\p{Pattern_White_Space}";

    // `#!` at the very start is a shebang, unless it opens an attribute.
    let attribute = r"((?&blank)|//([^/!\r\n][^\r\n]*)?[\r\n]|/\*[^*!]([^*]|\*+[^*/])*\*+/)*\[";
    r"(?mR)\A#!$" if !followed_by(r"(?&attribute)") => Token::Shebang,
    r"\A#!" if !followed_by(r"(?&attribute)") => {
        self.more();
        self.switch(Mode::Shebang);
        continue;
    }

    r"(?&blank)+" => Token::Whitespace,
    r"///([^/\r\n][^\r\n]*)?" => Token::OuterLineDoc,
    r"//![^\r\n]*" => Token::InnerLineDoc,
    r"//[^\r\n]*" => Token::LineComment,
    "/*" => {
        self.state = 1;
        self.more();
        self.switch(Mode::Comment);
        continue;
    }

    r"(?&ident)" if followed_by(r##"[#"']"##) => Token::UnknownPrefix,
    r"(?&ident)" => Token::Ident,
    r"r#(?&ident)" => Token::RawIdent,

    // `1.` is a float, but `1..2` and `1.foo` begin with an integer.
    let decimal = r"[0-9][0-9_]*";
    let exponent = r"[eE][+-]?[0-9_]*";
    #[matches("1.")]
    r"(?&decimal)\." if !followed_by(r"\.|(?&ident)") => Token::Float,
    r"(?&decimal)(\.(?&decimal)|(\.(?&decimal))?(?&exponent))(?&suffix)" => Token::Float,
    r"((?&decimal)|0[bo][0-9_]*|0x[0-9a-fA-F_]*)(?&suffix)" => Token::Int,

    // Longest match tells `'a'` from `'a`.
    let character = r"'([^\\]|\\.[^'/\\\r\n]*)'(?&suffix)";
    let lifetime = r"'[_0-9\p{XID_Start}]\p{XID_Continue}*";
    #[matches("'a'", r"'\''")]
    r"(?&character)" | r"(?&lifetime)'" => Token::Char,
    r"b(?&character)" => Token::Byte,
    r"'(?&ident)" if followed_by('#') => Token::UnknownPrefixLifetime,
    #[matches("'a")]
    r"(?&lifetime)" => Token::Lifetime,
    r"'r#(?&ident)" => Token::RawLifetime,

    let open_string = r#"(?s)"([^"\\]|\\.)*"#;
    r#"(?&open_string)"(?&suffix)"# => Token::Str,
    r#"b(?&open_string)"(?&suffix)"# => Token::ByteStr,
    r#"c(?&open_string)"(?&suffix)"# => Token::CStr,
    r"[bc]?(?&open_string)\\?\z" => Err(Error::Unclosed("string"))?,
    r##"[bc]?r(?<hashes>#*)""## => {
        self.state = hashes.len();
        self.more();
        self.switch(Mode::RawString);
        continue;
    }
    r"[bc]?r#+" => Err(Error::RawStringWithoutQuote)?,

    mode Shebang {
        r"[^\r\n]+" => {
            self.switch(Mode::Main);
            Token::Shebang
        }
    }

    mode Comment {
        "/*" => {
            self.state += 1;
            self.more();
            continue;
        }
        comment @ "*/" => {
            self.state -= 1;
            if self.state > 0 {
                self.more();
                continue;
            }
            self.switch(Mode::Main);
            block_comment(comment)
        }
        r"[^/*]+" | '/' | '*' => {
            self.more();
            continue;
        }
        eof => Err(Error::Unclosed("comment"))?,
    }

    mode RawString {
        // `text` has all that `more` has gathered.
        text @ r##""(?<hashes>#*)(?&suffix)"## if hashes.len() == self.state => {
            self.switch(Mode::Main);
            raw_string(text)
        }
        r#"[^"]+"# | '"' => {
            self.more();
            continue;
        }
        eof => Err(Error::Unclosed("raw string"))?,
    }
}

fn block_comment(text: &str) -> Token {
    match text.as_bytes()[2..] {
        [b'!', ..] => Token::InnerBlockDoc,
        [b'*', b'*' | b'/', ..] => Token::BlockComment,
        [b'*', ..] => Token::OuterBlockDoc,
        _ => Token::BlockComment,
    }
}

fn raw_string(text: &str) -> Token {
    match text.as_bytes()[0] {
        b'b' => Token::RawByteStr,
        b'c' => Token::RawCStr,
        _ => Token::RawStr,
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unclosed(what) => write!(f, "this {what} is never closed"),
            Self::RawStringWithoutQuote => f.write_str("expected `\"` to open this raw string"),
        }
    }
}

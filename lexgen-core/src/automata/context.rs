//! What an assertion can see of the characters on either side of a position.

use regex_syntax::hir::Look;

/// The kind of a neighbouring character. The runtime numbers them in the same order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Context {
    /// Any other character, or one that no assertion of the grammar tells apart.
    Other,
    /// The start or the end of input.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// A letter, digit or `_` of ASCII.
    AsciiWord,
    /// A word character outside ASCII.
    UnicodeWord,
}

impl Context {
    /// In the order of their numbers.
    pub const ALL: [Self; 6] = [
        Self::Other,
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
    ];
}

/// A set of [`Context`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Contexts(pub u8);

impl Contexts {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((1 << Context::ALL.len()) - 1);

    pub fn contains(self, context: Context) -> bool {
        self.0 >> context as u8 & 1 != 0
    }

    pub fn with(self, context: Context) -> Self {
        Self(self.0 | 1 << context as u8)
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// Whether `look` holds between a character of kind `before` and one of kind `after`.
pub fn holds(look: Look, before: Context, after: Context) -> bool {
    use Context::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};
    let ascii = (before == AsciiWord, after == AsciiWord);
    let unicode = (ascii.0 || before == UnicodeWord, ascii.1 || after == UnicodeWord);
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::WordAscii => ascii.0 != ascii.1,
        Look::WordAsciiNegate => ascii.0 == ascii.1,
        Look::WordStartAscii => ascii == (false, true),
        Look::WordEndAscii => ascii == (true, false),
        Look::WordStartHalfAscii => !ascii.0,
        Look::WordEndHalfAscii => !ascii.1,
        Look::WordUnicode => unicode.0 != unicode.1,
        Look::WordUnicodeNegate => unicode.0 == unicode.1,
        Look::WordStartUnicode => unicode == (false, true),
        Look::WordEndUnicode => unicode == (true, false),
        Look::WordStartHalfUnicode => !unicode.0,
        Look::WordEndHalfUnicode => !unicode.1,
    }
}

//! Whether an assertion holds between two characters.

pub use lexgen_tables::{Context, Contexts};
use regex_syntax::hir::Look;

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

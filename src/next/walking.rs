//! Walks from the end of the current match, and makes what is found the current match.

// The span is set without a check, on the strength of the tables. See docs/performance.md.
#![allow(unsafe_code)]

use lexgen_tables::Outcome;

use crate::matcher::walk::{Found, Walker};
use crate::next::generated::Generated;

/// `None` if there was no text to walk, or only blanks. The match then ends where a token is to be
/// looked for. A copy that is to stay in registers has the walk ask its `original` about the rest.
#[inline(always)]
pub fn walk_in_memory<'s, L: Generated<'s>, W: Walker>(
    lexer: &mut L,
    original: Option<&L>,
) -> Option<Outcome> {
    let text = lexer.__lexgen_cursor().bounds.walkable();
    // SAFETY: what is walkable ends between two characters, and is empty unless the origin is 0.
    unsafe { walk::<L, W>(lexer, text, 0, original) }
}

/// The same in a stream's window, of which it may read `len` bytes.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn walk_in_window<'s, L: Generated<'s>, W: Walker>(
    lexer: &mut L,
    len: usize,
) -> Option<Outcome> {
    use crate::text::input::Input;

    let bounds = &lexer.__lexgen_cursor().bounds;
    let (whole, origin) = (bounds.source(), bounds.origin());
    let text = if len >= whole.raw().len() { whole } else { whole.part(0, len)? };
    // SAFETY: `text` is valid input, and begins the window.
    unsafe { walk::<L, W>(lexer, text.raw(), origin, None) }
}

/// # Safety
/// `text` must be empty, or be valid input that begins the lexer's source, whose offset is `origin`.
#[inline(always)]
unsafe fn walk<'s, L: Generated<'s>, W: Walker>(
    lexer: &mut L,
    text: &[u8],
    origin: usize,
    original: Option<&L>,
) -> Option<Outcome> {
    let from = lexer.__lexgen_cursor().bounds.end() - origin;
    let asked = match original {
        Some(original) => original,
        None => &*lexer,
    };
    let walked = lexer.__lexgen_walk::<W>(text, from, asked.__lexgen_cursor());
    let bounds = &mut lexer.__lexgen_cursor_mut().bounds;
    // SAFETY: the promise of `Generated`: each offset is the old end of the match, or lies after
    // it in `text` and splits no character.
    unsafe {
        match walked {
            Ok(Found { outcome, start, end }) => {
                bounds.set_unchecked(start + origin, end + origin);
                Some(outcome)
            }
            Err(at) => {
                bounds.set_unchecked(bounds.start(), at + origin);
                None
            }
        }
    }
}

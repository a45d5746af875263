//! Walks from the end of the current match, and makes what is found the current match.

// The span is set without a check, on the strength of the tables. See docs/performance.md.
#![allow(unsafe_code)]

use lexgen_tables::Outcome;

use crate::generated::Generated;
use crate::walk::{Found, Walker};

/// `None` if there was no text to walk, or only blanks. The match then ends where a token is to be
/// looked for.
#[inline(always)]
pub fn walk_in_memory<'s, L: Generated<'s>, W: Walker>(lexer: &mut L) -> Option<Outcome> {
    let bounds = &lexer.__lexgen_cursor().bounds;
    // SAFETY: what is walkable ends between two characters, and is empty unless the origin is 0.
    unsafe {
        walk::<L, W>(
            lexer,
            bounds.walkable(),
            0,
            #[inline(always)]
            |lexer| lexer.__lexgen_cursor().bounds.is_limited(),
        )
    }
}

/// The same in a stream's window, of which it may read `len` bytes.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn walk_in_window<'s, L: Generated<'s>, W: Walker>(
    lexer: &mut L,
    len: usize,
    is_open: impl Fn() -> bool,
) -> Option<Outcome> {
    use crate::input::Input;

    let bounds = &lexer.__lexgen_cursor().bounds;
    let (whole, origin) = (bounds.source(), bounds.origin());
    let text = if len >= whole.raw().len() { whole } else { whole.part(0, len)? };
    // SAFETY: `text` is valid input, and begins the window.
    unsafe { walk::<L, W>(lexer, text.raw(), origin, |_| is_open()) }
}

/// # Safety
/// `text` must be empty, or be valid input that begins the lexer's source, whose offset is `origin`.
#[inline(always)]
unsafe fn walk<'s, L: Generated<'s>, W: Walker>(
    lexer: &mut L,
    text: &[u8],
    origin: usize,
    is_open: impl Fn(&L) -> bool,
) -> Option<Outcome> {
    let from = lexer.__lexgen_cursor().bounds.end() - origin;
    let walked = lexer.__lexgen_walk::<W>(
        text,
        from,
        #[inline(always)]
        || is_open(lexer),
    );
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

//! Walks by the plan of the current mode, and makes what is found the current match.

use core::marker::PhantomData;

use lexgen_tables::Outcome;

use super::generated::{Generated, InMode};
use crate::cursor::Bounds;
use crate::matcher::grammar::Mode;
use crate::matcher::walk::Walker;
use crate::text::input::Input;

/// See [`Bounds::walk`].
#[inline(always)]
pub fn walk<'s, L: Generated<'s>, W: Walker>(
    lexer: &mut L,
    window: Option<usize>,
) -> Option<Outcome> {
    lexer.__lexgen_in_mode(Walk::<'s, W>(window, PhantomData))
}

struct Walk<'s, W>(Option<usize>, PhantomData<(&'s (), W)>);

impl<'s, L: Generated<'s>, W: Walker> InMode<L> for Walk<'s, W> {
    type Output = Option<Outcome>;

    #[inline(always)]
    fn run<M: Mode>(self, lexer: &mut L, mode: M) -> Option<Outcome> {
        let bounds = &mut lexer.__lexgen_cursor_mut().bounds;
        if const { M::IS_INLINED } {
            bounds.walk::<W, M>(mode, self.0)
        } else {
            walk_out_of_line::<_, W>(bounds, mode, self.0)
        }
    }
}

#[inline(never)]
fn walk_out_of_line<I: Input + ?Sized, W: Walker>(
    bounds: &mut Bounds<'_, I>,
    mode: impl Mode,
    window: Option<usize>,
) -> Option<Outcome> {
    bounds.walk::<W, _>(mode, window)
}

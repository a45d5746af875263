//! Runs a rule whose guard has a `let`, and so hides held text for a while.

use core::marker::PhantomData;

use crate::next::generated::Generated;

/// Runs `rule`, and ends the hiding however that ends: also by a `?` in the guard, or by a panic.
#[inline(always)]
pub fn show_held_text_after<'s, L: Generated<'s>, R>(
    lexer: &mut L,
    rule: impl FnOnce(&mut L) -> R,
) -> R {
    let lexer = ShowOnDrop(lexer, PhantomData);
    rule(lexer.0)
}

struct ShowOnDrop<'a, 's, L: Generated<'s>>(&'a mut L, PhantomData<&'s ()>);

impl<'s, L: Generated<'s>> Drop for ShowOnDrop<'_, 's, L> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.__lexgen_cursor().show_held_text();
    }
}

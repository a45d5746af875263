//! Takes the state out of a lexer, for `morph`.

// A plain move would not compile if the user gave the lexer a `Drop`.
#![allow(unsafe_code)]

use core::mem::ManuallyDrop;

/// Takes the field that `project` names, and forgets the rest of `whole`.
///
/// # Panics
/// If that does not lie within `whole`.
#[inline(always)]
pub fn into_field<T, F>(whole: T, project: impl FnOnce(&mut T) -> &mut F) -> F {
    /// With a byte on either side, not even a value of no size can lie both within it and beside it.
    #[repr(C)]
    struct Fenced<T>(u8, ManuallyDrop<T>, u8);

    let mut fenced = Fenced(0, ManuallyDrop::new(whole), 0);
    let start = (&raw const fenced.1).addr();
    let field: *mut F = project(&mut fenced.1);
    let room = size_of::<T>().checked_sub(field.addr().wrapping_sub(start));
    assert!(room.is_some_and(|room| room >= size_of::<F>()), "that is no field");
    // SAFETY: the field was lent mutably, so it could have been swapped for any other value. It lies
    // within `fenced`, which is never used or dropped again, so nothing sees what is left in its place.
    unsafe { field.read() }
}

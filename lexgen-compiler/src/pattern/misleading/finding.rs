//! What each check is given, and what it gives.

use std::ops::Range;

use crate::pattern::flags::Flags;

pub struct Finding {
    pub place: Range<usize>,
    /// What it really matches.
    pub message: String,
    pub help: String,
}

/// A place in a regex.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub text: &'a str,
    pub flags: Flags,
    /// Whether the input is `[u8]`.
    pub bytes: bool,
}

//! The manual. The language itself is described with [`lexer!`](crate::lexer).

#[doc = include_str!("../../docs/diagnostics.md")]
pub mod diagnostics {}

#[doc = include_str!("../../docs/input.md")]
pub mod input {}

// The first definition of a link counts, so these replace the page's own.
/// [modes]: crate::lexer#modes
/// [a warning]: diagnostics
///
#[doc = include_str!("../../docs/migrating.md")]
pub mod migrating {}

#[doc = include_str!("../../docs/recipes.md")]
pub mod recipes {}

#[doc = include_str!("../../docs/testing.md")]
pub mod testing {}

/// [recipes]: crate::guide::recipes
/// [reference]: crate::lexer
///
#[doc = include_str!("../../docs/tutorial.md")]
pub mod tutorial {}

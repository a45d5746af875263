//! A lexer that is tested in each of the ways that `docs/testing.md` describes.

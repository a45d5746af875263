//! An `enum` inside `lexer!`.

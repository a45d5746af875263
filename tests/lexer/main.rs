//! Tests of what the real macro generates.

/// The items of a lexer of `&str` tokens, as `token:text`, with `!` for an error.
macro_rules! lexed {
    ($lexer:expr) => {{
        let mut lexer = $lexer;
        let items = std::iter::from_fn(|| {
            Some(format!("{}:{}", lexer.next()?.unwrap_or("!"), lexer.text()))
        });
        items.collect::<Vec<_>>().join(" ")
    }};
}

mod context;
mod coverage;
mod fuzzed;
mod hygiene;
mod language;
mod linear;
mod members;
mod modes;
#[cfg(unix)]
mod page_boundary;
mod reports;
mod streaming;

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

/// The items of a lexer with their spans, once for each way of walking. A debug build would
/// otherwise take only the plain one.
macro_rules! by_each_walk {
    ($lexer:expr) => {
        by_each_walk!($lexer, Plain Vectorized)
    };
    ($lexer:expr, $($walker:ident)*) => {
        [$({
            let mut lexer = $lexer;
            let next = || {
                let item = lexgen::__private::next::<_, lexgen::__private::$walker>(&mut lexer);
                Some((item?.ok(), lexer.span()))
            };
            std::iter::from_fn(next).collect::<Vec<_>>()
        }),*]
    };
}

mod actions;
mod additions;
mod captures;
mod context;
mod coverage;
mod fuzzed;
mod hygiene;
mod language;
mod lazy_lookahead;
mod let_guards;
mod lex_ext;
mod lex_trait;
mod linear;
mod meetings;
mod members;
mod modes;
#[cfg(unix)]
mod page_boundary;
mod parents;
mod reports;
mod soundness;
mod stack;
mod streaming;
mod tables;
mod token_enum;
mod unicode;

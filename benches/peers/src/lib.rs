//! The peers' side of each job. `build.rs` writes most of their lexers.

// The other lexgen's output is not ours to tidy.
#![allow(clippy::all, dead_code)]

mod html;

use jobs::lexer::Runs;

macro_rules! namesake_runs {
    () => {
        use jobs::consume::{Branch, Consumer, Exact, Sum};

        #[inline(never)]
        fn run<C: Consumer>(texts: &[&str]) -> usize {
            let mut consumer = C::default();
            for &text in texts {
                let mut lexer = Namesake::new(text);
                while let Some(Ok((start, token, end))) = lexer.next() {
                    consumer.take(token, start.byte_idx..end.byte_idx);
                }
            }
            consumer.checksum()
        }

        pub const NAMESAKE: super::Runs =
            super::Runs { sum: run::<Sum>, branch: run::<Branch>, exact: run::<Exact> };
    };
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
jobs::declare_runs!();

/// The other crate named lexgen, on whole files of a language.
pub fn namesake_runs(grammar: &str) -> Runs {
    match grammar {
        "rust" => rust::NAMESAKE,
        "json" => json::NAMESAKE,
        "c" => c::NAMESAKE,
        "sql" => sql::NAMESAKE,
        "csv" => csv::NAMESAKE,
        "prose" => prose::NAMESAKE,
        _ => python::NAMESAKE,
    }
}

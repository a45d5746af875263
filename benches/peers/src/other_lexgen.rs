//! The unrelated crate that is also named lexgen. `build.rs` writes its lexers.

use jobs::lexer::Runs;

use crate::{c, csv, json, prose, python, rust, sql};

macro_rules! namesake_runs {
    () => {
        use jobs::consume::{Branch, Consumer, Exact, Sum};
        use jobs::lexer::Runs;

        #[inline(never)]
        fn run<C: Consumer>(texts: &[&str]) -> C::Checksum {
            let mut consumer = C::default();
            for &text in texts {
                let mut lexer = Namesake::new(text);
                while let Some(Ok((start, token, end))) = lexer.next() {
                    consumer.take(token, start.byte_idx..end.byte_idx);
                }
            }
            consumer.checksum()
        }

        pub const NAMESAKE: Runs =
            Runs { sum: run::<Sum>, branch: run::<Branch>, exact: run::<Exact> };
    };
}

/// On whole files of a language.
pub fn runs(grammar: &str) -> Runs {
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

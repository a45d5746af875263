//! For build scripts: a module for each grammar, and the function that chooses a job by its name.

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};

use crate::grammars::spec;
use crate::spec::Spec;

/// Its lexers have modes, so each side has a module `html` of its own.
const HTML: &str = "html";

/// The jobs that stand for parsers. A job that has a grammar's name is a plain loop.
pub const USES: [&str; 16] = [
    "rust",
    "peek",
    "peekable",
    "clone",
    "collect",
    HTML,
    "c_bump",
    "c tree",
    "c_guard",
    "escapes",
    "json_values",
    "json_bodies",
    "json_digits",
    "rust descent",
    "c descent",
    "json descent",
];

/// The job's grammar, and the path of its [`Job`](crate::lexer::Job).
fn grammar_and_driver(job: &str) -> (&str, &str) {
    match job {
        "peek" => ("rust", "uses::Peek"),
        "peekable" => ("rust", "uses::Peekable"),
        "clone" => ("rust", "uses::Backtrack"),
        "collect" => ("rust", "uses::Collect"),
        "c tree" => ("c_tree", "uses::Collect"),
        _ => {
            job.strip_suffix(" descent").map_or((job, "uses::Whole"), |it| (it, "descent::Descent"))
        }
    }
}

/// Writes `grammars.rs` for these jobs. `lexer` gives a module's token enum and its `Grammar`.
///
/// # Panics
/// If it is not called from a build script.
pub fn write(jobs: &[&str], lexer: impl Fn(&str, &Spec) -> String) {
    let jobs: BTreeSet<&str> = jobs.iter().copied().collect();
    let grammars: BTreeSet<&str> = jobs.iter().map(|job| grammar_and_driver(job).0).collect();
    let mut code = String::new();
    for name in grammars.into_iter().filter(|&name| name != HTML) {
        let spec = spec(name);
        code += &format!("pub mod {name} {{\n{}{}\n}}\n", spec.token_impl(), lexer(name, &spec));
    }
    let arm = |job: &str| {
        let (grammar, driver) = grammar_and_driver(job);
        format!("{job:?} => jobs::lexer::Runs::of::<{grammar}::Grammar, jobs::{driver}>(),\n")
    };
    code += &format!(
        "pub fn runs(job: &str) -> jobs::lexer::Runs {{
            match job {{ {} _ => panic!(\"there is no job called {{job}}\") }}
        }}\n",
        jobs.into_iter().map(arm).collect::<String>()
    );
    let out = env::var_os("OUT_DIR").expect("cargo sets it");
    fs::write(Path::new(&out).join("grammars.rs"), code).expect("the output is writable");
}

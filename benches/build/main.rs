//! Writes lexgen's side of the benchmark: a lexer for each grammar and for each published crate.

mod published;

use anyhow::Result;
use jobs::grammars::{LANGUAGES, OTHER_LANGUAGES, SEVERAL_PARTS, WITHOUT_CATCH_ALL};
use jobs::modules::{self, USES};

/// Whether each group of jobs is asked for.
const GROUPS: [(bool, &[&str]); 5] = [
    (cfg!(feature = "throughput"), &LANGUAGES),
    (cfg!(feature = "parts"), &SEVERAL_PARTS),
    (cfg!(feature = "others"), &OTHER_LANGUAGES),
    (cfg!(feature = "unmatched"), &WITHOUT_CATCH_ALL),
    (cfg!(feature = "uses"), &USES),
];

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=build");
    let jobs: Vec<&str> = GROUPS.iter().filter(|it| it.0).flat_map(|it| it.1).copied().collect();
    modules::write(&jobs, |name, spec| {
        let is_streamed = cfg!(feature = "stream") && LANGUAGES.contains(&name);
        spec.lexgen_grammar() + if is_streamed { "stream!();" } else { "" }
    });
    if cfg!(feature = "published") { published::write() } else { Ok(()) }
}

//! Which files each of the benchmark's own grammars is run on.

use std::ffi::OsStr;
use std::path::Path;

use anyhow::{Context, Result, bail};
use packages::{BEANCOUNT, Input, SPARQL, STEP};

const LANGUAGE_MODELS: [&str; 3] = [
    "lingua-greek-language-model",
    "lingua-japanese-language-model",
    "lingua-russian-language-model",
];

/// The language, what its files are, and where they are.
pub const INPUTS: [(&str, &str, Input); 14] = [
    ("Rust", "regex-automata", large(&["regex-automata"], ".rs")),
    ("Rust", "syn", large(&["syn"], ".rs")),
    ("C", "zstd", large(&["zstd-sys"], ".c")),
    ("Python", "standard library", large(&["rustpython-pylib"], ".py")),
    ("SQL", "sqruff fixtures", large(&["sqruff-lib-dialects"], ".sql")),
    ("CSV", "csv examples", large(&["csv"], ".csv")),
    ("Prose", "Greek, Japanese, Russian", large(&LANGUAGE_MODELS, ".txt")),
    ("STEP", "Open CASCADE's models", STEP),
    ("Ledger", "Beancount's examples", BEANCOUNT),
    ("Query", "Scribe-Data's SPARQL", SPARQL),
    ("Java", "protobuf", Input::crates(&["protobuf-src"], ".java")),
    ("Markdown", "crates' READMEs", Input::crates(&[], "README.md")),
    ("TOML", "crates' manifests", Input::crates(&[], "Cargo.toml.orig")),
    ("YAML", "sqruff fixtures", Input::crates(&["sqruff-lib-dialects"], ".yml")),
];

/// The language of a file that is given by path.
const EXTENSIONS: [(&str, &str); 11] = [
    ("rs", "Rust"),
    ("json", "JSON"),
    ("c", "C"),
    ("h", "C"),
    ("sql", "SQL"),
    ("csv", "CSV"),
    ("txt", "Prose"),
    ("py", "Python"),
    ("step", "STEP"),
    ("beancount", "Ledger"),
    ("sparql", "Query"),
];

const fn large(crates: &'static [&'static str], suffix: &'static str) -> Input {
    Input { enough_bytes: 2_000_000, ..Input::crates(crates, suffix) }
}

#[derive(Clone)]
pub struct Workload {
    pub name: String,
    pub grammar: String,
    pub files: Vec<String>,
    /// The files, joined.
    pub text: String,
}

impl Workload {
    pub fn new(language: &str, source: &str, files: Vec<String>) -> Self {
        let (name, text) = (format!("{language}: {source}"), files.concat());
        Self { name, grammar: language.to_lowercase(), files, text }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let fits = |(extension, _): &&(&str, &str)| path.extension() == Some(OsStr::new(extension));
        let Some((_, language)) = EXTENSIONS.iter().find(fits) else {
            let known = EXTENSIONS.map(|(extension, _)| extension).join(", ");
            bail!("{}: the grammar is chosen by extension, one of {known}", path.display());
        };
        let text = std::fs::read_to_string(path)
            .with_context(|| format!("cannot read {}", path.display()))?;
        Ok(Self::new(language, &path.file_stem().unwrap_or_default().to_string_lossy(), vec![text]))
    }
}

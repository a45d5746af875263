//! The inputs: real files, from the benchmark's dependencies or given by path.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use walkdir::WalkDir;

const BENCHES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

const LEAST_BYTES: usize = 500_000;
/// No further file is added to an input of this size.
const ENOUGH_BYTES: usize = 2_000_000;

/// One line, repeated: a branch predictor would learn it.
const SYNTHETIC: &str = "game.csv";

pub struct Workload {
    pub name: String,
    /// It chooses the grammar.
    pub extension: String,
    pub grammar: String,
    pub text: String,
}

/// The name of the grammar for files with this extension.
pub fn grammar(extension: &str) -> Option<&'static str> {
    let name = match extension {
        "rs" => "Rust",
        "json" => "JSON",
        "c" | "h" => "C",
        "sql" => "SQL",
        "csv" => "CSV",
        "txt" => "Prose",
        "py" => "Python",
        _ => return None,
    };
    Some(name)
}

impl Workload {
    fn new(name: &str, extension: &str, text: String) -> Result<Self> {
        let Some(grammar) = grammar(extension) else {
            bail!(
                "{name}: the grammar is chosen by extension, one of rs, json, c, h, sql, csv, txt and py"
            );
        };
        Ok(Self {
            name: format!("{grammar}: {name}"),
            extension: extension.into(),
            grammar: grammar.to_lowercase(),
            text,
        })
    }
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    version: String,
    manifest_path: PathBuf,
}

pub fn load(paths: &[PathBuf]) -> Result<Vec<Workload>> {
    let manifest = &format!("{BENCHES}/Cargo.toml");
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--manifest-path", manifest])
        .output()?;
    ensure!(
        output.status.success(),
        "cargo metadata failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let json = String::from_utf8(output.stdout)?;
    let mut metadata: Metadata = serde_json::from_str(&json)?;
    // An old logos brings it in, and it would nearly repeat the later syn.
    metadata.packages.retain(|package| package.name != "syn" || !package.version.starts_with("1."));

    let gathered = |name: &str, packages: &[&str], extension: &str| {
        let packages =
            metadata.packages.iter().filter(|package| packages.contains(&package.name.as_str()));
        let text = gather(packages.filter_map(|package| package.manifest_path.parent()), extension);
        ensure!(text.len() >= LEAST_BYTES, "{name}: found only {} bytes of input", text.len());
        Workload::new(name, extension, text)
    };
    let languages = [
        "lingua-greek-language-model",
        "lingua-japanese-language-model",
        "lingua-russian-language-model",
    ];
    let mut workloads = vec![
        gathered("regex-automata", &["regex-automata"], "rs")?,
        gathered("syn", &["syn"], "rs")?,
        gathered("zstd", &["zstd-sys"], "c")?,
        gathered("standard library", &["rustpython-pylib"], "py")?,
        gathered("sqruff fixtures", &["sqruff-lib-dialects"], "sql")?,
        gathered("csv examples", &["csv"], "csv")?,
        gathered("Greek, Japanese, Russian", &languages, "txt")?,
        Workload::new("cargo metadata", "json", json)?,
    ];
    for path in paths {
        let text = std::fs::read_to_string(path)
            .with_context(|| format!("cannot read {}", path.display()))?;
        let part = |part: Option<&std::ffi::OsStr>| {
            part.unwrap_or_default().to_string_lossy().into_owned()
        };
        workloads.push(Workload::new(&part(path.file_stem()), &part(path.extension()), text)?);
    }
    Ok(workloads)
}

/// What rustdoc makes of serde_json.
pub fn html() -> Result<String> {
    let here = Path::new(BENCHES);
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["doc", "--quiet", "--no-deps", "--package", "serde_json"]).current_dir(here);
    ensure!(
        cargo.arg("--target-dir").arg(here.join("target")).status()?.success(),
        "rustdoc failed"
    );
    Ok(gather([here.join("target/doc/serde_json").as_path()].into_iter(), "html"))
}

fn gather<'a>(folders: impl Iterator<Item = &'a Path>, extension: &str) -> String {
    let mut text = String::new();
    for entry in folders.flat_map(|folder| WalkDir::new(folder).sort_by_file_name()).flatten() {
        let fits = entry.path().extension().is_some_and(|own| own == extension);
        if fits && entry.file_name() != SYNTHETIC && text.len() < ENOUGH_BYTES {
            text += &std::fs::read_to_string(entry.path()).unwrap_or_default();
        }
    }
    text
}

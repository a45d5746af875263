//! Finds the files of the published packages in `list/Cargo.toml`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use walkdir::WalkDir;

pub const LOCK_FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/list/Cargo.lock");

/// A branch predictor could learn a smaller input.
const LEAST_BYTES: usize = 300_000;
/// No further file is added to an input of this size.
const ENOUGH_BYTES: usize = 1_000_000;

/// Real files of one language.
pub struct Input {
    /// None stands for all.
    pub packages: &'static [&'static str],
    /// How the files' names end.
    pub suffix: &'static str,
}

#[derive(Deserialize)]
pub struct Packages {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    manifest_path: PathBuf,
}

impl Packages {
    pub fn fetch() -> Result<Self> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["metadata", "--locked", "--format-version=1", "--manifest-path"]);
        let output = cargo.arg(Path::new(LOCK_FILE).with_extension("toml")).output()?;
        let errors = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "cargo metadata failed:\n{errors}");
        Ok(serde_json::from_slice(&output.stdout)?)
    }

    pub fn read(&self, package: &str, path: &str) -> Result<String> {
        let found = self.packages.iter().find(|it| it.name == package);
        let manifest = &found.with_context(|| format!("{package} is not listed"))?.manifest_path;
        std::fs::read_to_string(manifest.with_file_name(path))
            .with_context(|| format!("cannot read {path} of {package}"))
    }

    /// The text of each file, without copies.
    pub fn files(&self, Input { packages, suffix }: &Input) -> Result<Vec<String>> {
        let is_wanted = |it: &&Package| packages.is_empty() || packages.contains(&it.name.as_str());
        let folders =
            self.packages.iter().filter(is_wanted).flat_map(|it| it.manifest_path.parent());
        let entries = folders.flat_map(|folder| WalkDir::new(folder).sort_by_file_name()).flatten();
        let (mut files, mut seen, mut bytes) = (Vec::new(), HashSet::new(), 0);
        for entry in entries.filter(|entry| entry.file_name().to_string_lossy().ends_with(suffix)) {
            let Ok(text) = std::fs::read_to_string(entry.path()) else { continue };
            if seen.insert(text.clone()) {
                bytes += text.len();
                files.push(text);
            }
            if bytes >= ENOUGH_BYTES {
                break;
            }
        }
        ensure!(bytes >= LEAST_BYTES, "found only {bytes} bytes of {suffix} files");
        Ok(files)
    }
}

//! Finds the crates of `list/Cargo.toml` on this machine.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

pub const LOCK_FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/list/Cargo.lock");

/// Versions that other crates bring in. Their files would nearly repeat those of the later ones.
const OLDER_COPIES: [(&str, &str); 3] =
    [("regex-automata", "0.3."), ("syn", "1."), ("wasip2", "1.")];

#[derive(Deserialize)]
pub struct Packages {
    packages: Vec<Package>,
    /// All that `cargo metadata` printed.
    #[serde(skip)]
    pub json: String,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    version: String,
    manifest_path: PathBuf,
}

impl Package {
    fn is_older_copy(&self) -> bool {
        OLDER_COPIES
            .iter()
            .any(|(name, version)| self.name == *name && self.version.starts_with(version))
    }
}

impl Packages {
    pub fn fetch() -> Result<Self> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["metadata", "--locked", "--format-version=1", "--manifest-path"]);
        let output = cargo.arg(Path::new(LOCK_FILE).with_extension("toml")).output()?;
        let errors = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "cargo metadata failed:\n{errors}");
        let json = String::from_utf8(output.stdout)?;
        let mut all: Self = serde_json::from_str(&json)?;
        all.packages.retain(|package| !package.is_older_copy());
        Ok(Self { json, ..all })
    }

    pub fn read(&self, package: &str, path: &str) -> Result<String> {
        let folder = self.folders(&[package]).pop();
        let folder = folder.with_context(|| format!("{package} is not listed"))?;
        std::fs::read_to_string(folder.join(path))
            .with_context(|| format!("cannot read {path} of {package}"))
    }

    /// No names stand for all.
    pub fn folders(&self, names: &[&str]) -> Vec<PathBuf> {
        let is_wanted = |it: &&Package| names.is_empty() || names.contains(&it.name.as_str());
        let wanted = self.packages.iter().filter(is_wanted);
        wanted.flat_map(|package| package.manifest_path.parent()).map(Path::to_owned).collect()
    }
}

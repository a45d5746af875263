//! The inputs: real files, from published packages or given by path.

mod download;
mod files;
mod workloads;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use packages::{Input, Origin, Packages};

use self::workloads::INPUTS;
pub use self::workloads::Workload;

const TARGET: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target");

/// A branch predictor could learn a smaller input.
const LEAST_BYTES: usize = 300_000;

pub struct Corpus {
    packages: Packages,
    given: Vec<Workload>,
    /// Searched in place of the packages that would be downloaded.
    folder: Option<PathBuf>,
    /// Why the files with each suffix could not be had.
    skipped: RefCell<BTreeMap<&'static str, String>>,
}

impl Corpus {
    pub fn new(files: &[PathBuf], folder: Option<&Path>) -> Result<Self> {
        ensure!(folder.is_none_or(Path::is_dir), "--inputs names no folder");
        Ok(Self {
            given: files.iter().map(|path| Workload::read(path)).collect::<Result<_>>()?,
            packages: Packages::fetch()?,
            folder: folder.map(Path::to_owned),
            skipped: RefCell::default(),
        })
    }

    /// Those of these grammars whose names `wants` accepts, less any that are skipped.
    pub fn workloads(
        &self,
        grammars: &[&str],
        wants: impl Fn(&str) -> bool,
    ) -> Result<Vec<Workload>> {
        let is_wanted = |it: &Workload| grammars.contains(&it.grammar.as_str()) && wants(&it.name);
        let mut workloads: Vec<Workload> = Vec::new();
        for (language, source, input) in &INPUTS {
            if is_wanted(&Workload::new(language, source, Vec::new())) {
                workloads.extend(self.files(input)?.map(|it| Workload::new(language, source, it)));
            }
        }
        let metadata = Workload::new("JSON", "cargo metadata", vec![self.packages.json.clone()]);
        workloads
            .extend([&metadata].into_iter().chain(&self.given).filter(|it| is_wanted(it)).cloned());
        Ok(workloads)
    }

    /// The files of every workload of a grammar.
    pub fn all_files(&self, grammar: &str) -> Result<Vec<String>> {
        Ok(self.workloads(&[grammar], |_| true)?.into_iter().flat_map(|it| it.files).collect())
    }

    /// The text of each file. `None` if they need a download that cannot be made.
    pub fn files(&self, input: &Input) -> Result<Option<Vec<String>>> {
        let package = match input.origin {
            Origin::Crates(names) => return enough(&self.packages.folders(names), input).map(Some),
            Origin::Download(_) if self.skipped.borrow().contains_key(input.suffix) => {
                return Ok(None);
            }
            Origin::Download(package) => package,
        };
        let folder = self.folder.clone().map_or_else(|| download::unpacked(package), Ok);
        match folder.and_then(|folder| enough(&[folder], input)) {
            Ok(files) => Ok(Some(files)),
            Err(error) => {
                let suffix = input.suffix;
                let reason =
                    format!("every row on {suffix} files, which --inputs can supply: {error:#}");
                self.skipped.borrow_mut().insert(suffix, reason);
                Ok(None)
            }
        }
    }

    pub fn skipped(&self) -> Vec<String> {
        self.skipped.borrow().values().cloned().collect()
    }
}

fn enough(folders: &[PathBuf], input: &Input) -> Result<Vec<String>> {
    let files = files::read(folders, input.suffix, input.enough_bytes);
    let bytes: usize = files.iter().map(String::len).sum();
    ensure!(
        bytes >= LEAST_BYTES,
        "found {bytes} bytes of {} files, and {LEAST_BYTES} are needed",
        input.suffix
    );
    Ok(files)
}

/// What rustdoc makes of serde_json.
pub fn html() -> Result<Vec<String>> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["doc", "--quiet", "--no-deps", "--package", "serde_json", "--target-dir", TARGET]);
    ensure!(cargo.current_dir(env!("CARGO_MANIFEST_DIR")).status()?.success(), "rustdoc failed");
    Ok(files::read(&[Path::new(TARGET).join("doc/serde_json")], ".html", 2_000_000))
}

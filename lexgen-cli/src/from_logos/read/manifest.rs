//! What cargo says of a package.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::file::unreadable;
use crate::logos_version::LogosVersion;
use crate::{Failure, Outcome};

pub struct Manifest {
    /// The package's folder, with no link in its path.
    pub folder: PathBuf,
    /// The same, as the user has named it.
    pub named_folder: PathBuf,
    pub text: String,
    /// The library comes first.
    pub targets: Vec<Target>,
    pub dependencies: Vec<Dependency>,
}

pub struct Target {
    pub root: PathBuf,
    /// The name by which the other targets import it, if it is the library.
    pub library: Option<String>,
}

pub struct Dependency {
    pub name: String,
    pub requirement: String,
    /// The options with which `cargo add` and `cargo remove` choose its table, each after a blank.
    pub table: String,
    pub is_optional: bool,
}

impl Manifest {
    /// `path` is a folder, or the `Cargo.toml` in it. Without one, it is the nearest, as for cargo.
    pub fn read(path: Option<&Path>) -> Outcome<Self> {
        let named_folder = folder_of(path)?;
        let file = named_folder.join("Cargo.toml");
        let fail = |error: std::io::Error| unreadable(&file.to_string_lossy(), &error);
        let text = std::fs::read_to_string(&file).map_err(fail)?;
        let folder = Path::new(".").join(&named_folder).canonicalize().map_err(fail)?;
        let metadata = metadata(&file)?;
        let folder_of = |package: &Value| {
            Path::new(package["manifest_path"].as_str()?).parent()?.canonicalize().ok()
        };
        let Some(package) =
            list(&metadata["packages"]).find(|it| folder_of(it).as_ref() == Some(&folder))
        else {
            let uses_logos =
                |it: &&Value| list(&it["dependencies"]).any(|it| it["name"] == "logos");
            let members = list(&metadata["packages"]).filter(uses_logos).filter_map(folder_of);
            let members: String = members.map(|it| format!(" {}", it.display())).collect();
            return Err(Failure::Trouble(format!(
                "{} is that of a workspace: name one of its packages. These use logos:{}",
                file.display(),
                if members.is_empty() { " none" } else { &members }
            )));
        };
        let mut targets: Vec<Target> = list(&package["targets"]).map(Target::of).collect();
        targets.sort_by_key(|target| target.library.is_none());
        let dependencies = list(&package["dependencies"]).map(Dependency::of).collect();
        Ok(Self { folder, named_folder, text, targets, dependencies })
    }

    pub fn on<'m>(&'m self, name: &'m str) -> impl Iterator<Item = &'m Dependency> {
        self.dependencies.iter().filter(move |dependency| dependency.name == name)
    }

    pub fn logos_version(&self) -> Option<LogosVersion> {
        self.on("logos").find_map(|it| LogosVersion::least_for(&it.requirement))
    }

    /// How messages name the file at `path`.
    pub fn name_of(&self, path: &Path) -> String {
        let named = path.strip_prefix(&self.folder).map(|inner| self.named_folder.join(inner));
        named.as_deref().unwrap_or(path).to_string_lossy().into_owned()
    }
}

impl Target {
    fn of(target: &Value) -> Self {
        let is_library = list(&target["kind"]).any(|kind| string(kind).ends_with("lib"));
        let library = is_library.then(|| string(&target["name"]).replace('-', "_"));
        Self { root: string(&target["src_path"]).into(), library }
    }
}

impl Dependency {
    fn of(dependency: &Value) -> Self {
        let kind = dependency["kind"].as_str().map(|kind| format!(" --{kind}"));
        let target = dependency["target"].as_str().map(|target| format!(" --target '{target}'"));
        Self {
            name: string(&dependency["name"]).to_owned(),
            requirement: string(&dependency["req"]).to_owned(),
            table: kind.into_iter().chain(target).collect(),
            is_optional: dependency["optional"] == true,
        }
    }
}

fn folder_of(path: Option<&Path>) -> Outcome<PathBuf> {
    let has_manifest = |folder: &Path| folder.join("Cargo.toml").is_file();
    let Some(path) = path else {
        let current = std::env::current_dir().map_err(|error| unreadable(".", &error))?;
        let problem = "there is no Cargo.toml in this folder or above it";
        let up = current.ancestors().position(has_manifest);
        return Ok(vec![".."; up.ok_or(Failure::Trouble(problem.to_owned()))?].iter().collect());
    };
    let folder = path.parent().filter(|_| path.ends_with("Cargo.toml")).unwrap_or(path);
    has_manifest(folder).then(|| folder.to_owned()).ok_or_else(|| {
        let advice = "--write and --diff take a package, so name the folder of its Cargo.toml";
        Failure::Trouble(format!("{} is not a package: {advice}", path.display()))
    })
}

/// With these options, cargo writes no file and fetches nothing.
fn metadata(manifest: &Path) -> Outcome<Value> {
    let trouble = |cause: String| {
        Failure::Trouble(format!("cargo cannot read {}: {cause}", manifest.display()))
    };
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(["metadata", "--format-version=1", "--no-deps", "--offline", "--color=never"]);
    let output = cargo.arg("--manifest-path").arg(manifest).output();
    let output = output.map_err(|error| trouble(format!("it does not start: {error}")))?;
    if !output.status.success() {
        let message = String::from_utf8_lossy(&output.stderr);
        let words: Vec<&str> = message.trim_start_matches("error:").split_whitespace().collect();
        return Err(trouble(words.join(" ")));
    }
    serde_json::from_slice(&output.stdout).map_err(|error| trouble(error.to_string()))
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

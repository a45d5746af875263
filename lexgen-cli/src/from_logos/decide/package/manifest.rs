//! What the owner must change in `Cargo.toml`. Where lexgen comes from is theirs to say.

use quote::ToTokens;

use super::enums::Enums;
use crate::from_logos::read::package::Package;
use crate::from_logos::remark::Remark;
use crate::rust_text::{is_word, leaves};

const RUNTIME: &str = "lexgen-dfa";

pub fn advice(enums: &Enums<'_>) -> Vec<Remark> {
    let manifest = &enums.package.manifest;
    let features = if is_no_std(enums.package) { " --no-default-features" } else { "" };
    let add = |options: &str| {
        format!(
            "run `cargo add {RUNTIME}{options}{features}`, with `--path` or `--git` for your copy of lexgen"
        )
    };
    let mut advice: Vec<String> = Vec::new();
    for logos in manifest.on("logos") {
        let table = &logos.table;
        let (optional, renaming) = match logos.is_optional {
            true => (" --optional", format!(", and put `{RUNTIME}` into the features that had it")),
            false => ("", String::new()),
        };
        // An ordinary dependency serves the tests too.
        let serves = |own: &str| own == table || own.is_empty() && !table.starts_with(" --build");
        if !manifest.on(RUNTIME).any(|it| serves(&it.table)) {
            advice.push(add(&format!("{table}{optional}")));
        }
        advice.push(format!("run `cargo remove logos{table}` once no code needs it{renaming}"));
    }
    // The package may have had logos through another crate.
    if advice.is_empty() && !enums.all.is_empty() && manifest.on(RUNTIME).next().is_none() {
        advice.push(add(""));
    }
    let at = line_of_logos(&manifest.text);
    advice.into_iter().map(|message| Remark::new(at..at, message)).collect()
}

fn is_no_std(package: &Package) -> bool {
    let root = package.roots.first().map(|root| &package.files[root.0].syntax);
    let mut words =
        root.iter().flat_map(|it| &it.attrs).flat_map(|it| leaves(it.to_token_stream()));
    words.any(|word| is_word(Some(&word), "no_std"))
}

/// The offset of the line that names the dependency, or else 0.
fn line_of_logos(manifest: &str) -> usize {
    let names_it =
        |line: &str| line.trim_start().starts_with("logos") || line.contains("dependencies.logos");
    let line = manifest.split_inclusive('\n').position(names_it).unwrap_or(0);
    manifest.split_inclusive('\n').take(line).map(str::len).sum()
}

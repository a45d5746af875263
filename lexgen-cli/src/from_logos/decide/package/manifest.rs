//! What the owner must change in `Cargo.toml`. Where lexgen comes from is theirs to say.

use quote::ToTokens;

use super::enums::Enums;
use crate::from_logos::remark::Remark;
use crate::rust_text::words;

pub fn advice(enums: &Enums<'_>) -> Vec<Remark> {
    let (package, manifest) = (enums.package, &enums.package.manifest);
    let mut attributes =
        package.roots.first().into_iter().flat_map(|root| &package.files[root.0].syntax.attrs);
    let is_no_std = attributes
        .any(|it| words(&it.meta.to_token_stream().to_string()).contains(&"no_std".to_owned()));
    let at = line_of_logos(&manifest.text);
    let mut advice: Vec<String> = Vec::new();
    for logos in manifest.on("logos") {
        let table = &logos.table;
        if manifest.on("lexgen-dfa").all(|it| it.table != *table && !it.table.is_empty()) {
            let optional = if logos.is_optional { " --optional" } else { "" };
            let features = if is_no_std { " --no-default-features" } else { "" };
            advice.push(format!(
                "run `cargo add lexgen-dfa{table}{optional}{features}`, with `--path` or `--git` for your copy of lexgen"
            ));
        }
        let features = if logos.is_optional {
            ", and have each feature that named it name `lexgen-dfa`"
        } else {
            ""
        };
        advice.push(format!("run `cargo remove logos{table}` once no code needs it{features}"));
    }
    advice.into_iter().map(|message| Remark::new(at..at, message)).collect()
}

/// The offset of the line that names the dependency, as far as a glance can tell.
fn line_of_logos(manifest: &str) -> usize {
    let names_it =
        |line: &str| line.trim_start().starts_with("logos") || line.contains("dependencies.logos");
    let line = manifest.split_inclusive('\n').position(names_it).unwrap_or(0);
    manifest.split_inclusive('\n').take(line).map(str::len).sum()
}

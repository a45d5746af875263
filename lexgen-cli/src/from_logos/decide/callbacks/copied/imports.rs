//! The `use` lines that a function needs once it is moved to another module of its file.

use crate::from_logos::read::items::{Declared, Import, Items, ScopeId};

/// `words` are those of the function, which moves from `from` to `to`. Gives each word that needs a
/// line, with its path, or else the word that cannot be reached.
pub fn needed(
    items: &Items<'_>,
    words: &[String],
    from: ScopeId,
    to: ScopeId,
) -> Result<Vec<(String, String)>, String> {
    if items.seen_from(to).contains(&from) {
        return Ok(Vec::new());
    } else if !items.is_module(from) || !items.is_module(to) {
        return Err("the names of another function".to_owned());
    } else if let Some(word) = words.iter().find(|word| *word == "super") {
        return Err(format!("`{word}`"));
    }
    let (scope, origin, target) = (items.scope(from), items.path_to(from), items.path_to(to));
    let mut paths: Vec<(String, Vec<String>)> = Vec::new();
    for Declared { name, is_shared, .. } in
        scope.declared.iter().filter(|it| words.contains(&it.name))
    {
        if !is_shared && !target.starts_with(&origin) {
            return Err(format!("`{name}`"));
        }
        paths.push((name.clone(), vec!["self".to_owned(), name.clone()]));
    }
    for Import { name, path, .. } in &scope.imports {
        let path = if name == "*" {
            [&path[..], std::slice::from_ref(name)].concat()
        } else {
            path.clone()
        };
        if (name == "*" || words.contains(name)) && path[0] != "logos" {
            paths.push((name.clone(), path));
        }
    }
    let line = |(name, path): (String, Vec<String>)| {
        let path = rebased(&path, &origin, &target)?;
        let is_renamed = !path.ends_with(&format!("::{name}")) && path != name;
        Some((name.clone(), if is_renamed { format!("{path} as {name}") } else { path }))
    };
    Ok(paths.into_iter().filter_map(line).collect())
}

/// `path`, written in the module `origin`, as the module `target` must write it. `None` if it is
/// one of that module's own names.
fn rebased(path: &[String], origin: &[String], target: &[String]) -> Option<String> {
    let supers = path.iter().take_while(|word| *word == "super").count();
    if supers == 0 && path[0] != "self" {
        return Some(path.join("::"));
    }
    let kept = &origin[..origin.len().saturating_sub(supers)];
    let whole = [kept, &path[supers.max(1)..]].concat();
    let shared = match supers > origin.len() {
        true => 0,
        false => whole.iter().zip(target).take_while(|(a, b)| a == b).count(),
    };
    let up = target.len() - shared + supers.saturating_sub(origin.len());
    (up > 0 || whole.len() - shared > 1).then(|| "super::".repeat(up) + &whole[shared..].join("::"))
}

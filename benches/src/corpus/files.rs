//! Reads the files of one language from some folders.

use std::collections::HashSet;
use std::path::PathBuf;

use walkdir::WalkDir;

/// One line, repeated: a branch predictor would learn it.
const SYNTHETIC: &str = "game.csv";

/// The text of each file, without copies, until they have `enough_bytes` together.
pub fn read(folders: &[PathBuf], suffix: &str, enough_bytes: usize) -> Vec<String> {
    let entries = folders.iter().flat_map(|it| WalkDir::new(it).sort_by_file_name()).flatten();
    let (mut files, mut seen, mut bytes) = (Vec::new(), HashSet::new(), 0);
    for entry in entries {
        let name = entry.file_name().to_string_lossy();
        if !name.ends_with(suffix) || name == SYNTHETIC {
            continue;
        }
        let Ok(text) = std::fs::read_to_string(entry.path()) else { continue };
        if seen.insert(text.clone()) {
            bytes += text.len();
            files.push(text);
        }
        if bytes >= enough_bytes {
            break;
        }
    }
    files
}

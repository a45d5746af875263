//! Replaces all the files, or none.

use std::io::{self, Write};
use std::path::Path;

use tempfile::{NamedTempFile, TempPath};

use super::changes::Change;
use crate::{Failure, Outcome};

/// Both versions of a file, written out beside it. Only a rename is then needed to go either way,
/// and a full disk cannot stop that.
struct Staged<'c> {
    change: &'c Change<'c>,
    new: TempPath,
    old: TempPath,
}

pub fn replace(changes: &[Change<'_>]) -> Outcome {
    let staged =
        changes.iter().map(|change| stage(change).map_err(|error| failure(change, &error, &[])));
    swap_in(staged.collect::<Outcome<Vec<Staged<'_>>>>()?)
}

fn stage<'c>(change: &'c Change<'c>) -> io::Result<Staged<'c>> {
    let path = &change.file.path;
    let permissions = std::fs::metadata(path)?.permissions();
    if permissions.readonly() {
        return Err(io::Error::other("it is read-only"));
    } else if std::fs::read(path)? != change.file.original.as_bytes() {
        return Err(io::Error::other("it has changed since it was read"));
    }
    let beside = |text: &str| -> io::Result<TempPath> {
        let mut file = NamedTempFile::new_in(path.parent().unwrap_or(Path::new(".")))?;
        file.write_all(text.as_bytes())?;
        file.as_file().set_permissions(permissions.clone())?;
        file.as_file().sync_all()?;
        Ok(file.into_temp_path())
    };
    Ok(Staged { change, new: beside(&change.new)?, old: beside(&change.file.original)? })
}

fn swap_in(staged: Vec<Staged<'_>>) -> Outcome {
    let mut done: Vec<(&Change<'_>, TempPath)> = Vec::new();
    for Staged { change, new, old } in staged {
        if let Err(refused) = new.persist(&change.file.path) {
            let stuck: Vec<String> =
                done.into_iter().filter_map(|(change, old)| put_back(change, old)).collect();
            return Err(failure(change, &refused.error, &stuck));
        }
        done.push((change, old));
    }
    Ok(())
}

/// If that fails too, the old text is kept, and this says where.
fn put_back(change: &Change<'_>, old: TempPath) -> Option<String> {
    let mut old = old.persist(&change.file.path).err()?.path;
    old.disable_cleanup(true);
    Some(format!("{}, whose old text is in {}", change.file.source.name, old.display()))
}

fn failure(change: &Change<'_>, error: &io::Error, stuck: &[String]) -> Failure {
    let but =
        if stuck.is_empty() { String::new() } else { format!(" but {}", stuck.join(", and ")) };
    Failure::Trouble(format!(
        "cannot write {}: {error}. No file is changed{but}",
        change.file.source.name
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::from_logos::read::file::RustFile;

    #[test]
    fn a_rename_that_fails_half_way_undoes_the_earlier_ones() {
        let folder = tempfile::tempdir().unwrap();
        let files = ["a.rs", "b.rs"].map(|name| {
            std::fs::write(folder.path().join(name), "struct Old;").unwrap();
            RustFile::read(&folder.path().join(name), name.to_owned()).ok().unwrap()
        });
        let changes = files.each_ref().map(|file| Change { file, new: "struct New;".to_owned() });
        let staged: Vec<Staged<'_>> = changes.iter().map(|it| stage(it).unwrap()).collect();
        std::fs::remove_file(&staged[1].new).unwrap();

        let Err(Failure::Trouble(message)) = swap_in(staged) else { panic!("it has not failed") };
        assert!(
            message.starts_with("cannot write b.rs") && message.ends_with("No file is changed")
        );
        assert!(files.iter().all(|it| std::fs::read(&it.path).unwrap() == b"struct Old;"));
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}

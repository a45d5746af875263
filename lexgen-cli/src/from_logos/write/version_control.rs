//! Refuses to change a file that git could not bring back.

use std::path::Path;
use std::process::Command;

use super::changes::Change;
use crate::from_logos::options::Allowed;
use crate::{Failure, Outcome};

pub fn check(changes: &[Change<'_>], allowed: Allowed) -> Outcome {
    let mut dirty: Vec<&str> = Vec::new();
    for Change { file, .. } in changes {
        let name = &file.source.name;
        match status(&file.path) {
            Err(_) if allowed.allow_no_vcs => {}
            Err(cause) => {
                return Err(Failure::Trouble(format!(
                    "git cannot undo a change to {name} ({cause}): put the package under git, or give --allow-no-vcs"
                )));
            }
            // The second column is for what is not staged.
            Ok(status)
                if status.is_empty() || allowed.allow_staged && status.get(1) == Some(&b' ') => {}
            Ok(_) => dirty.extend((!allowed.allow_dirty).then_some(name.as_str())),
        }
    }
    if dirty.is_empty() {
        return Ok(());
    }
    Err(Failure::Trouble(format!(
        "there are uncommitted changes in {}: commit them first, or give --allow-dirty",
        dirty.join(", ")
    )))
}

/// What `git status` says of one file. It is asked from the file's folder, which may be a submodule.
fn status(path: &Path) -> Result<Vec<u8>, String> {
    let mut git = Command::new("git");
    git.current_dir(path.parent().unwrap_or(path))
        .args(["--no-optional-locks", "--literal-pathspecs"]);
    git.args(["status", "--porcelain", "--untracked-files=all", "--ignored", "--"]);
    let output = git
        .args(path.file_name())
        .output()
        .map_err(|error| format!("it does not start: {error}"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    let cause =
        complaint.lines().next().unwrap_or_default().trim_start_matches("fatal: ").to_owned();
    if output.status.success() { Ok(output.stdout) } else { Err(cause) }
}

//! Downloads a package with its own client and unpacks it. Nothing is installed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use packages::Download;

use super::TARGET;

/// The folder with the package's files. It is kept for later runs.
pub fn unpacked(package: Download) -> Result<PathBuf> {
    let (Download::Debian { name } | Download::PyPi { name, .. }) = package;
    let folder = Path::new(TARGET).join("inputs").join(name);
    if folder.exists() {
        return Ok(folder);
    }
    // Renamed at the end, so that half a package is never taken for a whole one.
    let scratch = &folder.with_extension("partial");
    if scratch.exists() {
        fs::remove_dir_all(scratch)?;
    }
    fs::create_dir_all(scratch)?;
    match package {
        Download::Debian { name } => {
            run(scratch, &["apt-get", "download", name])?;
            run(scratch, &["dpkg-deb", "--extract", &archive(scratch)?, "files"])?;
        }
        Download::PyPi { name, version } => {
            let wanted = format!("{name}=={version}");
            let pip =
                ["python3", "-m", "pip", "download", "--no-deps", "--only-binary=:all:", &wanted];
            run(scratch, &pip)?;
            run(scratch, &["python3", "-m", "zipfile", "--extract", &archive(scratch)?, "files"])?;
        }
    }
    fs::rename(scratch.join("files"), &folder)?;
    fs::remove_dir_all(scratch)?;
    Ok(folder)
}

/// The name of the folder's only file.
fn archive(folder: &Path) -> Result<String> {
    let entry = fs::read_dir(folder)?.next().context("nothing was downloaded")??;
    Ok(entry.file_name().to_string_lossy().into_owned())
}

fn run(folder: &Path, words: &[&str]) -> Result<()> {
    let line = words.join(" ");
    let output = Command::new(words[0]).args(&words[1..]).current_dir(folder).output();
    let output = output.with_context(|| format!("cannot run `{line}`"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "`{line}` failed: {}", errors.trim());
    Ok(())
}

//! Counts instructions with valgrind, which needs no hardware counters.

use std::hint::black_box;
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::sections::Section;

const COUNTED: &str = "counted_pass";

/// callgrind counts only inside this function, and writes a file each time that it returns.
#[inline(never)]
#[unsafe(no_mangle)]
pub fn counted_pass(pass: &dyn Fn() -> usize) {
    black_box(black_box(pass)());
}

/// The instructions of each pass of the section, in order. `None` if valgrind is not installed.
pub fn count(section: Section) -> Result<Option<Vec<u64>>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join(format!("target/callgrind-{}", std::process::id()));
    fs::create_dir_all(&folder)?;
    let counts = count_into(&folder, &section.name());
    fs::remove_dir_all(&folder)?;
    counts
}

fn count_into(folder: &Path, section: &str) -> Result<Option<Vec<u64>>> {
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--quiet", "--tool=callgrind", "--collect-atstart=no"]);
    valgrind.args([format!("--toggle-collect={COUNTED}"), format!("--dump-after={COUNTED}")]);
    valgrind.arg(format!("--callgrind-out-file={}", folder.join("pass").display()));
    valgrind.arg(env::current_exe()?).args(["--count", section]).args(env::args_os().skip(1));
    let output = match valgrind.stdout(Stdio::null()).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        output => output?,
    };
    ensure!(
        output.status.success(),
        "the count of instructions failed (--no-instructions leaves it out):\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let files = (1..).map(|pass: usize| folder.join(format!("pass.{pass}")));
    files.take_while(|file| file.exists()).map(|file| total(&file)).collect::<Result<_>>().map(Some)
}

fn total(file: &Path) -> Result<u64> {
    let profile = fs::read_to_string(file)?;
    let total = profile.lines().find_map(|line| line.strip_prefix("totals:"));
    Ok(total.context("callgrind wrote no total")?.trim().parse()?)
}

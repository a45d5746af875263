//! Writes each sample out again for each version of logos, with the command's output in it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const MARKER: &str = "// The lexers go here.";
const SAMPLES: [(&str, &[u8]); 12] = [
    ("error_variant", &[12]),
    ("callbacks", &[13, 14, 15, 16]),
    ("bodies", &[13, 15]),
    ("results", &[15, 16]),
    ("any_byte", &[13, 14, 15]),
    ("lifetimes", &[16]),
    ("priorities", &[13, 14, 15, 16]),
    ("nested", &[13, 14, 15, 16]),
    ("morphing", &[13, 16]),
    ("older", &[13, 14, 15]),
    ("newer", &[15, 16]),
    ("newest", &[16]),
];
/// Whole programs, whose tests must pass both before `--write` and after it.
const PROGRAMS: [(&str, u8); 2] = [("program_with_error_token", 12), ("program", 15)];

fn main() {
    let root = Path::new("../..");
    for input in ["samples", "../../lexgen-cli/src", "../../lexgen-core/src"] {
        println!("cargo::rerun-if-changed={input}");
    }
    // A folder of its own, since the build that runs this script holds the lock on the usual one.
    let target = root.join("target/from-logos");
    let mut build = Command::new(env::var_os("CARGO").expect("cargo sets it"));
    build.args(["build", "--locked", "-p", "lexgen-cli", "--manifest-path"]);
    build.arg(root.join("Cargo.toml")).arg("--target-dir").arg(&target);
    let status = build.env_remove("RUSTC_WORKSPACE_WRAPPER").status();
    assert!(status.expect("cargo runs").success(), "the command does not build");

    let lexgen = target.join("debug/lexgen");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    for (name, versions) in SAMPLES {
        let sample = format!("samples/{name}.rs");
        for version in versions {
            let lexers =
                run(&lexgen, &["from-logos", &sample, "--logos", &format!("0.{version}")]).0;
            let joined = out.join(format!("{name}_{version}.rs"));
            let text = fs::read_to_string(&sample).expect("the sample is there");
            fs::write(&joined, text.replace(MARKER, &lexers)).expect("the output is writable");
            let complaints = run(&lexgen, &["check", &joined.to_string_lossy()]).1;
            assert_eq!(complaints, "", "`lexgen check` of {}", joined.display());
        }
    }
    for (name, version) in PROGRAMS {
        move_program(&lexgen, name, version, &out.join(name));
    }
}

/// Makes the sample the library of a package in `folder`, and has the command rewrite that.
fn move_program(lexgen: &Path, name: &str, version: u8, folder: &Path) {
    let manifest = "[package]\nname = 'moved'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[dependencies]\nlexgen-dfa = '*'\n[workspace]";
    fs::create_dir_all(folder).expect("the output is writable");
    fs::write(folder.join("Cargo.toml"), manifest).expect("the output is writable");
    fs::copy(format!("samples/{name}.rs"), folder.join("lib.rs")).expect("the sample is there");
    let (folder, version) = (folder.to_string_lossy(), format!("--logos=0.{version}"));
    run(lexgen, &["from-logos", "--write", "--allow-dirty", "--allow-no-vcs", &version, &folder]);
}

/// Gives standard output and standard error.
fn run(program: &Path, arguments: &[&str]) -> (String, String) {
    let output = Command::new(program).args(arguments).output().expect("the command runs");
    let [out, errors] =
        [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    assert!(output.status.success(), "{arguments:?}: {errors}");
    (out, errors)
}

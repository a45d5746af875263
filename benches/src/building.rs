//! What a lexer costs to build, and how large it is: measured on small programs of their own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};

use crate::spec::{Rule, Spec};

const WARM_ROUNDS: usize = 7;
const CLEAN_ROUNDS: usize = 3;

struct Program {
    folder: PathBuf,
    source: String,
}

impl Program {
    /// `tokens` is an iterator over `text`.
    fn new(name: &str, dependency: &str, items: &str, tokens: &str) -> Result<Self> {
        let here = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = here.join("target/programs").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let package = "[package]\nname = \"program\"\nedition = \"2024\"\n[workspace]\n[profile.release]\nstrip = true";
        fs::write(folder.join("Cargo.toml"), format!("{package}\n[dependencies]\n{dependency}\n"))?;
        fs::copy(here.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        let main = "let text = &std::io::read_to_string(std::io::stdin()).unwrap();";
        let source = format!(
            "{items}\nfn main() {{ {main} for token in {tokens} {{ let _ = std::hint::black_box(token); }} }}\n"
        );
        Ok(Self { folder, source })
    }

    fn lexgen(name: &str, spec: &Spec) -> Result<Self> {
        let dependency = r#"lexgen-dfa = { path = "../../../.." }"#;
        Self::new(name, dependency, &(spec.token_enum(false) + &spec.lexgen()), "Lexer::new(text)")
    }

    /// Edits a comment, and times cargo.
    fn time(&self, arguments: &[&str], clean: bool, round: usize) -> Result<f64> {
        let target = self.folder.join("target");
        if clean && target.exists() {
            fs::remove_dir_all(&target)?;
        }
        fs::write(self.folder.join("src/main.rs"), format!("{}// {round}\n", self.source))?;
        let start = Instant::now();
        let mut cargo = Command::new(env!("CARGO"));
        let output = cargo
            .args(arguments)
            .arg("--offline")
            .env("CARGO_TARGET_DIR", target)
            .current_dir(&self.folder)
            .output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(start.elapsed().as_secs_f64())
    }

    fn size(&self) -> Result<f64> {
        let name = format!("target/release/program{}", std::env::consts::EXE_SUFFIX);
        Ok(fs::metadata(self.folder.join(name))?.len() as f64)
    }
}

/// The programs take turns, and each keeps its fastest time.
fn race<const N: usize>(
    programs: [&Program; N],
    arguments: &[&str],
    clean: bool,
) -> Result<[f64; N]> {
    let mut best = [f64::INFINITY; N];
    for round in 0..if clean { CLEAN_ROUNDS } else { WARM_ROUNDS } {
        for (best, program) in best.iter_mut().zip(programs) {
            *best = best.min(program.time(arguments, clean, round)?);
        }
    }
    Ok(best)
}

pub fn run() -> Result<()> {
    let spec = Spec::parse(include_str!("../grammars/rust.json"));
    let features =
        if cfg!(feature = "logos-state-machine") { r#""state_machine_codegen""# } else { "" };
    let logos = format!(r#"logos = {{ version = "0.16", features = [{features}] }}"#);
    let logos = Program::new(
        "logos",
        &logos,
        &spec.token_enum(true),
        "<Token as logos::Logos>::lexer(text)",
    )?;
    let (lexgen, bare) =
        (Program::lexgen("lexgen", &spec)?, Program::new("bare", "", "", "text.bytes()")?);

    println!("\n## Building a program with the Rust grammar\n");
    println!("| Measure | lexgen | logos | Ratio |\n|---|--:|--:|--:|");
    for (measure, arguments, clean) in [
        ("Clean build, dependencies included", &["build"][..], true),
        ("Clean release build", &["build", "--release"], true),
        ("Warm `cargo check`", &["check"], false),
        ("Warm release build", &["build", "--release"], false),
    ] {
        let [ours, theirs] = race([&lexgen, &logos], arguments, clean)?;
        println!("| {measure} | {ours:.2} s | {theirs:.2} s | {:.2} |", ours / theirs);
    }
    bare.time(&["build", "--release"], false, 0)?;
    let (ours, theirs) = (lexgen.size()? - bare.size()?, logos.size()? - bare.size()?);
    println!(
        "| Code and tables, runtime included | {:.1} KB | {:.1} KB | {:.2} |",
        ours / 1e3,
        theirs / 1e3,
        ours / theirs
    );

    let [none, few, many] = [0, 500, 5_000]
        .map(|count| Program::lexgen(&format!("keywords-{count}"), &keywords(count)));
    let [none, few, many] = race([&none?, &few?, &many?], &["check"], false)?;
    let (few, many) = (few - none, many - none);
    println!(
        "\n500 keywords add {few:.2} s to `cargo check`, and 5,000 add {many:.2} s: {:.1} times as much.",
        many / few
    );
    Ok(())
}

/// Distinct made-up words, and a rule for names.
fn keywords(count: u64) -> Spec {
    let word = |seed: u64| {
        let bits = (seed + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (0..6 + seed % 7).map(|at| char::from(b'a' + (bits >> (5 * at)) as u8 % 26)).collect()
    };
    let name =
        Rule { regex: Some(r"[_\p{XID_Start}]\p{XID_Continue}*".to_owned()), ..Rule::default() };
    Spec(
        (0..count)
            .map(|seed| Rule { literal: Some(word(seed)), ..Rule::default() })
            .chain([name])
            .collect(),
    )
}

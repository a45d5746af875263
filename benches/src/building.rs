//! What a lexer costs to build, and how large it is: measured on small programs of their own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use jobs::grammars::spec;
use jobs::spec::{Rule, Spec};

const WARM_ROUNDS: usize = 7;
const CLEAN_ROUNDS: usize = 3;
const LEXGEN: &str = r#"lexgen-dfa = { path = "../../../.." }"#;
const LOGOS: &str = if cfg!(feature = "logos-state-machine") {
    r#"logos = { version = "0.16", features = ["state_machine_codegen"] }"#
} else {
    r#"logos = "0.16""#
};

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
        Self::new(name, LEXGEN, &(spec.token_enum(false) + &spec.lexgen()), "Lexer::new(text)")
    }

    /// The recursive-descent parser, on logos or on lexgen.
    fn parser(grammar: &str, on_logos: bool) -> Result<Self> {
        let spec = spec(grammar);
        let (name, dependency, lexer) = if on_logos {
            ("logos", LOGOS, String::new())
        } else {
            ("lexgen", LEXGEN, spec.lexgen())
        };
        let (token, methods) = (spec.token_enum(on_logos), spec.token_impl());
        let items = format!("{token}{methods}{lexer}jobs::{name}_grammar!({});", spec.token_type());
        let dependencies = format!("{dependency}\njobs = {{ path = \"../../../jobs\" }}");
        let run = "[(jobs::lexer::Runs::of::<Grammar, jobs::descent::Descent>().sum)(&[text])]";
        Self::new(&format!("{name}-{grammar}-parser"), &dependencies, &items, run)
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

    /// In KB.
    fn size(&self) -> Result<f64> {
        self.time(&["build", "--release"], false, 0)?;
        let name = format!("target/release/program{}", std::env::consts::EXE_SUFFIX);
        Ok(fs::metadata(self.folder.join(name))?.len() as f64 / 1e3)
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
    let spec = spec("rust");
    let logos = Program::new(
        "logos",
        LOGOS,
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
    let bare = bare.size()?;
    let compare_sizes = |measure: &str, ours: &Program, theirs: &Program| -> Result<()> {
        let (ours, theirs) = (ours.size()? - bare, theirs.size()? - bare);
        println!("| {measure} | {ours:.0} KB | {theirs:.0} KB | {:.2} |", ours / theirs);
        Ok(())
    };
    compare_sizes("Code and tables, runtime included", &lexgen, &logos)?;
    for (language, grammar) in [("Rust", "rust"), ("C", "c"), ("JSON", "json")] {
        let [ours, theirs] = [false, true].map(|on_logos| Program::parser(grammar, on_logos));
        compare_sizes(&format!("The same with the parser, for {language}"), &ours?, &theirs?)?;
    }
    let (ours, theirs) = (size_of::<crate::grammars::rust::Lexer<'_>>(), peers::RUST_LEXER_SIZE);
    println!(
        "| The lexer value | {ours} bytes | {theirs} bytes | {:.1} |",
        ours as f64 / theirs as f64
    );
    let size = Program::lexgen("ignore-case", &keywords(600, true))?.size()? - bare;
    println!("\n600 keywords under `#[ignore_case]`, with Unicode names, add {size:.0} KB.");

    let [none, few, many] = [0, 500, 5_000]
        .map(|count| Program::lexgen(&format!("keywords-{count}"), &keywords(count, false)));
    let [none, few, many] = race([&none?, &few?, &many?], &["check"], false)?;
    let (few, many) = (few - none, many - none);
    println!(
        "\n500 keywords add {few:.2} s to `cargo check`, and 5,000 add {many:.2} s: {:.1} times as much.",
        many / few
    );
    Ok(())
}

/// Distinct made-up words, and a rule for names.
fn keywords(count: u64, ignore_case: bool) -> Spec {
    let word = |seed: u64| {
        let bits = (seed + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (0..6 + seed % 7).map(|at| char::from(b'a' + (bits >> (5 * at)) as u8 % 26)).collect()
    };
    let name =
        Rule { regex: Some(r"[_\p{XID_Start}]\p{XID_Continue}*".to_owned()), ..Rule::default() };
    Spec(
        (0..count)
            .map(|seed| Rule { literal: Some(word(seed)), ignore_case, ..Rule::default() })
            .chain([name])
            .collect(),
    )
}

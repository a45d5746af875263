//! Writes a module for each published crate, with what `lexgen from-logos` makes of its lexer.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, ensure};
use packages::extract::{self, Side};
use packages::{Crate, Packages};

const ROOT: &str = "..";

pub fn write() -> Result<()> {
    // The conversion lives in the command alone, so a change in the runtime does not repeat it.
    println!("cargo::rerun-if-changed={ROOT}/lexgen-cli/src");
    println!("cargo::rerun-if-changed={}", packages::LOCK_FILE);
    let (packages, lexgen) = (Packages::fetch()?, build_command()?);
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let code = extract::modules(|published| {
        let original = out.join(published.module() + ".rs");
        fs::write(&original, published.source(&packages, Side::Logos)?)?;
        let lexers = convert(&lexgen, &original, published.logos)?;
        Ok(published.source(&packages, Side::Lexgen)? + &lexers + &glue(published))
    })?;
    Ok(fs::write(out.join("lexers.rs"), code)?)
}

fn build_command() -> Result<PathBuf> {
    // A folder of its own, since the build that runs this script holds the lock on the usual one.
    let target = Path::new(ROOT).join("target/from-logos");
    let mut cargo = Command::new(env::var("CARGO")?);
    cargo.args(["build", "--locked", "-p", "lexgen-cli", "--manifest-path"]);
    cargo.arg(Path::new(ROOT).join("Cargo.toml")).arg("--target-dir").arg(&target);
    let status = cargo.env_remove("RUSTC_WORKSPACE_WRAPPER").status()?;
    ensure!(status.success(), "the command does not build");
    Ok(target.join("debug/lexgen"))
}

fn convert(lexgen: &Path, file: &Path, logos: u8) -> Result<String> {
    let mut command = Command::new(lexgen);
    let output = command.arg("from-logos").arg(file).arg(format!("--logos=0.{logos}")).output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}

fn glue(published: &Crate) -> String {
    let lexer_of = |token: &str| token.trim_end_matches("<'s>").to_owned() + "Lexer";
    // Callbacks that run another lexer get its conversion, under the names that logos has.
    let inner = published.inner_tokens.iter().map(|&token| {
        let (lexer, name) = (lexer_of(token), token.replace("'s", "'_"));
        format!(
            "impl {name} {{ #[inline] fn lexer(text: &str) -> {lexer}<'_> {{ {lexer}::new(text) }} }}
             impl<'s> {lexer}<'s> {{ #[inline] fn slice(&self) -> &'s str {{ self.text() }} }}\n"
        )
    });
    let (token, finish) = (published.token, published.finish("text"));
    let (lexer, inner) = (lexer_of(token), inner.collect::<String>());
    format!(
        "{inner}jobs::drives!({lexer}<'s>, {token}, new: {lexer}::new,
            text: text, result: core::convert::identity, finish: {finish});"
    )
}

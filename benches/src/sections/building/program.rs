//! A small program of its own, which cargo builds.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use jobs::grammars::spec;
use jobs::spec::Spec;

const BENCHES: &str = env!("CARGO_MANIFEST_DIR");
pub const LEXGEN: &str = r#"lexgen-dfa = { path = "../../../.." }"#;
pub const LOGOS: &str = if cfg!(feature = "logos-state-machine") {
    r#"logos = { version = "0.16", features = ["state_machine_codegen"] }"#
} else {
    r#"logos = "0.16""#
};
const OLDER_LOGOS: &str = r#"logos = "0.15""#;

pub struct Program {
    name: String,
    folder: PathBuf,
    source: String,
}

impl Program {
    /// `tokens` is an iterator over `text`.
    pub fn new(name: &str, dependency: &str, items: &str, tokens: &str) -> Result<Self> {
        let here = Path::new(BENCHES);
        let folder = here.join("target/programs").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let package = format!(
            "[package]\nname = \"program-{name}\"\nedition = \"2024\"\n[workspace]\n[profile.release]\nstrip = true"
        );
        fs::write(folder.join("Cargo.toml"), format!("{package}\n[dependencies]\n{dependency}\n"))?;
        fs::copy(here.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        let main = "let text = &std::io::read_to_string(std::io::stdin()).unwrap();";
        let source = format!(
            "{items}\nfn main() {{ {main} for token in {tokens} {{ let _ = std::hint::black_box(token); }} }}\n"
        );
        Ok(Self { name: name.to_owned(), folder, source })
    }

    pub fn lexgen(name: &str, spec: &Spec) -> Result<Self> {
        Self::new(name, LEXGEN, &(spec.token_enum(false) + &spec.lexgen()), "Lexer::new(text)")
    }

    pub fn logos(name: &str, spec: &Spec) -> Result<Self> {
        Self::new(name, LOGOS, &spec.token_enum(true), "<Token as logos::Logos>::lexer(text)")
    }

    /// On logos 0.15, which allows greedy patterns without being told.
    pub fn older_logos(name: &str, spec: &Spec) -> Result<Self> {
        let token = spec.token_enum(true).replace(", allow_greedy = true", "");
        Self::new(name, OLDER_LOGOS, &token, "<Token as logos::Logos>::lexer(text)")
    }

    /// The recursive-descent parser, on logos or on lexgen.
    pub fn parser(grammar: &str, on_logos: bool) -> Result<Self> {
        let spec = spec(grammar);
        let (name, dependency, lexer) = if on_logos {
            ("logos", LOGOS, spec.logos_grammar())
        } else {
            ("lexgen", LEXGEN, spec.lexgen_grammar())
        };
        let items = lexer + &spec.token_impl();
        let dependencies = format!("{dependency}\njobs = {{ path = \"../../../jobs\" }}");
        let run = "[(jobs::lexer::Runs::of::<Grammar, jobs::descent::Descent>().sum)(&[text])]";
        Self::new(&format!("{name}-{grammar}-parser"), &dependencies, &items, run)
    }

    /// Edits a comment, and times cargo.
    pub fn time(&self, arguments: &[&str], clean: bool, round: usize) -> Result<f64> {
        let target = self.folder.join("target");
        if clean && target.exists() {
            fs::remove_dir_all(&target)?;
        }
        // Gone, so that even the first round has something to rebuild.
        let _ = fs::remove_file(self.folder.join("src/main.rs"));
        let start = Instant::now();
        self.cargo(arguments, &target, round)?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// In KB.
    pub fn size(&self) -> Result<f64> {
        Ok(fs::metadata(self.build()?)?.len() as f64 / 1e3)
    }

    /// What it prints, given no input.
    pub fn output(&self) -> Result<String> {
        let output = Command::new(self.build()?).output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(String::from_utf8(output.stdout)?)
    }

    /// What is not timed shares one folder, so that the dependencies are built once.
    fn build(&self) -> Result<PathBuf> {
        let target = Path::new(BENCHES).join("target/programs/target");
        self.cargo(&["build", "--release"], &target, 0)?;
        Ok(target.join(format!("release/program-{}{}", self.name, std::env::consts::EXE_SUFFIX)))
    }

    fn cargo(&self, arguments: &[&str], target: &Path, round: usize) -> Result<()> {
        let (main, source) =
            (self.folder.join("src/main.rs"), format!("{}// {round}\n", self.source));
        // Writing the same text again would rebuild it.
        if fs::read_to_string(&main).ok().as_ref() != Some(&source) {
            fs::write(main, source)?;
        }
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).arg("--offline").env("CARGO_TARGET_DIR", target);
        // lexgen comes by a path, for which cargo would do extra work that it spares a package like logos.
        cargo.args(["--config", r#"profile.dev.package."*".incremental=false"#]);
        let output = cargo.current_dir(&self.folder).output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(())
    }
}

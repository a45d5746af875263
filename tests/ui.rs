//! What compiles, and what the compiler says of the rest. `TRYBUILD=overwrite` renews the messages.

use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen_core::internal::expand;
use proc_macro2::{TokenStream, TokenTree};

/// The version of rustc that made the snapshots. Another one words its own messages differently.
const SNAPSHOT_VERSION: &str = "1.95.";

struct Case {
    path: PathBuf,
    snapshot: String,
}

impl Case {
    fn all() -> Vec<Self> {
        let folder = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ui/fail"));
        let paths = folder.unwrap().map(|entry| entry.unwrap().path());
        let case = |path: PathBuf| {
            let snapshot = std::fs::read_to_string(path.with_extension("stderr"));
            Self { snapshot: snapshot.unwrap_or_default().replace('\r', ""), path }
        };
        paths.filter(|path| path.extension().is_some_and(|it| it == "rs")).map(case).collect()
    }

    /// rustc introduces even lexgen's warnings in its own words.
    fn quotes_rustc(&self) -> bool {
        self.snapshot.split("\n\n").any(|message| {
            !(message.starts_with("error: ") && message.contains(OWN_HELP))
                || message.contains("lexgen_warning")
                || message.contains("note: ")
        })
    }
}

/// How the last line of each of lexgen's own messages begins.
const OWN_HELP: &str = "\n       help: ";

fn is_snapshot_compiler() -> bool {
    let rustc = std::env::var_os("RUSTC").unwrap_or("rustc".into());
    let version = Command::new(rustc).arg("--version").output().unwrap().stdout;
    version.starts_with(format!("rustc {SNAPSHOT_VERSION}").as_bytes())
}

#[test]
fn ui() {
    let (cases, runs_all) = (trybuild::TestCases::new(), is_snapshot_compiler());
    cases.pass("tests/ui/pass/*.rs");
    for case in Case::all().iter().filter(|case| runs_all || !case.quotes_rustc()) {
        cases.compile_fail(Path::new("tests/ui/fail").join(case.path.file_name().unwrap()));
    }
}

/// rustc quotes that source only where the component `rust-src` is installed.
#[test]
fn no_snapshot_points_into_the_standard_library() {
    for Case { path, snapshot } in Case::all() {
        let is_place = |line: &&str| ["-->", ":::"].iter().any(|it| line.trim().starts_with(it));
        for place in snapshot.lines().filter(is_place) {
            let is_foreign = ["$RUST", "/rustc/", "/rustlib/"].iter().any(|it| place.contains(it));
            assert!(!is_foreign, "{}: {place}", path.display());
        }
    }
}

/// This needs no compiler, so it pins lexgen's part of the snapshots that `ui` may leave out.
#[test]
fn the_macro_says_what_the_snapshots_show() {
    let mut count = 0;
    for Case { path, snapshot } in Case::all().into_iter().filter(Case::quotes_rustc) {
        let file = std::fs::read_to_string(&path).unwrap().parse().unwrap();
        let expanded = |lexer| expand(format!("[lexgen] [] {lexer}").parse().unwrap());
        let messages: Vec<String> =
            lexers_in(file).into_iter().map(expanded).flat_map(messages_in).collect();
        for message in &messages {
            let shown = message.replace('\n', "\n       ") + "\n";
            assert!(snapshot.contains(&shown), "{}: {message}", path.display());
        }
        assert_eq!(messages.len(), snapshot.matches(OWN_HELP).count(), "{}", path.display());
        count += messages.len();
    }
    assert!(count > 30, "{count}");
}

/// The contents of each `lexer! { ... }`.
fn lexers_in(code: TokenStream) -> Vec<TokenStream> {
    let tokens = Vec::from_iter(code);
    let lexers_at = |at: usize| match (&tokens[..at], &tokens[at]) {
        ([.., TokenTree::Ident(name), _], TokenTree::Group(body)) if name == "lexer" => {
            vec![body.stream()]
        }
        (_, TokenTree::Group(group)) => lexers_in(group.stream()),
        _ => Vec::new(),
    };
    (0..tokens.len()).flat_map(lexers_at).collect()
}

fn messages_in(expansion: TokenStream) -> Vec<String> {
    let messages_of = |token: TokenTree| match token {
        TokenTree::Group(group) => messages_in(group.stream()),
        TokenTree::Literal(text) if text.to_string().contains(r"\nhelp: ") => {
            vec![serde_json::from_str(&text.to_string().replace(r"\'", "'")).unwrap()]
        }
        _ => Vec::new(),
    };
    expansion.into_iter().flat_map(messages_of).collect()
}

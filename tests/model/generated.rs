//! The long run: seeded grammars, written out and compiled in a package of their own.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::harness::random::Random;

const GRAMMARS_A_BATCH: u64 = 8;
const MODES: [&str; 4] = ["Main", "First", "Second", "Third"];

/// Assertions stand only at the start, where the model can tell how far a pattern gets.
#[rustfmt::skip]
const PATTERNS: &[&str] = &[
    r" +", r"\s+", r"\r?\n", r"[\r\n]", r"a", r"ab", r"abc|ba", r"[a-c]+", r"[a-c][a-c0-9]*", r"a+b",
    r"(ab)+c", r"[0-9]+", r"[0-9]+a[0-9]", r"é+", r"[é🦀]", r"🦀+é", r"<", r">", r"<>|<<", r"<[^>]*>",
    r"'", r"'[^']*'", r"[^'<]+", r"#", r"#[^\r\n]*", r"(?m:^)[ a]+", r"\A[a-c#]", r"(?s:.)", r"\u{FEFF}",
    r"(?<part>[a-c]+)[0-9]*", r"[<#](?<part>[^a])",
];
const LOOKAHEADS: &[&str] = &[r"a", r"[0-9 ]", r"(?m:$)", r"\z", r"[^>]*>", r"\s*[a-c]b"];

/// What code may be made of. Each list is in the order of [`Kind`], and a kind also has all before it.
struct Choices([&'static [&'static str]; 3]);

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Quiet,
    Editing,
    Roaming,
}

impl Choices {
    fn pick(&self, kind: Kind, random: &mut Random) -> &'static str {
        random.pick(&self.0[..=kind as usize].concat())
    }
}

const GUARDS: Choices = Choices([
    &[
        "self.text().len() % 2 == 1",
        "self.span().start % 3 != 0",
        "self.depth() < 2",
        "let column @ 2.. = self.position().column",
        "let 1..3 = self.text().len()",
    ],
    &["self.likes()", "let Some(view) = self.view()", "let Some(view) = self.view_or_fail()?"],
    &["!self.remainder().starts_with('a')"],
]);

const STATEMENTS: Choices = Choices([
    &[
        "self.push(MODE);",
        "self.switch(MODE);",
        "self.pop();",
        "self.state.note(self.position());",
        "self.state.note((self.span(), self.mode()));",
    ],
    &[
        "self.more();",
        "self.hold();",
        "self.step();",
        "self.step();",
        "self.emit(Token::B);",
        "self.emit_part(Token::A, 0..self.text().ceil_char_boundary(1));",
        "self.less(self.text().ceil_char_boundary(1));",
        "if self.state.spend() { self.less(0); }",
        "self.state.note(self.checkpoint().map(|it| it.offset()));",
    ],
    &[
        "if self.can_bump() { self.bump(self.remainder().floor_char_boundary(2)); }",
        "if self.state.spend() { self.seek(self.source().floor_char_boundary(self.span().end / 2)); }",
        "if self.state.spend() { self.state.note(self.peek().map(Result::ok)); }",
        "if self.state.spend() { self.state.note(self.clone().next().map(Result::ok)); }",
    ],
]);

const VALUES: Choices = Choices([
    &[
        "Token::A",
        "Token::Text(text)",
        "Token::Text(text)",
        "Token::Text(self.text())",
        "continue",
        "continue",
        "Err(Fault)?",
        "if self.span().end % 16 == 7 { break } else { Token::B }",
    ],
    &["return self.script()", "return self.script()"],
    &[],
]);

fn rule(random: &mut Random, kind: Kind, modes: &[&str]) -> String {
    let regex = random.pick(PATTERNS);
    let pattern = match random.below(9) {
        0 => "eof".to_owned(),
        1 => "_".to_owned(),
        _ => format!("r\"{regex}\""),
    };
    let mut conditions = Vec::new();
    if pattern.starts_with('r') && random.one_in(5) {
        let not = random.pick(&["", "!"]);
        conditions.push(format!("{not}followed_by(r\"{}\")", random.pick(LOOKAHEADS)));
    }
    if random.one_in(3) {
        conditions.push(GUARDS.pick(kind, random).to_owned());
    }
    let condition = conditions.join(" && ");

    let mut action = String::new();
    for name in ["part", "view", "column"] {
        if pattern.contains(name) || condition.contains(name) {
            action += &format!("self.state.note(&{name}); ");
        }
    }
    for _ in 0..random.pick(&[0, 0, 1, 2, 3]) {
        let statement = STATEMENTS.pick(kind, random);
        action += &statement.replace("MODE", &format!("Mode::{}", random.pick(modes)));
    }
    let value = VALUES.pick(kind, random);
    let binding = if value.contains("(text)") { "as text" } else { "" };
    let capture = if pattern.contains("part") { "with part" } else { "" };
    let word = if condition.is_empty() { "" } else { "if" };
    format!("    [{pattern} {binding} {capture} {word} {condition}] => {{ {action} {value} }}\n")
}

fn grammar(seed: u64) -> String {
    let random = &mut Random(seed);
    let kind = random.pick(&[Kind::Quiet, Kind::Editing, Kind::Editing, Kind::Roaming]);
    let modes = &MODES[..1 + random.below(MODES.len())];
    let attribute = random.pick(&["", "", "#[wide_errors]", "#[keep_bom]"]);
    let (edits, streams) = (kind != Kind::Quiet, kind != Kind::Roaming);
    let hints = random.pick(&["", "", "", "value is_small may_edit guard_names action_names"]);
    let mut text = format!(
        "subject! {{ {attribute} grammar_{seed}(self, followed_by)
    edits: {edits}, streams: {streams}, walkers: [], distrusts: {{ {hints} }};\n"
    );
    text += if edits {
        "[r\"c#?\"] => { return self.script() }\n"
    } else {
        "[r\"c#?\"] => { Token::A }\n"
    };
    for (at, mode) in modes.iter().enumerate() {
        let count = if at == 0 { 4 + random.below(8) } else { 2 + random.below(4) };
        let rules: String = (0..count).map(|_| rule(random, kind, modes)).collect();
        let parents: Vec<&str> =
            modes[..at].iter().rev().copied().filter(|_| random.one_in(2)).collect();
        let colon = if parents.is_empty() { "" } else { ":" };
        text += &match at {
            0 => rules,
            _ => format!("mode {mode}{colon} {} {{\n{rules}}}\n", parents.join(", ")),
        };
    }
    text + "}\n"
}

fn program(root: &Path, batch: u64) -> String {
    let (harness, seeds) = (root.join("tests/model/harness/mod.rs"), super::seeds(500));
    let mut items = format!("#![allow(unused)]\n#[macro_use] #[path = {harness:?}] mod harness;\n");
    let mut calls = String::new();
    for seed in batch * GRAMMARS_A_BATCH..(batch + 1) * GRAMMARS_A_BATCH {
        items += &grammar(seed);
        calls += &format!("println!(\"{seed}: {{:?}}\", grammar_{seed}::compare({seeds:?}));\n");
    }
    format!("{items}fn main() {{\n{calls}}}\n")
}

/// `MODEL_BATCHES`, such as `0..20`, chooses the grammars.
#[test]
#[ignore = "it takes minutes"]
fn seeded_grammars() {
    let (root, scratch) =
        (Path::new(env!("CARGO_MANIFEST_DIR")), Path::new(env!("CARGO_TARGET_TMPDIR")));
    let package = scratch.join("long-run");
    let manifest = format!(
        r#"package = {{ name = "long-run", edition = "2024" }}
        workspace = {{}}
        dependencies = {{ lexgen-dfa.path = {root:?}, regex-automata = "0.4" }}
        profile.dev.package.regex-automata.opt-level = 2"#
    );
    fs::create_dir_all(package.join("src")).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();

    let batches = std::env::var("MODEL_BATCHES").unwrap_or("0..10".to_owned());
    let (first, end) = batches.split_once("..").unwrap();
    for batch in first.parse::<u64>().unwrap()..end.parse().unwrap() {
        fs::write(package.join("src/main.rs"), program(root, batch)).unwrap();
        // This decides which walk the generated code takes.
        let is_debug = batch % 2 == 1;
        let status = Command::new(env!("CARGO"))
            .args(["run", "--quiet", "--config", "profile.dev.package.long-run.debug=false"])
            .args([
                "--config",
                &format!("profile.dev.package.long-run.debug-assertions={is_debug}"),
            ])
            .args(["--config", "profile.dev.package.long-run.overflow-checks=true"])
            .env("CARGO_TARGET_DIR", scratch.parent().unwrap())
            .current_dir(&package)
            .status();
        assert!(status.unwrap().success(), "batch {batch} is in {}", package.display());
    }
}

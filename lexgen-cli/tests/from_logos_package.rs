//! What `lexgen from-logos --write` does to files. That the result builds, and lexes as before, is
//! tested in `tests/from-logos`.

#[allow(dead_code)]
mod support;

use std::fs;
use std::process::Command;

use support::{Output, assert_has, here, lexgen};
use tempfile::TempDir;

const MANIFEST: &str = "[package]\nname = \"my-parser\"\nversion = \"0.1.0\"\nedition = \"2021\"\n\n\
                        [dependencies]\nlogos = \"0.15\"\n";
const TOKEN: &str = "#[derive(logos::Logos)]\npub enum Token {\n    #[token(\"a\")]\n    A,\n}\n";

struct Package(TempDir);

impl Package {
    fn new(files: &[(&str, &str)]) -> Self {
        let package = Self(TempDir::new().unwrap());
        [("Cargo.toml", MANIFEST)]
            .iter()
            .chain(files)
            .for_each(|(name, text)| package.put(name, text));
        package
    }

    fn put(&self, name: &str, text: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn run(&self, options: &str) -> Output {
        lexgen(&self.0, &format!("from-logos {options}"), "")
    }

    /// Gives what is left to do in the code. A second run must have nothing to change.
    #[track_caller]
    fn write(&self) -> String {
        let output = self.run("--write --allow-no-vcs");
        assert_eq!((output.status, &*output.out), (1, ""), "{}", output.err);
        assert_eq!(self.run("--diff").out, "");
        let lines = output.err.split_inclusive('\n');
        lines.filter(|it| it.contains(": to do: ") && !it.starts_with("Cargo.toml")).collect()
    }

    fn git(&self, line: &str) {
        let mut git = Command::new("git");
        git.current_dir(&self.0).args(["-c", "user.name=a", "-c", "user.email=a@example.com"]);
        assert!(git.args(line.split(' ')).output().unwrap().status.success(), "{line}");
    }
}

/// `text` without the lexers that have been put into it.
fn around_lexers(text: &str) -> String {
    let mut parts = text.split("\nlexgen::lexer! {\n");
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |all, part| all + part.split_once("\n}\n").unwrap().1)
}

#[test]
fn only_what_belongs_to_logos_is_touched() {
    let old = r#"//! Größe.
use logos::{Lexer, Logos, Skip};
use   std::fmt ;

#[derive(Debug, Logos, Clone)] #[logos(skip " ")]
#[cfg_attr(test, logos(extras = u8), derive(Copy))]
#[derive(
    Logos,
    Eq,
)]
enum Token {
    /// A dot.
    #[token(".")] #[token("·")]
    Dot, // Its own.
    #[token(",")] // Beside it.
    #[error("thiserror's")]
    Comma,
    #[regex(
        // Inside it.
        "[a-z]+", |_| { /* Moved. */ true }
    )]
    Word,
    #[token("-", |_| Skip)] Dash,
} // After it.
"#;
    let new = r#"//! Größe.
use   std::fmt ;

#[derive(Debug, Clone)]
#[cfg_attr(test, derive(Copy))]
#[derive(
    Eq,
)]
enum Token {
    /// A dot.
    Dot, // Its own.
    // Beside it.
    #[error("thiserror's")]
    Comma,
    // Inside it.
    Word,
    Dash,
} // After it.
"#;
    let package = Package::new(&[("src/lib.rs", old)]);
    assert_eq!(package.write(), "");
    assert_eq!(around_lexers(&package.text("src/lib.rs")), new);
    assert_has(&package.text("src/lib.rs"), &["|| { /* Moved. */ true })", "\"-\" => continue"]);
}

#[test]
fn line_ends_and_a_byte_order_mark_stay() {
    let source = format!("// é\n{TOKEN}const A: &str = \"one\ntwo\";");
    let plain = Package::new(&[("src/lib.rs", &source)]);
    plain.write();
    let forms: [fn(&str) -> String; 3] = [
        |text| text.replace('\n', "\r\n"),
        |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")),
        |text| text.replace("é\n", "é\r\n").replace("one\n", "one\r\n"),
    ];
    for form in forms {
        let package =
            Package::new(&[("src/lib.rs", &form(&source)), ("Cargo.toml", &form(MANIFEST))]);
        package.write();
        assert_eq!(package.text("src/lib.rs"), form(&plain.text("src/lib.rs")));
    }
}

#[test]
fn a_lexer_is_named_by_the_way_that_leads_to_its_enum() {
    let package = Package::new(&[
        ("src/lib.rs", "#[path = \"x/y.rs\"]\nmod token;\nmod a;\npub use token::Token;\n"),
        ("src/x/y.rs", TOKEN),
        ("src/a.rs", "mod b;\nuse crate::Token::{self, *};\nfn f() { Token::lexer(\"\"); }\n"),
        ("src/a/b/mod.rs", "use crate::token::*;\nfn f(_: logos::SpannedIter<'_, Token>) {}\n"),
        (
            "tests/t.rs",
            "use logos::Logos;\nuse my_parser::Token as T;\nfn f() { assert!(T::lexer(\"a\").eq([])) }\n",
        ),
        ("examples/e.rs", "use logos::*;\nfn main() { [\"\"].map(my_parser::Token::lexer); }\n"),
    ]);
    assert_eq!(package.write(), "");
    assert_has(&package.text("src/lib.rs"), &["pub use token::{Token, TokenLexer};"]);
    assert_has(&package.text("src/a.rs"), &["{self, *};\nuse crate::TokenLexer;\n"]);
    assert_has(
        &package.text("src/a/b/mod.rs"),
        &["(_: lexgen::logos::SpannedIter<TokenLexer<'_>>)"],
    );
    assert_eq!(
        package.text("tests/t.rs"),
        "use my_parser::TokenLexer as TLexer;\n\
         fn f() { assert!(lexgen::logos::Lexer::from(TLexer::new(\"a\")).eq([])) }\n"
    );
    assert_eq!(
        package.text("examples/e.rs"),
        "use lexgen::logos::*;\n\
         fn main() { [\"\"].map(|input| Lexer::from(my_parser::TokenLexer::new(input))); }\n"
    );
}

#[test]
fn a_name_that_is_taken_or_conditional_is_respected() {
    let token = TOKEN.replace("derive(logos::Logos)", "cfg_attr(unix, derive(logos::Logos))");
    let user =
        "mod token;\nuse token::Token;\nstruct TokenLexer;\nfn f() { Token::lexer(\"\"); }\n";
    let package = Package::new(&[("src/lib.rs", user), ("src/token.rs", &token)]);
    assert_eq!(package.write(), "");
    let expected =
        ["\n#[cfg(unix)]\nuse token::TokenRawLexer;\nstruct TokenLexer;", "TokenRawLexer::new"];
    assert_has(&package.text("src/lib.rs"), &expected);
}

#[test]
fn what_is_not_certain_is_listed_at_its_new_line() {
    let source = format!(
        r#"use logos::{{Lexer, Logos, Span}};
{TOKEN}
fn parse<'s, T: Logos<'s>>(lexer: Lexer<'s, T>) -> Span {{ T::lexer("") }}
fn other(model: gltf::Node) {{ model.extras; }}
/// `Token::lexer("a")`
fn own(mut lexer: Lexer<Token>) {{ lexer.extras = (); let lexer = 1; lexer.extras; }}
fn morphs(lexer: Lexer<Token>) {{ let other = lexer.morph(); }}
#[derive(Logos)]
enum Odd {{ #[token("a", made_by_macro)] A, #[token("b", |lex| Reader {{ lex }}.read())] B }}
macro_rules! hidden {{ () => {{ #[derive(Logos)] enum U {{}} }} }}
"#
    );
    let package = Package::new(&[("src/lib.rs", &source), ("src/included.rs", TOKEN)]);
    let (left, new) = (package.write(), package.text("src/lib.rs"));
    let expected = [
        ("use logos::Logos;", "delete the import of `logos::Logos`"),
        ("fn parse", "this is generic over a token"),
        ("fn parse", "this lexes no enum that is converted here"),
        ("fn parse", "if this is a lexer of logos"),
        ("fn other", "if this is a lexer's `extras`, write `inner.state`"),
        ("/// `Token", "change this example"),
        ("fn own", "if this is a lexer's `extras`"),
        ("fn morphs", "name the lexer that this becomes"),
        ("enum Odd", "make `made_by_macro` take `&mut OddLexer`"),
        ("enum Odd", "is now the enum's own lexer"),
        ("macro_rules", "an enum inside a macro"),
    ];
    for ((start, advice), said) in expected.iter().zip(left.lines()) {
        let line = 1 + new.lines().position(|line| line.starts_with(start)).expect(start);
        assert_has(said, &[&format!("src/lib.rs:{line}:"), advice]);
    }
    assert_has(
        left.lines().nth(expected.len()).unwrap(),
        &["src/included.rs:1:", "no `mod` leads"],
    );
    let kept = [
        "(lexer: logos::Lexer<'s, T>)",
        "model.extras",
        "lexer.inner.state = (); let lexer = 1; lexer.extras",
    ];
    assert_has(&new, &kept);
    assert_has(
        &new,
        &[
            "use lexgen::logos::Span;",
            "made_by_macro(self)",
            "let lex = &mut *self; Reader { lex }",
        ],
    );
}

#[test]
fn the_status_is_0_once_the_manifest_is_changed_too() {
    let package = Package::new(&[("src/lib.rs", TOKEN)]);
    package.put("Cargo.toml", MANIFEST.replace("[dep", "[dev-dep"));
    let output = package.run("--write --allow-no-vcs");
    assert_eq!(output.status, 1);
    let advice =
        ["Cargo.toml:7:1: to do: run `cargo add lexgen-dfa --dev`", "`cargo remove logos --dev`"];
    assert_has(&output.err, &advice);

    package.put("Cargo.toml", MANIFEST.replace("logos", "lexgen-dfa"));
    let output = lexgen(package.0.path().join("src"), "from-logos --write", "");
    assert_eq!(
        (output.status, &*output.err),
        (0, "No file needs a change that this command can make.\n")
    );
}

#[test]
fn a_file_that_git_could_not_bring_back_is_refused() {
    let package = Package::new(&[("src/lib.rs", TOKEN), ("notes", "")]);
    let is_refused = |options: &str, message: &str| {
        let (before, output) = (package.text("src/lib.rs"), package.run(options));
        assert_eq!((output.status, package.text("src/lib.rs")), (2, before));
        assert_has(&output.err, &["src/lib.rs", message]);
    };
    let is_written = |options: &str| {
        let before = package.text("src/lib.rs");
        assert_has(&package.run(options).err, &["Changed src/lib.rs"]);
        package.put("src/lib.rs", before);
    };
    is_refused("--write --allow-dirty", "--allow-no-vcs");
    package.git("init");
    is_refused("--write --allow-no-vcs --allow-staged", "--allow-dirty");
    package.put(".gitignore", "src");
    is_refused("--write", "--allow-dirty");
    package.git("add --force src");
    is_refused("--write", "uncommitted changes");
    is_written("--write --allow-staged");
    package.git("commit -m first");
    is_written("--write");
    package.put("src/lib.rs", format!("{TOKEN}// New."));
    is_refused("--write --allow-staged", "uncommitted changes");
    is_written("--write --allow-dirty");
}

#[test]
fn diff_shows_the_change_and_does_not_make_it() {
    let package = Package::new(&[("src/lib.rs", TOKEN)]);
    let output = package.run("--diff");
    assert_has(
        &output.out,
        &["--- src/lib.rs\n+++ src/lib.rs\n", "\n-    #[token(\"a\")]\n", "\n+lexgen::lexer! {\n"],
    );
    assert_eq!((output.status, package.text("src/lib.rs")), (1, TOKEN.to_owned()));
}

#[test]
fn trouble_with_one_file_leaves_all_as_they_were() {
    let first = format!("mod b;\n{TOKEN}");
    let fails = |package: &Package, status: i32, message: &str| {
        let output = package.run("--write --allow-no-vcs");
        assert_eq!((output.status, package.text("src/lib.rs")), (status, first.clone()));
        assert_has(&output.err, &["src/b.rs", message]);
        assert_eq!(fs::read_dir(package.0.path().join("src")).unwrap().count(), 2);
    };
    let package = Package::new(&[("src/lib.rs", &first), ("src/b.rs", "fn (")]);
    fails(&package, 1, "not made of Rust tokens");
    package.put("src/b.rs", b"// \xE9");
    fails(&package, 2, "is not UTF-8");
    package.put("src/b.rs", TOKEN.replace("token(\"a", "regex(\"("));
    fails(&package, 1, "invalid regex");

    package.put("src/b.rs", TOKEN);
    let path = package.0.path().join("src/b.rs");
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(path, permissions).unwrap();
    fails(&package, 2, "it is read-only. No file is changed");
}

#[test]
fn what_is_no_package_gets_a_clear_error() {
    let package = Package::new(&[
        ("Cargo.toml", "[workspace]\nmembers = [\"inner\"]\nresolver = \"2\""),
        ("inner/Cargo.toml", MANIFEST),
        ("inner/src/lib.rs", TOKEN),
        ("broken/Cargo.toml", "[package"),
    ]);
    for (options, message) in [
        ("--diff", "is that of a workspace: name one of its packages"),
        ("--diff inner/src/lib.rs", "is not a package"),
        ("--diff broken", "cargo cannot read broken/Cargo.toml"),
        ("--allow-dirty inner/src/lib.rs", "--write"),
        ("", "<PATH>"),
    ] {
        let output = package.run(options);
        assert_eq!(output.status, 2, "{options}");
        assert_has(&output.err, &[message]);
    }
    assert_has(&package.run("--diff inner/Cargo.toml").out, &["--- inner/src/lib.rs"]);
}

#[test]
fn imports_and_aliases_that_run_in_a_circle_end() {
    let circles = "use self::b as a;\nuse self::a as b;\ntype C = D;\ntype D = C;\n\
                   mod x { pub use super::y::*; }\nmod y { pub use super::x::*; }\n\
                   fn f(_: C) { a::lexer(\"\"); x::Token::lexer(\"\"); }\n";
    let package = Package::new(&[("src/lib.rs", &format!("{TOKEN}{circles}"))]);
    assert_eq!(package.write().lines().count(), 2);
    assert_has(&package.text("src/lib.rs"), &[circles]);
}

#[test]
fn a_shebang_is_no_part_of_the_import_below_it() {
    let old = "#!/usr/bin/env run\nuse logos::Logos;\nfn main() {}\n";
    let package = Package::new(&[("src/lib.rs", TOKEN), ("src/main.rs", old)]);
    assert_eq!(package.write(), "");
    assert_eq!(package.text("src/main.rs"), "#!/usr/bin/env run\nfn main() {}\n");
}

#[test]
fn a_variable_that_hides_a_lexer_is_left_alone() {
    // `$` stands where a lexer is meant.
    let code = "struct Other { extras: u8 }
fn callback(lex: &mut $LEXER) {
    others(lex.$SLICE()).map(|lex| lex.slice());
    assert!(others(lex.$SLICE()).all(|lex| lex.slice().is_empty()));
    for lex in others(lex.$SLICE()) { lex.slice(); }
    if let [lex] = others(lex.$SLICE()) { lex.slice(); } else { lex.$SLICE(); }
    while let [lex] = others(lex.$SLICE()) { lex.slice(); }
    match others(lex.$SLICE()) { [lex] if lex.slice() == 0 => lex.slice(), _ => lex.$SLICE() };
    { let lex = other(lex.$SLICE()); lex.slice(); }
    lex.$SLICE();
    let (lex, _) = pair(lex.$SLICE());
    lex.slice();
}
fn parse(lex: Other) {
    { let lex = $NEW; lex.$EXTRAS; others().map(|lex| lex.range()); lex.$EXTRAS; }
    lex.extras;
}
";
    let with = |words: [&str; 4]| {
        let pairs = ["$LEXER", "$SLICE", "$NEW", "$EXTRAS"].into_iter().zip(words);
        pairs.fold(code.to_owned(), |code, (gap, word)| code.replace(gap, word))
    };
    let old = with(["logos::Lexer<Token>", "slice", "Token::lexer(\"\")", "extras"]);
    let token = TOKEN.replace("\"a\"", "\"a\", callback");
    let package = Package::new(&[("src/lib.rs", &(token + &old))]);
    assert_eq!(package.write(), "");
    let new = "lexgen::logos::Lexer::from(TokenLexer::new(\"\"))";
    assert_has(&package.text("src/lib.rs"), &[&with(["TokenLexer", "text", new, "inner.state"])]);
}

#[test]
fn a_library_exports_the_lexer_of_an_enum_that_it_exports() {
    let package = Package::new(&[
        ("src/lib.rs", "mod syntax;\npub use syntax::Token;\n"),
        ("src/syntax.rs", "mod token;\npub use token::Token;\n"),
        ("src/syntax/token.rs", TOKEN),
    ]);
    assert_eq!(package.write(), "");
    assert_eq!(package.text("src/lib.rs"), "mod syntax;\npub use syntax::{Token, TokenLexer};\n");
    assert_eq!(package.text("src/syntax.rs"), "mod token;\npub use token::{Token, TokenLexer};\n");
}

#[test]
fn a_macro_keeps_its_dollar_and_a_parameter_is_not_the_enum_of_its_name() {
    let kept = "macro_rules! any { ($Token:ident) => { $Token::lexer(\"\") } }\n\
                fn generic<Token: Own>() { Token::lexer(\"\"); }\n";
    let own = "macro_rules! own { () => { $crate::Token::lexer(\"\") } }\n";
    let package = Package::new(&[("src/lib.rs", &format!("{TOKEN}{own}{kept}"))]);
    package.write();
    let new = "{ lexgen::logos::Lexer::from($crate::TokenLexer::new(\"\")) }";
    assert_has(&package.text("src/lib.rs"), &[new, kept]);
}

#[test]
fn a_closure_that_formats_its_lexer_keeps_the_name() {
    let token = TOKEN.replace("\"a\"", "\"a\", |lex| println!(\"{lex:?}\")");
    let package = Package::new(&[("src/lib.rs", &token)]);
    assert_eq!(package.write(), "");
    assert_has(&package.text("src/lib.rs"), &["let lex = &mut *self; println!(\"{lex:?}\")"]);
}

#[test]
fn the_guide_to_migrating_shows_what_its_sample_becomes() {
    let read = |path| fs::read_to_string(here("../docs").join(path)).unwrap();
    let package = Package::new(&[("src/lib.rs", &read("samples/token.rs"))]);
    assert_eq!(package.run("--write --allow-no-vcs --logos 0.16").status, 1);
    let new = package.text("src/lib.rs");
    assert_has(&read("migrating.md"), &[&new[new.find("lexgen::lexer!").unwrap()..]]);
}

#[path = "rustc.rs"]
mod rustc;

use std::path::Path;
use std::process::Command;

use super::lexer::{self, Lexer};
use super::{SAMPLE, print_tokens, support};

fn difference(text: &str) -> Option<String> {
    // rustc does both before its lexer sees a file.
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text).replace("\r\n", "\n");
    let (mut ours, mut theirs) = (Lexer::new(&text), rustc::tokens(&text));
    loop {
        match (ours.next().map(|token| (token.ok(), ours.span().len())), theirs.next()) {
            (None, None) => return None,
            (our, their) if our == their => {}
            (our, their) => {
                return Some(format!("{}: {our:?}, but rustc has {their:?}", ours.position()));
            }
        }
    }
}

#[test]
fn it_equals_rustc_on_the_hard_cases() {
    let cases = r####"
        1..2 1. 1.foo 1._0 1.e3 1.5e-3f32 1e9 1e 2em 1_u8 0x1e+3 0b12 0o7_i8 0x x.0.1 1.é 1.;
        'a 'a' 'ab' 'static '_ '_' '1 'r#fn 'a#b ''' '\'' '\\' '\u{10FFFF}'s b'\x00' b'a'b '/' '"'
        "" "a\"b\\"c b"" c"" k"" k'a' a#b ## #"a" r br cr r#fn r"\" r#"a"b"#c br##"a"#"### cr#""#
        /**/ /***/ /** a */ /*! a */ /*/ */ /* /* */ /*/**/*/ */ ///
        //// a
        //!
        ; \ №
    "####;
    assert_eq!(difference(cases), None);
    for text in [
        SAMPLE,
        "#!",
        "#!\nfn",
        "#![a]",
        "#! \n /* a */ // b\n [a]",
        "#!/// a\n[a]",
        " #!a",
        "/* /* */",
        "\"a\\",
        "b\"a",
        "r#\"a\"",
    ] {
        assert_eq!(difference(text), None, "on {text:?}");
    }
}

#[test]
fn it_equals_rustc_on_every_file_of_the_dependencies() {
    let arguments = ["metadata", "--format-version=1", "--filter-platform=host-tuple"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    let folders = packages
        .filter(|package| !package["source"].is_null())
        .map(|package| Path::new(package["manifest_path"].as_str().unwrap()).parent().unwrap());
    let (mut files, mut differences) = (0, Vec::new());
    for entry in folders.flat_map(walkdir::WalkDir::new).map(Result::unwrap) {
        if entry.path().extension().is_some_and(|extension| extension == "rs") {
            files += 1;
            let found = difference(&std::fs::read_to_string(entry.path()).unwrap());
            differences.extend(found.map(|found| format!("{}:{found}", entry.path().display())));
        }
    }
    println!("{files} files, {} differ", differences.len());
    assert!(files > 500 && differences.is_empty(), "{files} files: {differences:#?}");
}

#[test]
fn an_error_points_at_the_start_of_its_token() {
    assert_eq!(support::output(print_tokens, "\n /* /* */"), "2:2: this comment is never closed");
    assert_eq!(support::output(print_tokens, " r#\"\n\""), "1:2: this raw string is never closed");
}

#[test]
fn saving_makes_no_difference() {
    support::assert_saving_makes_no_difference(print_tokens, SAMPLE);
}

#[test]
fn a_stream_of_single_bytes_gives_the_same_tokens() {
    let (mut chunks, mut tokens) = (Lexer::chunks(), Vec::new());
    for byte in SAMPLE.bytes().map(Some).chain([None]) {
        match byte {
            Some(byte) => chunks.feed([byte]),
            None => chunks.finish(),
        }
        while let Some(token) = chunks.next_token() {
            tokens.push(token.map(|token| (token, chunks.span())));
        }
    }
    assert_eq!(tokens, Lexer::new(SAMPLE).spanned().collect::<Vec<_>>());
}

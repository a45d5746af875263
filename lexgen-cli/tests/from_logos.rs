//! What `lexgen from-logos` says. That its lexers equal logos's is tested in `tests/from-logos`.

#[allow(dead_code)]
mod support;

use support::{Output, assert_has, folder, lexgen};

/// Converts `source`, and checks what is printed.
#[track_caller]
fn convert(options: &str, source: &str) -> Output {
    let output = lexgen(".", &format!("from-logos - {options}"), source);
    if output.status == 0 {
        let check = lexgen(".", "check -", &output.out);
        assert_eq!((check.status, &*check.err), (0, ""), "{}", output.out);
    }
    output
}

const CLASSES: &str =
    r#"#[derive(Logos)] enum T { #[regex("[ab][ab]")] Two, #[regex("a[ab]*", priority = 3)] Any }"#;

#[test]
fn the_version_decides_priorities_and_comes_from_the_manifest() {
    let is_old = |out: &str| out.find("T::Any") < out.find("T::Two");
    assert!(is_old(&convert("--logos 0.13", CLASSES).out));
    assert!(!is_old(&convert("--logos 0.14", CLASSES).out));
    assert_has(&convert("", CLASSES).err, &["<stdin>:1:61: warning: before logos 0.14", "--logos"]);

    for (manifest, expected) in [
        ("[dependencies]\nlogos = \"0.13\"", true),
        ("[dependencies.logos]\nversion = \"=0.12.1\"", true),
        ("workspace.dependencies.logos = { version = \"^0.13.0\" }", true),
        ("[target.'cfg(unix)'.dev-dependencies]\nlogos = \"0.15\"", false),
    ] {
        let folder = folder(&[("Cargo.toml", manifest.as_bytes()), ("a.rs", CLASSES.as_bytes())]);
        let output = lexgen(&folder, "from-logos a.rs", "");
        assert_eq!((is_old(&output.out), &*output.err), (expected, ""), "{manifest}");
        assert_eq!(std::fs::read_to_string(folder.path().join("a.rs")).unwrap(), CLASSES);
    }
}

#[test]
fn a_callback_that_needs_a_hand_is_a_compile_error_with_a_place() {
    for (callback, helper, cause) in [
        ("other::string", "", "`other::string` is given the lexer, and is not one function"),
        ("|lex| lex.clone().count()", "", "it calls the lexer's `clone`"),
        ("|lex| { let lex = 1; lex }", "", "it binds `lex` again"),
        ("|lex| Reader { lex }.read()", "", "it uses `lex` other than by its members"),
        ("make(3)", "", "neither a closure nor a plain name"),
        (
            "f",
            "fn f<T>(lex: &mut Lexer<T>) -> u8 { 0 }",
            "on line 3, `f` is generic over its lexer",
        ),
        ("|lex| { let f = g; f(lex) }", "fn f(_: &mut L) -> u8 { 0 }", "to a local `f`"),
        ("m::f", "mod m { const A: u8 = 1; pub fn f(_: &mut L) -> u8 { A } }", "uses `A`, which"),
        ("crate::f", "fn f(_: &mut L) -> u8 { 0 }", "is not one function of this file"),
    ] {
        let source =
            format!("#[derive(Logos)]\nenum T {{ #[token(\"a\", {callback})] A(u8) }}\n{helper}");
        let output = convert("", &source);
        assert_eq!((output.status, output.err.lines().count()), (0, 1), "{}", output.err);
        assert_has(&output.err, &["<stdin>:2:23: warning: this callback needs a hand", cause]);
        assert_has(&output.out, &["compile_error!(\"rewrite the callback of line 2", cause]);
        assert!(!output.out.contains("impl"), "{}", output.out);
    }
}

#[test]
fn only_certain_callbacks_become_plain_actions() {
    for (callback, field, action) in [
        ("logos::skip", "", "continue,"),
        ("|_| logos::Skip", "", "continue,"),
        ("|_| ()", "", "T::A,"),
        ("|_| T::Other", "", "T::Other,"),
        ("|lex| lex.extras += 1", "", "{ self.state += 1; T::A }"),
        ("|_| true", "(bool)", "T::A(true),"),
        ("|_| Op::Plus", "(ast::Op)", "T::A(Op::Plus),"),
        ("|lex| lex.slice()", "(S)", "T::A(text),"),
        ("|lex| &lex.slice()[1..]", "(S)", "T::A(&text[1..]),"),
        ("|lex| lex.slice().to_owned()", "(String)", "T::A(text.to_owned()),"),
        ("|_| Skip", "", "return lexgen::logos::token(T::A, || Skip),"),
        ("|_| T::NONE", "", "return lexgen::logos::token(T::A, || T::NONE),"),
        ("|_| &get!()", "(S)", "return lexgen::logos::token(T::A, || &get!()),"),
        (
            "|lex| lex.slice().parse()",
            "(u8)",
            "return lexgen::logos::token(T::A, || text.parse()),",
        ),
    ] {
        let source = format!("#[derive(Logos)] enum T {{ #[token(\"a\", {callback})] A{field} }}");
        assert_has(&convert("", &source).out, &[&format!("\"a\" => {action}\n")]);
    }
}

#[test]
fn what_is_left_with_logos_or_ignored_by_it_is_pointed_out() {
    let output = convert(
        "",
        r#"use logos::Filter;
        fn keep(_: &str) -> Filter<()> { todo!() }
        #[derive(Logos)]
        enum T {
            #[token("a", |lex| keep(lex.slice()))] A,
            #[token("b", |_| (1) + 2)] B(u8),
        }"#,
    );
    let expected =
        [":2:12: warning: `keep` gives a type of logos", ":6:34: warning: logos ignores the rest"];
    assert_has(&output.err, &expected);
    assert_has(&output.out, &["|| keep(text))", "T::B(1),"]);
}

#[test]
fn morph_is_kept_and_a_generic_parser_is_told_of_from_input() {
    let output = convert(
        "",
        r#"fn parse<'s, T: logos::Logos<'s>>(text: &'s T::Source) {}
        #[derive(Logos)]
        enum T {
            #[token("a", |lex| lex.clone().morph::<m::U<'s>>().count())] A(usize),
            #[token("b", |lex| {
                let mut u: Lexer<'_, U> = lex.to_owned().morph();
                u.extras = u.slice().len();
                *lex = u.morph();
            })] B,
        }"#,
    );
    let expected = [
        "use lexgen::LexExt;",
        "self.clone().morph::<m::ULexer>().count()",
        "let mut u: ULexer = self.clone().morph();",
        "u.state = u.text().len();",
        "*self = u.morph();",
    ];
    assert_has(&output.out, &expected);
    assert_has(&output.err, &[":1:24: warning: this is generic over a token", "FromInput"]);
    assert_eq!(output.err.lines().count(), 1);
}

#[test]
fn what_is_changed_or_can_never_win_is_pointed_out() {
    let output = convert(
        "--logos 0.16",
        r#"#[derive(Logos)]
        #[logos(skip("x", ignore(case)))]
        enum T {
            #[regex("[a-w]+", priority = 9)] Name,
            #[token("if")] If,
            #[regex("<.*?>")] Tag,
            #[token("")] Nothing,
            #[regex(r"@\w")] Tagged,
        }
        macro_rules! hidden { () => { #[derive(Logos)] enum U {} } }"#,
    );
    let expected = [
        ":2:22: warning: logos 0.16 does not heed `ignore`",
        ":5:21: warning: this rule can never win",
        ":6:21: warning: logos takes the longest match even of a lazy",
        ":7:21: warning: this pattern can give no token",
        ":10:48: warning: an enum inside a macro is not converted",
    ];
    assert_has(&output.err, &expected);
    assert_eq!(output.err.lines().count(), expected.len());
    let kept = "#[allow(unreachable_patterns)]\n    \"if\" => T::If,";
    assert_has(&output.out, &[kept, "// An error ends before a character"]);
}

#[test]
fn each_enum_gets_a_lexer_that_says_where_it_goes() {
    let output = convert(
        "",
        r#"#[cfg_attr(feature = "lex", derive(Debug, ::logos::Logos))]
        pub enum First { #[cfg_attr(feature = "lex", token("a"))] A }
        enum Plain { B }
        mod a { mod b { fn f() { #[derive(Logos)] enum Second { #[token("c")] C } } } }"#,
    );
    let first = "#[cfg(feature = \"lex\")]\n    #[wide_errors]\n    #[keep_bom]\n    pub struct FirstLexer<'s> -> First;\n    type Error = ();\n\n    \"a\"";
    assert_has(&output.out, &[first, "// This goes in `a::b::f`, beside `Second`."]);
    assert_eq!((output.out.matches("lexer!").count(), &*output.err), (2, ""));
}

#[test]
fn bad_files_get_clear_errors() {
    let deep = format!("const A: u8 = {}1{};", "(".repeat(600), ")".repeat(600));
    for (source, status, message) in [
        ("", 2, "holds no enum that derives `Logos`"),
        ("#[derive(Debug)] enum T { A } // Logos", 2, "holds no enum that derives `Logos`"),
        ("def f():\n    return 1\n", 1, "this is not Rust"),
        ("print('unclosed", 1, "not made of Rust tokens"),
        (&deep, 1, "nested more than 512 deep"),
        ("#[derive(Logos)] enum T { A }", 1, ":1:23: error: this enum has no pattern"),
        (r#"#[derive(Logos)] enum T { #[regex("(")] A }"#, 1, "invalid regex: unclosed group"),
        (r#"#[derive(Logos)] enum T { #[regex("(?&a)")] A }"#, 1, "subpattern that is not defined"),
        (r#"#[derive(Logos)] enum T { #[token("a", speed = 2)] A }"#, 1, "no such setting"),
        (r#"#[derive(Logos)] enum T { #[token(A)] A }"#, 1, "expected a string"),
        (r#"#[derive(Logos)] enum T { #[token] A }"#, 1, "expected a pattern"),
        (r#"#[derive(Logos)] enum T { #[token("a")] A(u8, u8) }"#, 1, "no field, or one"),
        (r#"#[derive(Logos)] enum T<S> { #[token("a")] A(S) }"#, 1, "#[logos(type T = ...)]"),
    ] {
        let output = convert("", source);
        assert_eq!((output.status, &*output.out), (status, ""), "{source}");
        assert_has(&output.err, &[message]);
    }
}

#[test]
fn a_helper_is_found_through_self_and_bump_unchecked_is_bump() {
    let output = convert(
        "--logos 0.15",
        r#"impl Oops {
            fn stray(lex: &mut Lexer<T>) -> Self { Self::at(lex, Self::STRAY) }
            fn at(lex: &mut Lexer<T>, what: u8) -> Self { lex.bump_unchecked(0); Oops(what) }
        }
        #[derive(Logos)]
        #[logos(error(Oops, Oops::stray))]
        enum T { #[token("a")] A }"#,
    );
    assert_eq!(output.err, "");
    assert_has(&output.out, &["-> Oops { self.at(Oops::STRAY) }", "self.bump(0);"]);
}

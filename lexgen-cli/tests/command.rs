//! The command, run as a user would run it.

mod support;

use std::io::{BufRead, BufReader, Read, Write};

use support::{assert_has, command, folder, here, lexgen};

const GRAMMAR: &str = r#"// lexer! { not this one }
lexgen::lexer! {
    struct Words -> Token;
    r"\s+" => continue, // blanks
    "if" if self.state => Token::If,
    r"\w+" => Token::Word,
    '<' => { self.push(Mode::Tag); continue }
    mode Tag { r"[^>]+" => Token::Tag }
}
"#;

#[test]
fn the_textbook_tables_come_out() {
    for name in ["a-then-bs", "closures", "four-states", "with-epsilon"] {
        let output = lexgen(
            here("tests/textbook"),
            &format!("determinize {name}.nfa --closures --no-epsilon"),
            "",
        );
        assert_eq!(
            output.out,
            std::fs::read_to_string(here(&format!("tests/textbook/{name}.expected"))).unwrap()
        );
    }
}

#[test]
fn every_transcript_in_the_docs_is_real() {
    let mut count = 0;
    for page in [
        "docs/stages.md",
        "docs/command.md",
        "docs/diagnostics.md",
        "docs/migrating.md",
        "docs/architecture.md",
    ] {
        let text = std::fs::read_to_string(here("..").join(page)).unwrap();
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap())
        {
            for transcript in block.split("\n$ lexgen ").skip(1) {
                let (line, expected) = transcript.split_once('\n').unwrap();
                let output = lexgen(here(".."), line, "");
                assert_eq!(
                    (output.out + &output.err).trim_end(),
                    expected.trim_end(),
                    "{page}: {line}"
                );
                count += 1;
            }
        }
    }
    assert!(count >= 7, "{count}");
}

#[test]
fn the_guide_to_migrating_shows_the_sample_that_it_converts() {
    let read = |path| std::fs::read_to_string(here("../docs").join(path)).unwrap();
    let page = read("migrating.md");
    let shown = page.split("```").find_map(|block| block.strip_prefix("text\n")).unwrap();
    assert_has(&read("samples/token.rs"), &[shown]);
}

#[test]
fn a_regex_may_match_the_empty_word_and_the_power_set_marks_what_is_unreachable() {
    let output = lexgen(".", "determinize -e 'a*' --power-set --minimal", "");
    assert_has(
        &output.out,
        &["  *{A,B,C}: {A,B,C}\n", "  {}: {} (unreachable)\n", "  *0: 0 (from {A,B,C})\n"],
    );
    assert_eq!(output.out.matches("(unreachable)").count(), 7);
}

#[test]
fn an_nfa_file_has_all_its_mistakes_shown() {
    let output = lexgen(".", "determinize -", "start A # fine\nstart B\nA 0\nA 1 B,C\n");
    assert_eq!(output.status, 1);
    assert_has(
        &output.err,
        &["already a start", "<stdin>:2:1", "incomplete", "<stdin>:3:3", "comma", "<stdin>:4:5"],
    );
    assert_has(&lexgen(".", "determinize -", "").err, &["no start state"]);
    assert_has(&lexgen(".", "determinize -", "version 2\n?").err, &["only version 1"]);
    assert_has(&lexgen(".", "determinize -", "version 1\nstart q10\nq10 ε q2").out, &["{q2,q10}"]);
}

#[test]
fn run_shows_tokens_and_says_where_rust_code_matters() {
    let folder = folder(&[("g.rs", GRAMMAR.as_bytes())]);
    let output = lexgen(&folder, "run g.rs --format jsonl", "if\n é<?");
    let expected = r#"{"line":1,"column":1,"start":0,"end":2,"rule":1,"label":"Token::If","text":"if"}
{"line":2,"column":2,"start":4,"end":6,"rule":2,"label":"Token::Word","text":"é"}
{"line":2,"column":3,"start":6,"end":7,"rule":3,"label":"'<'","text":"<"}
{"line":2,"column":4,"start":7,"end":8,"error":"no rule matches","text":"?"}
"#;
    assert_eq!((output.status, output.out.as_str()), (1, expected));
    assert_has(
        &output.err,
        &["(g.rs:5)", "its guard", "(g.rs:7)", "its action", "<stdin>:2:4: error: no rule matches"],
    );

    let output = lexgen(&folder, "run g.rs --mode Tag", "a b");
    assert_has(&output.out, &["Token::Tag", "\"a b\""]);
    assert_eq!((output.status, output.err.as_str()), (0, ""));
    assert_eq!(lexgen(&folder, "run g.rs --skipped", "a b").out.lines().count(), 4);
}

#[test]
fn check_names_the_slower_rules_and_no_others() {
    let check = |rules: &str| {
        let grammar = format!("lexer! {{ struct L -> (); {rules} }}");
        lexgen(folder(&[("g.rs", grammar.as_bytes())]), "check g.rs", "").out
    };
    for (rules, note) in [
        (r#"r"(?<a>a+)b+" => _ = a"#, "(line 1): its captures take a second pass"),
        (r#"'a' if followed_by(r".*:") => ()"#, "'a' (line 1): its lookahead may read far"),
        (r#"r"a+" if self.state => ()"#, "each shorter match is tried"),
        (r#"r"[\w ]+" => ()"#, "it decodes each character outside ASCII"),
        (r#"r"[ab]*a[ab]{12}" => ()"#, "the mode has too many states for the fast table"),
    ] {
        assert_has(&check(rules), &["  slower rules:\n", note]);
    }
    let plain =
        check(r#"r"<(?<a>a+)>" => _ = a, r"a+" if followed_by(r"\s*:") => (), r"a+" => ()"#);
    assert!(plain.contains("mode Main") && !plain.contains("slower"), "{plain}");
}

#[test]
fn patterns_rank_in_the_order_given_and_bytes_are_not_decoded() {
    assert_has(
        &lexgen(".", r#"run -s ' ' -l - -e '[-"]+'"#, "- -\"").out,
        &["1:1    \"-\"", "1:3    r#\"[-\"]+\"#"],
    );
    let folder =
        folder(&[("g.rs", br#"lexer! { struct B -> (); type Input = [u8]; br"\xFF+" => () }"#)]);
    assert_has(
        &lexgen(&folder, "run g.rs --format jsonl", b"\xFF\xFF").out,
        &[r#""bytes":[255,255]"#],
    );
}

#[test]
fn trouble_names_its_cause_and_exits_with_two() {
    let two = GRAMMAR.to_owned() + "fn f() { lexer! { struct Other -> (); 'a' => () } }";
    let folder = folder(&[
        ("g.rs", GRAMMAR.as_bytes()),
        ("two.rs", two.as_bytes()),
        ("none.rs", b"fn main() {}"),
    ]);
    for (line, cause) in [
        ("check absent.rs", "cannot read absent.rs"),
        ("check none.rs", "none.rs holds no `lexer!"),
        ("run two.rs", "choose one with --lexer: Words, Other"),
        ("run two.rs --lexer Word", "did you mean `Words`?"),
        ("graph g.rs --mode Nope", "it has Main, Tag"),
        ("check g.rs -e a", "not both"),
        ("check g.rs --encoding klingon", "unknown encoding"),
        ("determinize -e '[ab]*a[ab]{9}' --max-states 100", "more than 100 states"),
        ("check", "required"),
    ] {
        let output = lexgen(&folder, line, "");
        assert_eq!(output.status, 2, "{line}");
        assert_has(&output.err, &[cause]);
    }
}

#[test]
fn mistakes_have_a_file_and_a_line_and_no_colour_in_a_pipe() {
    let wrong = GRAMMAR.replace("Mode::Tag", "Mode::Tga").replace("[^>]+", "[^>+");
    let folder = folder(&[("g.rs", wrong.as_bytes()), ("open.rs", b"\nfn f( {}")]);
    let output = lexgen(&folder, "check g.rs", "");
    assert_has(
        &output.err,
        &["g.rs:7:30", "did you mean `Tag`?", "g.rs:8:16", "unclosed character class"],
    );
    assert_eq!((output.status, output.err.contains('\x1B')), (1, false));
    assert_has(&lexgen(&folder, "check open.rs", "").err, &["open.rs:2:5"]);
}

#[test]
fn saving_makes_no_difference() {
    let savings: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.trim_end().into(),
    ];
    let outputs = savings.map(|save| {
        let folder = folder(&[
            ("g.rs", &save(GRAMMAR)),
            ("in", &save("a\né b\n")),
            ("a.nfa", &save("start A # é\nA 0 A\n")),
        ]);
        ["check g.rs", "run g.rs in", "determinize a.nfa"].map(|line| lexgen(&folder, line, "").out)
    });
    assert!(outputs[0].iter().all(|output| output.lines().count() > 1));
    outputs.iter().for_each(|output| assert_eq!(output, &outputs[0]));
}

#[test]
fn a_legacy_code_page_is_explained_and_can_be_named() {
    let output = lexgen(".", "run -e '(?s).+'", b"a\ncaf\xE9");
    assert_has(&output.err, &["<stdin>:2:4", "0xE9", "--encoding"]);
    assert_has(&lexgen(".", "run -e '(?s).+' --encoding latin1", b"caf\xE9").out, &["café"]);
}

#[test]
fn a_users_text_stays_text() {
    let rule = r#"-l '"<b>&lt;\`'"#;
    assert_has(&lexgen(".", &format!("graph {rule}"), "").out, &[r#"\"\\\"<b>&amp;lt;\\\\`\"""#]);
    let mermaid = lexgen(".", &format!("graph {rule} --format mermaid"), "").out;
    assert_has(&mermaid, &["#34;#92;#34;#60;b#62;#38;lt#59;#92;#92;#96;#34;"]);
    let mermaid = lexgen(".", r"graph -l '$$a' -l fa:fa-car -e '\n' --format mermaid", "").out;
    assert_has(&mermaid, &["#36;#8288;#36;a", "fa#58;#8288;fa-car", "|\"#92;#8288;n\"|"]);

    let nasty = "\x1B[2J\u{9B}\u{202E}";
    let folder =
        folder(&[("g.rs", format!("lexer! {{ struct L -> (); r\"({nasty}\" => () }}").as_bytes())]);
    for line in ["run -e .+", "run -e .+ --format jsonl", "check g.rs", "determinize -"] {
        let output = lexgen(&folder, line, format!("start {nasty}"));
        let all = output.out + &output.err;
        assert!(
            all.contains("2J") && !all.contains(['\x1B', '\u{9B}', '\u{202E}']),
            "{line}: {all:?}"
        );
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_end() {
    let folder = folder(&[("in", "a ".repeat(100_000).as_bytes())]);
    let mut child = command(folder.path(), "run -e . in").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn run_prints_as_it_goes_and_stops_on_an_endless_pipe() {
    let mut child = command(&here("."), r"run -e '\w+' -s '\s' --format jsonl").spawn().unwrap();
    let (mut input, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for word in ["first", "second"] {
        writeln!(input, "{word} ").unwrap();
        assert_has(&lines.next().unwrap().unwrap(), &[word]);
    }
    drop(lines);
    while input.write_all(b"more ").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn run_knows_cfg_raw_names_captures_and_the_wildcard() {
    let grammar = r#"lexer! {
        #[wide_errors] struct L -> T;
        #[cfg(feature = "a")] 'a' => T::A,
        r"(?<key>[b-z]+)=(?<value>[0-9])?;" => T::Pair,
        mode r#match { "abc" => T::Abc, _ => T::Other }
    }"#;
    let folder = folder(&[("g.rs", grammar.as_bytes())]);
    assert_eq!(lexgen(&folder, "run g.rs", "a").status, 1);
    assert_has(&lexgen(&folder, "run g.rs --cfg feature=a", "a").out, &["T::A"]);
    assert_has(&lexgen(&folder, "run g.rs", "k=1;").out, &[r#"key="k""#, r#"value="1""#]);
    let json = lexgen(&folder, "run g.rs --format jsonl", "k=;").out;
    assert_has(&json, &[r#""captures":{"key":"k","value":null}"#]);
    for mode in ["match", "r#match"] {
        let output = lexgen(&folder, &format!("run g.rs --mode '{mode}'"), "ababc");
        assert_has(&output.out, &[r#"T::Other  "ab""#, "T::Abc"]);
    }
}

#[test]
fn run_stops_at_a_token_that_passes_its_limit() {
    let (rules, input) =
        (r#"-e '"[^"]*"' -e '\w+' -s '\s'"#, format!("ab\n c \"{}\"", "d ".repeat(900)));
    let output = lexgen(".", &format!("run {rules} --token-limit 1K"), &input);
    assert_eq!((output.status, output.out.lines().count()), (1, 3));
    assert_has(
        &output.err,
        &["<stdin>:2:4: error: a token begins here", "1024 bytes", "--token-limit"],
    );
    assert_eq!(lexgen(".", &format!("run {rules} --token-limit 2000"), &input).status, 0);
    assert_eq!(lexgen(".", &format!("run {rules} --token-limit 1X"), &input).status, 2);

    let mut child = command(&here("."), &format!("run {rules}")).spawn().unwrap();
    let mut endless = child.stdin.take().unwrap();
    endless.write_all(b"\"").unwrap();
    while endless.write_all(&[b'a'; 1 << 16]).is_ok() {}
    let error = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
    assert_has(&error, &["<stdin>:1:1: error", "16777216 bytes"]);
}

#[test]
fn check_gives_the_keywords_that_beat_a_rule_one_line() {
    let grammar = r#"lexer! { struct L -> ();
        "as" => (), #[ignore_case] "ask" => (), r"true|false" => (), "in" => (),
        "get" if self.state => (), r"[0-9]+" => (),
        r"\w+" => () }"#;
    let folder = folder(&[("g.rs", grammar.as_bytes())]);
    let overlaps =
        |line: &str| lexgen(&folder, line, "").out.split_once("overlaps:\n").unwrap().1.to_owned();
    let expected = r#"    on "get", "get" (line 3) beats r"\w+" (line 4), if its condition holds
    on "0", r"[0-9]+" (line 3) beats r"\w+" (line 4)
    4 keywords beat r"\w+" (line 4): "as", "ask", "true", ... (see --all-overlaps)
"#;
    assert_eq!(overlaps("check g.rs"), expected);
    assert_eq!(overlaps("check g.rs --all-overlaps").matches(" beats ").count(), 6);
}

#[test]
fn check_warns_of_a_misleading_regex() {
    let output = lexgen(".", "check -e '[+-/*]'", "");
    assert_eq!(output.status, 0);
    assert_has(&output.err, &["warning: `+-/` is a range", r"write `\-`"]);
}

#[test]
fn what_a_reader_cannot_see_changes_no_nfa_file() {
    let plain = "start q1\n# one two three\nq1 a q2 # or else\naccept q2\n";
    let determinized = |text: &str| {
        let output = lexgen(".", "determinize - --closures", text);
        output.out + &output.err
    };
    let expected = determinized(plain);
    assert_has(&expected, &["{q1}: {q2}"]);
    for hidden in ["\x1B[32m", "\x1B[01;31m\x1B[K", "\x1B(B\x1B[m", "\u{200B}", "\u{FEFF}"] {
        for before in ["#", "q", "1", "a", "\n", "start"] {
            let text = plain.replace(before, &format!("{hidden}{before}")) + hidden;
            assert_eq!(determinized(&text), expected, "{text:?}");
        }
    }
    assert_eq!(determinized(&plain.replace('#', "\0#")), expected);
    assert_has(&determinized("start A\nA \u{200B} A"), &[r"on \u{200b}"]);
    assert_has(&determinized("start A\nA 0 \x1B[1mB,C"), &["comma", "<stdin>:2:5"]);
}

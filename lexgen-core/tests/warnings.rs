//! Which grammars draw a warning. `tests/ui` pins the words.

use lexgen_core::internal::{compile, parse};

#[track_caller]
fn warnings(rules: &str) -> Vec<String> {
    let tokens = format!("struct L -> (); {rules}").parse().unwrap();
    let definition = parse(tokens, proc_macro2::Span::call_site());
    let mut diagnostics = definition.diagnostics.clone();
    compile(&definition.grammar, &mut diagnostics).unwrap();
    assert!(!diagnostics.iter().any(|it| it.is_error()), "{diagnostics:?}");
    diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect()
}

fn in_order(patterns: &[&str]) -> Vec<String> {
    warnings(&patterns.iter().map(|pattern| format!("{pattern} => (),")).collect::<String>())
}

const NAME: &str = r#"r"[_a-zA-Z][_a-zA-Z0-9]*""#;

#[test]
fn a_broad_rule_above_a_specific_one_is_harmful() {
    for (patterns, example) in [
        ([NAME, r#"#[ignore_case] "select""#], "select"),
        ([NAME, r#"r"true|false|\?""#], "true"),
        ([NAME, r#"r"[A-Z]+:?""#], "A"),
        ([r#"r"[A-Za-z0-9_-]+""#, r#"r"[+-]?[0-9_]+""#], "0"),
        ([r#"r"\w+""#, r#"r"[0-9]+(\.[0-9]+)?""#], "0"),
        ([r#"r".""#, r#"r"[0-9]+""#], "0"),
        ([r#"r"[ \t\n]+""#, r#"r"\r?\n""#], r"\n"),
        ([r#"r"//[^\n]*""#, r#"r"///[^\n]*\n?""#], "///"),
        ([r#"r".""#, r#"r"\*+""#], "*"),
        ([r#"r"[a-z0-9]""#, r#"r"[0-9]+""#], "0"),
        ([r#"r"[ \t\n]""#, r#"r"\n+""#], r"\n"),
        ([r#"r"[-+*/]+""#, r#"r"\*+=?""#], "*"),
        ([r#"r"\\.""#, r#"r"\\[0-7]+""#], r"\\0"),
        ([r#"r"<[^>]*>""#, r#"r"(?s)<!--.*?-->""#], "<!--"),
        ([r##"r"#[^\n]*""##, r##"r"#\s*include""##], "#include"),
        ([r#"r"\w+""#, r#"r"-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?""#], "0"),
    ] {
        let found = in_order(&patterns);
        let example = format!("such as \"{example}");
        assert!(matches!(&found[..], [only] if only.contains(&example)), "{patterns:?}: {found:?}");
    }
}

#[test]
fn sound_orders_stay_quiet() {
    for patterns in [
        &[r#""if""#, r#"#[ignore_case] "select""#, r#"r"true|false""#, NAME][..],
        &[r#"r"[0-9]+""#, r#"r"[0-9]+(\.[0-9]+)?""#],
        &[r#"r"-?[0-9]+""#, r#"r"[0-9]+(\.[0-9]*)?([eE][0-9]+)?""#],
        &[r#"r"///[^\n]*""#, r#"r"//[^\n]*""#],
        &[r#"r"(?s)/\*\*.*?\*/""#, r#"r"(?s)/\*.*?\*/""#],
        &[NAME, r#"r"[0-9]+""#, r#"r"\s+""#, r#"r"(?s).""#],
        &[NAME, r#"r"[[:punct:]]""#, r#"r"\S+""#],
        &[NAME, r#"r"\p{Letter}+""#],
        &[r#"r"\p{Letter}+""#, r#"r"[^\x00-\x7F]""#],
        &[r#"r"[a-z]+" if followed_by('(')"#, r#"r"if|\+""#],
        &[NAME, r#"#[allow(unreachable_patterns)] #[ignore_case] "select""#],
        &[NAME, r#"#[allow(deprecated)] #[ignore_case] "select""#],
    ] {
        assert_eq!(in_order(patterns), [""; 0], "{patterns:?}");
    }
    assert_eq!(
        warnings(r#"#[ignore_case] "ask" => (), mode M: Main { r"[a-zA-Z]+" => () }"#),
        [""; 0]
    );
}

#[test]
fn a_rule_that_keeps_most_of_its_forms_stays_quiet() {
    for patterns in [
        &[r#"r"[-+*/]""#, r#"r"\*+""#][..],
        &[r#"r"[~!@#^&|`?+*/%<>=-]""#, r#"r"\*+""#],
        &[r#"r"[[:punct:]]""#, r#"r"[<>]+""#, r#"r"-+>?""#],
        &[r#"r"[-+*/]{1,2}""#, r#"r"\*{2,}""#],
        &[r#"r"[0-9]+[a-z][a-z0-9]*""#, r#"r"[0-9]+(\.[0-9]+)?e[+-]?[0-9]+[a-z][a-z0-9]*""#],
    ] {
        assert_eq!(in_order(patterns), [""; 0], "{patterns:?}");
    }
    let numbers_with_junk = r#"
        let int = r"[0-9](_?[0-9])*";
        let decimal = r"(?&int)\.(?&int)?|\.(?&int)";
        let real = r"((?&int)|(?&decimal))[Ee][-+]?(?&int)";
        let name = r"[A-Za-z_][A-Za-z_0-9$]*";
        r"(?&int)" => (), r"(?&decimal)" => (), r"(?&real)" => (),
        r"(?&int)(?&name)" => (), r"(?&decimal)(?&name)" => (), r"(?&real)(?&name)" => (),"#;
    assert_eq!(warnings(numbers_with_junk), [""; 0]);
}

/// A lexer in which `enter` is the action that opens a comment, and `inside` is in its mode.
fn comment_warnings(enter: &str, inside: &str) -> Vec<String> {
    warnings(&format!(
        r#""/*" => {enter},
        mode Shared {{ eof => continue }}
        mode Comment {{ {inside} "*/" => {{ self.pop(); continue }} r"(?s)." => continue }}"#
    ))
}

const ENTER: &str = "{ self.push(Mode::Comment); continue }";

#[test]
fn a_mode_in_which_input_can_vanish_is_noted_once() {
    for (enter, inside) in [
        (ENTER, ""),
        ("{ self.switch(LMode::Comment); continue; }", ""),
        ("if self.state.is_on { self.push(Mode::r#Comment) }", ""),
        (ENTER, r#""/*" => { self.push(Mode::Comment); continue }"#),
        (ENTER, r#""\n" => { self.state.lines += self.text().len(); continue }"#),
        (ENTER, r#""!" => { if self.state == 0 { self.pop(); } continue }"#),
        (ENTER, r#""!" => if self.state == 0 { continue } else { self.pop(); continue }"#),
        (ENTER, r#""!" => match self.depth() { 0 => continue, _ => { self.pop(); continue } }"#),
        (ENTER, r#""\0" => Err("a zero")?,"#),
        (ENTER, r#"#[allow(deprecated)] "!" => continue,"#),
    ] {
        let found = comment_warnings(enter, inside);
        assert!(matches!(&found[..], [only] if only.contains("`Comment`")), "{inside}: {found:?}");
    }
}

#[test]
fn a_mode_that_may_give_an_item_stays_quiet() {
    for (enter, inside) in [
        (ENTER, r#"eof => Err("unclosed")?,"#),
        (ENTER, "eof => continue,"),
        (ENTER, r#""TODO" => (),"#),
        (ENTER, r#""!" => if self.state { () } else { continue }"#),
        (ENTER, r#""!" => match self.state { 0 => (), _ => continue }"#),
        (ENTER, r#""!" => { if self.state { return Ok(Some(())); } continue }"#),
        (ENTER, r#""!" => { self.emit(()); continue }"#),
        (ENTER, r#""!" => { helper(self); continue }"#),
        (ENTER, r#""!" => { leave_if!(x); continue }"#),
        ("{ self.push(Mode::Comment); self.more(); continue }", ""),
        ("{ self.state.push(Mode::Comment); continue }", ""),
        ("{ self.switch(Mode::Main); continue }", ""),
        ("continue", ""),
    ] {
        assert_eq!(comment_warnings(enter, inside), [""; 0], "{enter} {inside}");
    }
    for rules in [
        "'a' => ENTER, mode Comment: Main { 'b' => continue } eof => continue",
        "'a' => ENTER, mode Comment: Main { 'b' => continue } 'c' => ()",
        "#[allow(deprecated)] 'a' => ENTER, mode Comment { 'b' => continue }",
        "'a' => ENTER, #[allow(deprecated)] mode Comment { 'b' => continue }",
    ] {
        assert_eq!(warnings(&rules.replace("ENTER", ENTER)), [""; 0], "{rules}");
    }
}

#[test]
fn a_flag_that_stops_at_a_name_is_noted_only_where_it_would_matter() {
    let names = r#"type Input = [u8]; let any = r"."; let deep = r"a(?&any)"; let run = r"a+b"; let own = r"(?s).";
        let word = r"\w"; let line = r"^a"; let plain = r"[a-z]é";"#;
    for (pattern, count) in [
        (r#"r"(?s)(?&any)""#, 1),
        (r#"r"(?s:x(?&deep))""#, 1),
        (r#"r"(?U)(?&run)""#, 1),
        (r#"r"(?m)(?&line)""#, 1),
        (r#"br"(?&word)""#, 1),
        (r#"r"(?s)(?&run)(?&own)(?-s:(?&any))""#, 0),
        (r#"r"(?s:.)(?&any)""#, 0),
        (r#"br"(?&plain)(?u:(?&word))""#, 0),
        (r#"r"(?i)(?&plain)""#, 0),
        ("r\"(?x) a # (?&unknown)\n [b # (?&any)\n ]\"", 0),
    ] {
        assert_eq!(warnings(&format!("{names} {pattern} => ()")).len(), count, "{pattern}");
    }
}

#[test]
fn a_lazy_pattern_with_a_lookahead_leaves_longer_texts_to_the_next() {
    assert_eq!(warnings(r#"r"a+?" | r"a+" if followed_by("aa" | "b") => (),"#), [""; 0]);
}

#[test]
fn a_regex_that_misleads_is_told_what_it_matches() {
    for (regex, says) in [
        (r"\<[a-z]+\>", r"`\<` matches no `<`"),
        (r"a|\>=", r"`\>` matches no `>`"),
        (r"[+-/*]", "`+-/` is a range, which holds + , - . /"),
        (r"[\+-\/]", "is a range"),
        (r"[a-z0-9+-.]+", "holds + , - ."),
        (r"[a-zA-Z0-9.-_]+", r"holds . / 0-9 : ; < = > ? @ A-Z [ \ ] ^ _"),
        (r"[a-z0-9._-~]", "`_-~` is a range"),
        (r"[/*-+]", "`*-+` is a range"),
        (r"[^ -_]", "holds space !"),
        (r"[=<->]", "`<->` is a range"),
        (r"[+-0-9]", "`+-0` is a range"),
        (r"[A-z]", r"holds A-Z [ \ ] ^ _ ` a-z"),
        (r"[x[0-f]]", "`0-f` is a range"),
        (r"#[.--\\]*", r"`.` without `\\`"),
        (r"[++--*/]+", "`++` without `*/`"),
        (r"[a-z_--.]", "`a-z_` without `.`"),
        (r"[\w+--]", r"`\w+` without nothing"),
        (r"a[!&&||]?", "`&&` is an operator"),
        (r"[!~~@]", "`~~` is an operator"),
        (r"[:alpha:]+", "`:alpha:` names no class"),
        (r"[^:space:]", "`:space:` names no class"),
        (r"[_:alpha::digit:]", "`:alpha:` names no class"),
        (r"[[:alhpa:]]", "no class is named `alhpa`"),
        (r"[e|E]", "also matches a `|`"),
        (r"[+|-]", "also matches a `|`"),
        (r"[\+|\-]", "also matches a `|`"),
        (r"[\r|\n]", "also matches a `|`"),
        (r"[ |\t]", "also matches a `|`"),
        (r"[a-z|A-Z|_]", "also matches a `|`"),
        (r"\xEF\xBB\xBF", "3 characters, and not the bytes of U+FEFF"),
    ] {
        let found = warnings(&format!("r##\"{regex}\"## => ()"));
        assert!(matches!(&found[..], [only] if only.contains(says)), "{regex}: {found:?}");
    }
    for regex in [r"\x50\x80\x00", r"[\x00-\xFF]{2}", r"[^\x80]", r"(?-u:\xFF)\x80"] {
        let found = warnings(&format!("type Input = [u8]; r\"{regex}\" => ()"));
        assert!(
            matches!(&found[..], [only] if only.contains("the two bytes C")),
            "{regex}: {found:?}"
        );
    }
}

#[test]
fn an_honest_regex_stays_quiet() {
    let regexes = r##"[ -~]+  [!-/:-@\[-`{-~]  [-+*/]|[+\-]=|[*/+-]{3}  [\p{L}--\p{Lu}]+  [[:digit:]]+
        [A-Z--[AEIOU]]  [a-z--aeiou]  [\w--_]  [\w--\s]  [a-z&&[^aeiou]]  [\p{Greek}&&\pL]  [\xC0-\xFF]
        \b{start}[a-z]+\b{end}  <[a-z]+>  \\<  [ !#-\[\]-~]  [ !#-~]  [!#-'*+\-.^_`|~]  [#-&(-~]  [!#-&]
        [0-?]*[ -/]*[@-~]  [@-Z\\-_]  [!-u]  [\x2B-\x2F]  [,-.]  [a-z0-9-_]  [a-z-A-Z]  [|&^]  [&|!]  [<|>]
        [a\|b]  [^\r|\n]  [:;]  [:a-z:]  [[:^alpha:]]  [\t-\r]  [а-яё]  caf\xE9  \xC0\xC1  a{2}\{digit\}"##;
    for regex in regexes.split('\n').flat_map(|line| line.trim().split("  ")) {
        assert_eq!(warnings(&format!("r##\"{regex}\"## => ()")), [""; 0], "{regex}");
    }
    let bytes = r#"type Input = [u8]; br"[\x80-\xFF]{3}" | r"é" | r"\u{e8}" | r"[\x00-\x1F]" => (),
        r"(?-u:\xFF)a" | r"b[\x80-\u{10FFFF}]" | r"c[^\x00-\x7F]" | b"\xFEd" => ()"#;
    assert_eq!(warnings(bytes), [""; 0]);
}

#[test]
fn a_misleading_regex_is_noted_once_wherever_it_stands_and_can_be_allowed() {
    for rules in [
        r#"ALLOW r"[A-z]" => ()"#,
        r#"ALLOW 'a' if followed_by(r"[A-z]") => ()"#,
        r#"ALLOW let odd = r"[A-z]"; r"1(?&odd)" => (), #[ignore_case] r"2(?&odd)" => ()"#,
        r#"ALLOW mode Other { r"[A-z]" => () }"#,
        r#"ALLOW enum Token { Odd = r"[A-z]" }"#,
    ] {
        assert_eq!(warnings(&rules.replace("ALLOW", "")).len(), 1, "{rules}");
        for allow in ["#[allow(misleading_regex)]", "#[allow(deprecated)]"] {
            assert_eq!(warnings(&rules.replace("ALLOW", allow)), [""; 0], "{rules}");
        }
    }
}

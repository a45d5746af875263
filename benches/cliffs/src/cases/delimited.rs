//! Strings and comments: half typed, or full of what could end them.

use lexgen::Lex;

use crate::case::{Case, case, job, number};
use crate::common::{Delimited, STATEMENT, code, repeated};

language!(Lazy { r"(?s)/\*.*?\*/" => continue, });
language!(OneLine { r#""([^"\\\n]|\\.)*""# => 4, });
language!(Triple { r#"(?s)""".*?""""# => 4, r#""[^"\n]*""# => 5, });
language!(Tolerant { r#""([^"\\]|\\.)*"?"# => 4, r"/\*([^*]|\*+[^*/])*(\*+/?)?" => continue, });
language!(Json { r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""# => 4, });
language!(Doubling { r#""([^"]|"")*""# => 4, });
language!(Markup { r"(?s)<!--.*?-->" => continue, });

fn after_a_seek(text: &str) -> usize {
    let mut lexer = Delimited::new(text);
    lexer.next();
    lexer.seek(0);
    lexer.map(number).sum()
}

pub fn cases() -> Vec<Case> {
    const NONE: &str = "No opener";
    let before_code = |start: &str| format!("{start} {}", code());
    let on_each_line = |start: &str| repeated(&format!("{start} {STATEMENT}"));
    let unclosed =
        |name, text: String| case(name, whole!(Delimited, text), NONE, whole!(Delimited, code()));
    let beside = |name, piece: &str, neighbour, plain: &str| {
        case(
            name,
            whole!(Delimited, repeated(piece)),
            neighbour,
            whole!(Delimited, repeated(plain)),
        )
    };
    let banner = format!("/*{}*/\nwidth = 1;\n", "*".repeat(70));
    let documented = "/**\n * Scales a row.\n *\n * Gives *its* height.\n */\nscale(row);\n";
    let unstarred = |text: &str| format!("/*{}", &text[2..].replace('*', "-").replace("-/", "*/"));
    let escaped = r#"path = "C:\\Users\\me\\\"a\"\t\"b\"\r\n"; "#;
    let unescaped = r#"path = "C://Users//me///'a/'/t/'b/'/r/n"; "#;
    let messages = repeated(&format!("message = \"{}\";\n", "a".repeat(60)));
    let quoted = repeated(r#"{\"id\":1,\"name\":\"fox\"} "#);
    let with_text = |start: &str, row: &str, end: &str| {
        repeated(&format!("{start}{}{end}\n", row.repeat(72 / row.len())))
    };
    vec![
        unclosed("One unclosed string", before_code("\"")),
        unclosed("An unclosed string with an escaped quote", before_code(r#""say \""#)),
        unclosed("One unclosed comment", before_code("/*")),
        case(
            "One unclosed comment before long strings",
            whole!(Delimited, format!("/* {messages}")),
            NONE,
            whole!(Delimited, messages),
        ),
        case(
            "An unclosed string full of escaped quotes",
            whole!(Delimited, format!("\"{quoted}")),
            "As many other errors",
            whole!(Delimited, quoted.replace('"', "?")),
        ),
        unclosed("Two unclosed comments", before_code("x/* y/*")),
        unclosed("An unclosed string and an unclosed comment", before_code("\" /*")),
        unclosed("An unclosed comment on each line", on_each_line("/*")),
        case(
            "Two unclosed lazy comments",
            whole!(Lazy, before_code("x/* y/*")),
            NONE,
            whole!(Lazy, code()),
        ),
        case(
            "An unclosed string on each line",
            whole!(OneLine, on_each_line("\"")),
            NONE,
            whole!(OneLine, code()),
        ),
        case(
            "An unclosed triple quote",
            whole!(Triple, before_code(r#"""""#)),
            NONE,
            whole!(Triple, code()),
        ),
        case(
            "An unclosed comment, and a `seek`",
            job(&before_code("/*"), after_a_seek),
            NONE,
            job(&code(), after_a_seek),
        ),
        beside("Comments that are rows of `*`", &banner, "Rows of `-`", &unstarred(&banner)),
        beside("Comments with `*` on each line", documented, "With `-`", &unstarred(documented)),
        case(
            "Lazy comments with `*` on each line",
            whole!(Lazy, repeated(documented)),
            "With `-`",
            whole!(Lazy, repeated(&unstarred(documented))),
        ),
        beside("Strings full of escapes", escaped, "No escapes", unescaped),
        case(
            "Escapes, where the closing quote is optional",
            whole!(Tolerant, repeated(escaped)),
            "No escapes",
            whole!(Tolerant, repeated(unescaped)),
        ),
        case(
            "Rows of `*`, where the closer is optional",
            whole!(Tolerant, repeated(&banner)),
            "Rows of `-`",
            whole!(Tolerant, repeated(&unstarred(&banner))),
        ),
        case(
            r"Strings full of `\u0436`",
            whole!(Json, with_text("\"", r"\u0436", "\"")),
            "No escapes",
            whole!(Json, with_text("\"", "a", "\"")),
        ),
        case(
            "Strings full of doubled quotes",
            whole!(Doubling, with_text("\"", r#"""id"":12,"#, "\"")),
            "No quotes",
            whole!(Doubling, with_text("\"", "''id'':12,", "\"")),
        ),
        case(
            "Rows of `-` before `-->`",
            whole!(Markup, with_text("<!--", "-", "-->")),
            "Rows of `=`",
            whole!(Markup, with_text("<!--", "=", "-->")),
        ),
    ]
}

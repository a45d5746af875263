"""Checks what rust-analyzer does inside `lexer!`, above all while the grammar is half typed.

Usage: check.py RUST_ANALYZER [WORDS]. With WORDS, only the checks whose names hold them are run.
`$` marks the cursor.
"""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

from client import Editor

ROOT = Path(__file__).resolve().parents[2]
# A check's name, and what is wrong, if anything.
Verdict = tuple[str, str | None]


def lexer(rules: str, variants: str = "", outside: str = "") -> str:
    return f"""use lexgen::prelude::*;
pub struct Counts {{ pub lines: usize }}
lexgen::lexer! {{
    pub struct Lexer<'s> -> Token<'s>;
    type State = Counts;
    pub enum Token<'s> {{
        While = "while",
        {variants}
        Word(&'s str) = r"[a-z]+",
        Other,
    }}
    {rules}
    "(" => {{ self.push(Mode::Inside); Token::Other }}
    mode Inside {{ ")" => {{ self.pop(); Token::Other }} }}
}}
const _: bool = Lexer::TABLES.longest_match("while").is_some();
pub fn parse(mut lexer: Lexer<'_>, token: Token<'_>) {{ {outside} }}
"""


CAPTURE = 'r"#(?<tag>[a-z]+)" => Token::Word(tag),'
# Each is one mistake, and is tried beside sound rules.
MISTAKES = [
    'r"[" => Token::Other,',
    'r"@(?<at>[" => Token::Word(at),',
    'r"@(?<at>a)(?&missing)" => Token::Word(at),',
    '"-" => Token::Other\n "*" => Token::Other,',
    '"-" => ,',
    '"-" =>\n "*" => Token::Other,',
    '"-"\n "*" => Token::Other,',
    '"-" Token::Other,',
    '"-" if => Token::Other,',
    '"while" => Token::Other,',
    'r"-*" => Token::Other,',
    '#[unknown] "-" => Token::Other,',
    '#[matches("+")] "-" => Token::Other,',
    '"-" => Token::Other;',
    '"-" if self.state.lines > 0',
    "let",
    "let digit =",
    "let digit = ;",
    "type Error = ;",
    'r"[01]*1[01]{30}" => Token::Other,',
    "mode Empty: Missing {}",
    "-",
]
# A rule, and a completion that it must offer.
COMPLETIONS = [
    ('"+" => $', "Token"),
    ('"+" => $,', "Token"),
    ('"+" => Tok$', "Token"),
    ('"+" => Token::$', "Other"),
    ('"+" => Token::$,', "Other"),
    ('"+" => Token::O$,', "Other"),
    ('text @ "+" => Token::Word($),', "text"),
    ('text @ "+" => $,', "text"),
    ('text @ "+" => text.$', "len"),
    ('text @ "+" => text.$,', "len"),
    ('"+" => self.$,', "span"),
    ('"+" => { self.state.$ }', "lines"),
    ('"+" => { self.$; Token::Other }', "less"),
    ('"+" => { self.$; Token::Other }', "emit"),
    ('"+" => { self.$; Token::Other }', "end_position"),
    ('"+" => { self.push(Mode::$) }', "Inside"),
    ('"+" => if true { Token::Other } else { Token::$ }', "While"),
    ('"+" if $ => Token::Other,', "self"),
    ('text @ "+" if text.$ => Token::Other,', "len"),
    ('text @ "+" if text.$', "len"),
    ('"+" if self.state.$', "lines"),
    ('text @ "+" if let Some(first) = text.$ => Token::Other,', "chars"),
    ('text @ "+" if let Some(first) = text.chars().next() => first.$,', "is_ascii"),
    ('"+" if followed_by("+") && self.$ => Token::Other,', "span"),
    ('r"\\+(?<sign>.)" => $,', "sign"),
    ('r"\\+(?<sign>.)" => sign.$,', "len"),
    ('r"\\+(?<sign>.)?" => sign.$,', "unwrap"),
    ('r"\\+(?<sign>.)" if sign.$ => Token::Other,', "len"),
    ('r"\\+(?<sign>.)[" => sign.$,', "len"),
    ('text @ r"[" => text.$,', "len"),
    ('text @ 7 => text.$,', "len"),
    ('text @ => text.$,', "len"),
    ("eof => Token::$", "Other"),
    ('mode Last { "+" => Token::$ }', "Other"),
    ('mode Last: Missing { "+" => Token::$, }', "Other"),
    ("type Error = Cou$;", "Counts"),
    ("type Error = core::$", "num"),
]
VARIANT_COMPLETIONS = [
    ('Plus(Cou$) = "+",', "Counts"),
    ("Plus { counts: Vec<Cou$> },", "Counts"),
    ('Plus = "+" if self.$,', "span"),
    ('Plus = "+" if self.state.$', "lines"),
    ('Plus = text @ "+" if text.$,', "len"),
    ('#[label(core::$)] Plus = "+",', "num"),
]
BROKEN_VARIANTS = ['Plus = r"[",', 'Plus = "+"', "Plus = ,", 'Plus(u8, u8) = "+",', "Plus", '= "+",']


def offers(editor: Editor, source: str, wanted: str) -> str | None:
    editor.type(source.replace("$", ""))
    offered = editor.completions(source.index("$"))
    return None if wanted in offered else f"{wanted} is not among {len(offered)}: {offered[:8]}"


def shows_errors(editor: Editor, source: str, count: int) -> str | None:
    editor.type(source)
    errors = editor.errors()
    return None if len(errors) == count else f"{len(errors)} errors: {errors}"


def renames(editor: Editor, source: str, old: str, new: str, may_refuse: bool = False) -> str | None:
    before = source.replace("$", "")
    editor.type(before)
    after = editor.renamed(source.index("$"), new)
    is_right = after == before.replace(old, new) or may_refuse and after == before
    changed = [line.strip() for line in after.splitlines() if new in line or old in line]
    return None if is_right else f"it gives {changed}"


def answers(editor: Editor, source: str, what: str) -> str | None:
    editor.type(source.replace("$", ""))
    return None if editor.ask(what, source.index("$")) else "no answer"


def checks() -> Iterator[tuple]:
    yield "a sound lexer", shows_errors, lexer(CAPTURE), 0
    leaving = 'text @ "+" if { if text.is_empty() { return false } true } => Token::Other,'
    yield "a guard that returns", shows_errors, lexer(leaving), 0
    for path in sorted(ROOT.glob("examples/*/lexer.rs")):
        yield f"no errors in {path.relative_to(ROOT)}", shows_errors, path.read_text(), 0
    for what in "hover", "definition":
        yield f"{what} in an action", answers, lexer('"+" => Token::Oth$er,'), what
        yield f"{what} of a variant", answers, lexer("", outside="Token::Wh$ile;"), what
    yield "hover on a capture", answers, lexer(CAPTURE.replace("(tag)", "($tag)")), "hover"
    for rule, wanted in COMPLETIONS:
        yield f"completion in {rule}", offers, lexer(f"{CAPTURE}\n{rule}"), wanted
    for variant, wanted in VARIANT_COMPLETIONS:
        yield f"completion in {variant}", offers, lexer(CAPTURE, variant), wanted

    broken = [(it, f"{it}\n", "") for it in MISTAKES] + [(it, "", it) for it in BROKEN_VARIANTS]
    for name, rule, variant in broken:
        yield f"one error for {name}", shows_errors, lexer(rule + CAPTURE, variant), 1
        typing = rule + 'r"#(?<tag>[a-z]+)" => tag.$,'
        yield f"completion after {name}", offers, lexer(typing, variant), "len"
        yield f"completion outside {name}", offers, lexer(rule + CAPTURE, variant, "token.$"), "label"
        naming = lexer(rule + CAPTURE, variant, 'Token::W$ord("");')
        yield f"renaming beside {name}", renames, naming, "Word", "Name"
    for end in "-> Token<'s>", "-> ;", ";":
        source = lexer(CAPTURE + '"+" => self.$,').replace("-> Token<'s>;", end)
        yield f"completion under a struct that ends in {end}", offers, source, "span"

    for line in "let", "let digit =", "mode", "type":
        source = lexer('"+" => Token::$,').replace("pub enum", f"{line}\n pub enum")
        yield f"completion with {line} above the enum", offers, source, "Other"
    unended = lexer('"+" => self.state.$,').replace("= Counts;", "= Counts")
    yield "completion under a type that lacks its semicolon", offers, unended, "lines"

    yield "renaming a binding", renames, lexer('sign @ "+" if sign != "" => Token::Word($sign),'), "sign", "mark"
    yield "renaming a mode", renames, lexer("mode Last: Inside {}", outside="LexerMode::$Inside;"), "Inside", "Within"
    yield "renaming a declared variant", renames, lexer("", outside="Token::$While;"), "While", "Loop"
    yield "renaming the enum of modes", renames, lexer("", outside="$LexerMode::Main;"), "LexerMode", "Kind", True
    yield "renaming the enum", renames, lexer("", outside="$Token::While;"), "Token", "Lexeme"
    for rule in [
        'r"#(?<tag>[a-z]+)" => Token::Word($tag),',
        'r"#(?<tag>[a-z]+)" if tag != "" => Token::Word($tag),',
        'r"#(?<tag>[a-z]+)" => { assert!(tag != ""); Token::Word($tag) }',
        'r"#(?<tag>[a-z]+)" => { let _ = format!("{tag}"); Token::Word($tag) }',
        'let hash = r"#(?<tag>[a-z]+)"; r"(?&hash)" => Token::Word($tag),',
    ]:
        yield f"renaming the capture of {rule}", renames, lexer(rule), "tag", "id", True


def main() -> int:
    crate = ROOT / "target/editor"
    (crate / "src").mkdir(parents=True, exist_ok=True)
    (crate / "src/lib.rs").write_text("")
    (crate / "Cargo.lock").write_bytes((ROOT / "Cargo.lock").read_bytes())
    (crate / "Cargo.toml").write_text(
        '[package]\nname = "edited"\nedition = "2024"\n[workspace]\n[dependencies]\nlexgen-dfa.path = "../.."\n'
    )
    os.environ.pop("CARGO_TARGET_DIR", None)
    editor = Editor(sys.argv[1], crate)
    words = " ".join(sys.argv[2:])
    try:
        verdicts: list[Verdict] = [(name, check(editor, *rest)) for name, check, *rest in checks() if words in name]
    finally:
        editor.close()
    failures = [(name, problem) for name, problem in verdicts if problem]
    for name, problem in failures:
        print(f"FAILED {name!r}\n       {problem}")
    print(f"{len(verdicts) - len(failures)} of {len(verdicts)} checks in the editor passed")
    return 1 if failures or not verdicts else 0


if __name__ == "__main__":
    sys.exit(main())

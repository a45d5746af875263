lexgen::lexer! {
    struct Lexer -> u8;
    "" => 0,
    r"[0-9]*" => 1,
    r"\b" => 2,
    r"[a&&b]" => 3,
    r"a\Ab" => 4,
    "x" if followed_by(r"y?") => 5,
}

lexgen::lexer! { struct NoRules -> u8; }

fn main() {}

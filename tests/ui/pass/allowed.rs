#![deny(warnings)]
#![forbid(unsafe_code)]

lexgen::lexer! {
    struct Lexer -> u8;
    r"[a-z]+" => 0,
    #[allow(unreachable_patterns)]
    "if" => 1,
    #[allow(regex_like_literal)]
    "[0-9]+" => 2,
    "*" | "+" | "(" | "." | "?" | "[]" | "\\" | ".*" | "||" => 3,
}

fn main() {
    assert_eq!(Lexer::new("if[0-9]+").flatten().collect::<Vec<_>>(), [0, 2]);
}

#![deny(deprecated)]

lexgen::lexer! {
    struct Lexer -> u8;
    r"[a-z]+" => 0,
    "while" => 1,
    "+" | "plus" | "-" => 2,
    "do" | "done" => 3,
    r"[0-9]+" | "0" => 4,
    eof => 5,
    eof => 6,
}

fn main() {}
